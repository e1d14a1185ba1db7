#include "peaceable/board/json.hpp"

#include <fmt/format.h>

#include <climits>

namespace peaceable {

const Json& json_member(const Json& object, const char* name) {
  if (!object.is_object()) throw InputError(fmt::format("expected a JSON object with \"{}\"", name));
  const auto found = object.find(name);
  if (found == object.end()) throw InputError(fmt::format("\"{}\" is missing", name));
  return *found;
}

int integer_member(const Json& object, const char* name, int low, int high) {
  const Json& value = json_member(object, name);
  if (!value.is_number_integer() || value.get<double>() < low || value.get<double>() > high) {
    throw InputError(fmt::format("\"{}\" must be a whole number from {} to {}", name, low, high));
  }
  return value.get<int>();
}

std::string string_member(const Json& object, const char* name) {
  const Json& value = json_member(object, name);
  if (!value.is_string()) throw InputError(fmt::format("\"{}\" must be a string", name));
  return value.get<std::string>();
}

Board board_from_json(const Json& json) {
  const Board board = {parse_kind(string_member(json, "board")), integer_member(json, "n", 1, kMaxSide)};
  require_whole_arcs(board);
  return board;
}

void to_json(Json& json, const Colouring& colouring) {
  json = {{"board", kind_name(colouring.board.kind())}, {"n", colouring.board.side()}};
  for (int family = 0; family < kFamilies; ++family) {
    std::string digits;
    for (const uint8_t colour : colouring.lines[family]) digits += colour == 0 ? '0' : '1';
    json["lines"][kFamilyNames[family]] = digits;
  }
}

void from_json(const Json& json, Colouring& colouring) {
  colouring = Colouring(board_from_json(json));
  for (int family = 0; family < kFamilies; ++family) {
    const std::string digits = string_member(json_member(json, "lines"), kFamilyNames[family]);
    auto& lines = colouring.lines[family];
    if (digits.size() != lines.size()) {
      throw InputError(fmt::format("\"{}\" has {} lines, but {} has {}", kFamilyNames[family], digits.size(),
                                   board_name(colouring.board), lines.size()));
    }
    if (digits.find_first_not_of("01") != std::string::npos) {
      throw InputError(fmt::format("\"{}\" may hold only 0 and 1", kFamilyNames[family]));
    }
    for (size_t k = 0; k < lines.size(); ++k) lines[k] = digits[k] - '0';
  }
}

Json symmetry_json(const SymmetryGroup& group, Board board) {
  Json json = {{"order", group.order},
               {"row_period", group.row_period},
               {"column_period", group.column_period},
               {"generators", Json::array()}};
  for (const CellMap& map : group.generators) {
    json["generators"].push_back(
        {{"matrix", Json::array({{map.matrix[0], map.matrix[1]}, {map.matrix[2], map.matrix[3]}})},
         {"shift", {map.shift.row, map.shift.column}},
         {"exchanges_colours", map.exchanges_colours},
         {"text", map_text(map, board)}});
  }
  return json;
}

Json certificate_json(const Certificate& certificate) {
  const Json colouring = certificate.colouring();
  return {{"format", kCertificateFormat},
          {"board", colouring["board"]},
          {"n", colouring["n"]},
          {"value", certificate.value()},
          {"black", certificate.armies().black},
          {"white", certificate.armies().white},
          {"lines", colouring["lines"]},
          {"origin", parse_json(certificate.origin())}};
}

Certificate recount_certificate(const Json& json) {
  const int format = integer_member(json, "format", 1, INT_MAX);
  if (format > kCertificateFormat) {
    throw NewerFormatError(
        fmt::format("format {} is newer than this program reads (format {}): upgrade peaceable", format,
                    kCertificateFormat));
  }
  return Certificate(json.get<Colouring>(), json.contains("origin") ? json_text(json["origin"]) : "{}");
}

std::optional<std::string> miscount(const Json& json, const Certificate& recounted) {
  const auto count = [&](const char* name) { return integer_member(json, name, INT_MIN, INT_MAX); };
  const Armies stated = {count("black"), count("white")};
  if (stated == recounted.armies() && count("value") == recounted.value()) return std::nullopt;
  return fmt::format("it states {} black, {} white and value {}, but has {} black and {} white", stated.black,
                     stated.white, count("value"), recounted.armies().black, recounted.armies().white);
}

Certificate certificate_from_json(const Json& json) {
  Certificate certificate = recount_certificate(json);
  if (const auto fault = miscount(json, certificate)) throw CheckError(*fault);
  return certificate;
}

}  // namespace peaceable
