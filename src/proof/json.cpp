#include "proof/json.hpp"

#include <fmt/format.h>

#include <climits>

#include "peaceable/search/json.hpp"
#include "peaceable/text/numbers.hpp"

namespace peaceable::proof {

uint64_t whole_member(const Json& object, const char* name) {
  const Json& number = json_member(object, name);
  if (!number.is_number_unsigned()) throw InputError(fmt::format("\"{}\" must be a whole number", name));
  return number;
}

Json question_json(const Question& question) {
  Json json;
  json["board"] = kind_name(question.board.kind());
  json["n"] = question.board.side();
  json["target"] = question.target;
  if (question.against) json["against"] = *question.against;
  json["seed"] = question.seed;
  json["first_only"] = question.first_only;
  return json;
}

Question question_from_json(const Json& json) {
  Question question;
  question.board = {json.contains("board") ? parse_kind(string_member(json, "board")) : BoardKind(),
                    integer_member(json, "n", 1, kMaxProofSide)};
  require_provable(question.board);
  const int cells = question.board.cells();
  if (json.contains("against")) question.against = integer_member(json, "against", 0, cells);
  if (question.against && question.board.surface != Surface::kGrid)
    throw InputError("\"against\" is for the grid");
  question.target = integer_member(json, "target", 1, question.against ? cells + 1 : cells);
  question.seed = whole_member(json, "seed");
  question.first_only = json.contains("first_only") && json["first_only"] == true;
  return question;
}

// A checksum is text, as other readers of JSON would round it.
Json counts_json(const Counts& counts, BoardKind kind) {
  Json json;
  for (const auto& [name, field] : count_fields(kind)) json[name] = counts.*field;
  json["checksum"] = signature_text(counts.checksum);
  return json;
}

Counts counts_from_json(const Json& json, BoardKind kind) {
  Counts counts;
  for (const auto& [name, field] : count_fields(kind)) {
    if (field != &Counts::checksum) counts.*field = whole_member(json, name);
  }
  const std::string checksum = string_member(json, "checksum");
  counts.checksum = to_number<uint64_t>(checksum, 16).value_or(0);
  if (signature_text(counts.checksum) != checksum)
    throw InputError("\"checksum\" must be 16 hexadecimal digits");
  return counts;
}

Json findings_json(const Findings& findings, BoardKind kind) {
  Json json;
  json["counts"] = counts_json(findings.counts, kind);
  json["classes"] = findings.classes;
  return json;
}

Findings findings_from_json(const Json& json, BoardKind kind) {
  return {counts_from_json(json_member(json, "counts"), kind), json_member(json, "classes")};
}

Json controls_json(const Controls& controls) {
  Json json;
  json["planted"] = controls.planted;
  if (controls.least_margin) json["least_margin_thousandths"] = *controls.least_margin;
  return json;
}

Controls controls_from_json(const Json& json) {
  Controls controls = {whole_member(json, "planted")};
  if (json.contains("least_margin_thousandths"))
    controls.least_margin = integer_member(json, "least_margin_thousandths", 0, INT_MAX);
  return controls;
}

}  // namespace peaceable::proof
