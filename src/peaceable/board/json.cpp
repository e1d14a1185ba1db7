#include "peaceable/board/json.hpp"

#include <fmt/format.h>

#include <climits>
#include "peaceable/board/given_lines.hpp"
#include "peaceable/text/numbers.hpp"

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

namespace {

Board given_board_from_json(const Json& json, int armies) {
  if (!json.contains("lines")) {
    Board board = {BoardKind(Surface::kLines).with_armies(armies),
                   {1, integer_member(json, "cells", 1, kMaxGeneralCells)}};
    board.lines_id = to_number<uint32_t>(string_member(json, "lines_id"), 16).value_or(0);
    return board;
  }
  const auto is_cell = [](const Json& cell) {
    return cell.is_number_integer() && cell >= 0 && cell <= INT_MAX;
  };
  const auto is_line = [&](const Json& line) {
    return line.is_array() && std::ranges::all_of(line, is_cell);
  };
  if (!json["lines"].is_array() || !std::ranges::all_of(json["lines"], is_line))
    throw InputError("\"lines\" must be lists of cells, which are whole numbers from 0");
  return board_of_lines(json["lines"].get<LineList>(), armies);
}

Json queens_json(const Colouring& general) {
  std::string letters(general.queens.size(), '.');
  std::ranges::transform(general.queens, letters.begin(), letter_of);
  if (general.board.surface == Surface::kLines) return letters;
  Json rows = Json::array();
  for (size_t first = 0; first < letters.size(); first += general.board.columns)
    rows.push_back(letters.substr(first, general.board.columns));
  return rows;
}

std::vector<uint8_t> queens_from_json(const Json& queens, Board board) {
  const bool is_one_string = board.surface == Surface::kLines;
  const Json rows = is_one_string ? Json::array({queens}) : queens;
  const auto is_row = [&](const Json& row) {
    return row.is_string() && std::ssize(row.get_ref<const std::string&>()) == board.columns;
  };
  if (!rows.is_array() || std::ssize(rows) != board.rows || !std::ranges::all_of(rows, is_row))
    throw InputError(fmt::format("\"queens\" must be {} of {} characters",
                                 is_one_string ? "a string" : fmt::format("{} strings", board.rows),
                                 board.columns));
  std::vector<uint8_t> cells;
  for (const Json& row : rows) {
    for (const char letter : row.get_ref<const std::string&>()) {
      if (letter != '.' && (letter < 'A' || letter > letter_of(board.armies)))
        throw InputError(fmt::format("\"queens\" may hold only '.' and A to {}", letter_of(board.armies)));
      cells.push_back(letter == '.' ? 0 : letter - 'A' + 1);
    }
  }
  return cells;
}

}  // namespace

Json board_json(Board board) {
  Json json = {{"board", kind_name(board.kind())}};
  if (board.is_square()) json["n"] = board.side();
  if (board.surface == Surface::kLines) {
    json.update({{"lines_id", fmt::format("{:08x}", board.lines_id)}, {"cells", board.cells()}});
  } else if (board.is_general()) {
    json.update({{"rows", board.rows}, {"columns", board.columns}});
  }
  if (board.is_general()) json["armies"] = board.armies;
  return json;
}

Json whole_board_json(Board board) {
  Json json = board_json(board);
  if (board.surface == Surface::kLines) json["lines"] = given_lines(board);
  return json;
}

Board board_from_json(const Json& json) {
  const std::string name = string_member(json, "board");
  const int armies = json.contains("armies") ? integer_member(json, "armies", 2, kMaxArmies) : 2;
  if (name == kind_name(Surface::kLines)) return given_board_from_json(json, armies);
  const auto side = [&](const char* member) { return integer_member(json, member, 1, kMaxSide); };
  const BoardSize size = json.contains("rows") && json["rows"].is_number()
                             ? BoardSize(side("rows"), side("columns"))
                             : BoardSize(side("n"));
  if (json.contains("n") && !json["n"].is_null() && BoardSize(side("n")) != size)
    throw InputError(R"("n" does not agree with "rows" and "columns")");
  const Board board = {parse_kind(name).with_armies(armies), size};
  require_board(board);
  return board;
}

Json sizes_json(Board board, const ArmySizes& sizes) {
  Json json = Json::object();
  if (sizes.size() == 2) json = {{"black", sizes[0]}, {"white", sizes[1]}};
  if (board.is_general()) json["sizes"] = sizes;
  return json;
}

void to_json(Json& json, const Colouring& colouring) {
  json = board_json(colouring.board);
  if (colouring.board.is_general()) {
    json["queens"] = queens_json(colouring);
    return;
  }
  for (int family = 0; family < kFamilies; ++family) {
    std::string digits;
    for (const uint8_t colour : colouring.lines[family]) digits += colour == 0 ? '0' : '1';
    json["lines"][kFamilyNames[family]] = digits;
  }
}

void from_json(const Json& json, Colouring& colouring) {
  colouring = Colouring(board_from_json(json));
  if (colouring.board.is_general()) {
    colouring.queens = queens_from_json(json_member(json, "queens"), colouring.board);
    return;
  }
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
  const Board board = certificate.board();
  Json json = {{"format", board.is_general() ? kCertificateFormat : 1}};
  json.update(whole_board_json(board));
  json["value"] = certificate.value();
  json.update(sizes_json(board, certificate.sizes()));
  json.update(certificate.colouring());
  json["origin"] = parse_json(certificate.origin());
  return json;
}

Certificate recount_certificate(const Json& json) {
  const int format = integer_member(json, "format", 1, INT_MAX);
  if (format > kCertificateFormat) {
    throw NewerFormatError(
        fmt::format("format {} is newer than this program reads (format {}): upgrade peaceable", format,
                    kCertificateFormat));
  }
  if (string_member(json, "board") == kind_name(Surface::kLines) && !json.contains("lines"))
    throw InputError("\"lines\" is missing");
  return Certificate(json.get<Colouring>(), json.contains("origin") ? json_text(json["origin"]) : "{}");
}

std::optional<std::string> miscount(const Json& json, const Certificate& recounted) {
  const auto count = [&](const char* name) { return integer_member(json, name, INT_MIN, INT_MAX); };
  if (recounted.board().is_general()) {
    Json counts = sizes_json(recounted.board(), recounted.sizes());
    counts["value"] = recounted.value();
    for (const auto& [name, real] : counts.items()) {
      if (const Json& stated = json_member(json, name.c_str()); stated != real)
        return fmt::format("it states \"{}\": {:.100}, but has {}", name, json_text(stated), json_text(real));
    }
    return std::nullopt;
  }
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
