#include "peaceable/json.hpp"

#include <fmt/format.h>

#include <climits>

namespace peaceable {
namespace {

const Json& member(const Json& object, const char* name) {
  if (!object.is_object()) throw InputError(fmt::format("expected a JSON object with \"{}\"", name));
  const auto found = object.find(name);
  if (found == object.end()) throw InputError(fmt::format("\"{}\" is missing", name));
  return *found;
}

Json phase_json(const Phase& phase) {
  return {{"passes", phase.passes}, {"hot", phase.hot}, {"cold", phase.cold}, {"slack", phase.slack}};
}

Phase phase_from_json(const Json& json) {
  const auto number = [&](const char* name) { return integer_member(json, name, 0, INT_MAX); };
  return {number("passes"), number("hot"), number("cold"), number("slack")};
}

Board board_from_json(const Json& json) {
  return {parse_kind(string_member(json, "board")), integer_member(json, "n", 1, kMaxSide)};
}

}  // namespace

std::vector<std::string_view> split_json(std::string_view text) {
  constexpr size_t kMaxDepth = 64;
  constexpr int kMaxValues = 1 << 21;
  constexpr int kMaxMembers = 1 << 14;  // ordered objects look their keys up one by one
  std::vector<std::string_view> pieces;
  std::vector<int> members;  // of each open object or list
  size_t start = 0;
  int values = 0;
  bool in_string = false;
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') in_string = !in_string;
    if (in_string && c == '\\') ++i;
    if (in_string) continue;
    if (c == '[' || c == '{') members.push_back(0);
    if (members.empty()) continue;
    if (members.size() > kMaxDepth)
      throw InputError(fmt::format("JSON is nested deeper than {} levels", kMaxDepth));
    if (((c == ',' || c == '[' || c == '{') && ++values > kMaxValues) ||
        (c == ':' && ++members.back() > kMaxMembers)) {
      throw InputError("JSON has too many values");
    }
    if (c != ']' && c != '}') continue;
    members.pop_back();
    if (members.empty()) pieces.push_back(text.substr(start, i + 1 - start));
    if (members.empty()) start = i + 1;
  }
  if (text.find_first_not_of(" \t\r\n", start) != std::string_view::npos)
    pieces.push_back(text.substr(start));
  return pieces;
}

Json parse_json(std::string_view text) {
  split_json(text);  // for its limits, before a tree is built
  try {
    return Json::parse(text);
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw InputError(fmt::format("bad JSON: {:.200}", what.substr(what.find(']') + 2)));
  }
}

std::string json_text(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

int integer_member(const Json& object, const char* name, int low, int high) {
  const Json& value = member(object, name);
  if (!value.is_number_integer() || value.get<double>() < low || value.get<double>() > high) {
    throw InputError(fmt::format("\"{}\" must be a whole number from {} to {}", name, low, high));
  }
  return value.get<int>();
}

std::string string_member(const Json& object, const char* name) {
  const Json& value = member(object, name);
  if (!value.is_string()) throw InputError(fmt::format("\"{}\" must be a string", name));
  return value.get<std::string>();
}

void to_json(Json& json, const Colouring& colouring) {
  json = {{"board", kind_name(colouring.board.kind)}, {"n", colouring.board.n}};
  for (int family = 0; family < kFamilies; ++family) {
    std::string digits;
    for (const uint8_t colour : colouring.lines[family]) digits += colour == 0 ? '0' : '1';
    json["lines"][kFamilyNames[family]] = digits;
  }
}

void from_json(const Json& json, Colouring& colouring) {
  colouring = Colouring(board_from_json(json));
  for (int family = 0; family < kFamilies; ++family) {
    const std::string digits = string_member(member(json, "lines"), kFamilyNames[family]);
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

void to_json(Json& json, const Job& job) {
  json = {{"board", kind_name(job.board.kind)},
          {"n", job.board.n},
          {"method", method_name(job.method)},
          {"seed", job.seed}};
  if (job.method == Method::kSwap) {
    json["step_limit"] = job.step_limit;
  } else {
    json["explore"] = phase_json(job.schedule.explore);
    json["settle"] = phase_json(job.schedule.settle);
    json["multiplier"] = job.multiplier;
  }
  if (!job.starts.empty()) json["starts"] = job.starts;
}

void from_json(const Json& json, Job& job) {
  job = Job();
  job.board = board_from_json(json);
  if (!member(json, "seed").is_number_unsigned()) throw InputError("\"seed\" must be a whole number");
  job.seed = json["seed"];
  if (string_member(json, "method") == "swap") {
    job.method = Method::kSwap;
    job.step_limit = integer_member(json, "step_limit", 1, INT_MAX);
  } else {
    job.schedule = {phase_from_json(member(json, "explore")), phase_from_json(member(json, "settle"))};
    job.multiplier = integer_member(json, "multiplier", -1, kMaxSide);
  }
  if (json.contains("starts")) job.starts = json["starts"].get<std::vector<Colouring>>();
}

void to_json(Json& json, const Range& range) { json = Json::array({range.first, range.last}); }
void from_json(const Json& json, Range& range) { range = {json.at(0), json.at(1)}; }

void to_json(Json& json, const Tally& tally) {
  json = {{"restarts", tally.restarts},
          {"line_scores", tally.line_scores},
          {"signature", tally.signature},
          {"histogram", tally.histogram},
          {"best_value", tally.best_value},
          {"best_restart", tally.best_restart},
          {"best", tally.best}};
}

void from_json(const Json& json, Tally& tally) {
  json.at("restarts").get_to(tally.restarts);
  json.at("line_scores").get_to(tally.line_scores);
  json.at("signature").get_to(tally.signature);
  json.at("histogram").get_to(tally.histogram);
  json.at("best_value").get_to(tally.best_value);
  json.at("best_restart").get_to(tally.best_restart);
  json.at("best").get_to(tally.best);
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

Json histogram_json(const Tally& tally) {
  Json histogram = Json::object();
  auto& bins = histogram.get_ref<Json::object_t&>();
  // Appended directly: the keys are distinct, and looking each one up would be quadratic.
  for (const auto& [value, count] : tally.histogram) bins.emplace_back(std::to_string(value), count);
  return histogram;
}

std::string signature_text(uint64_t signature) { return fmt::format("{:016x}", signature); }

}  // namespace peaceable
