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
  Json json = whole_board_json(question.board);
  json["target"] = question.target;
  if (question.against) json["against"] = *question.against;
  json["seed"] = question.seed;
  json["first_only"] = question.first_only;
  return json;
}

Question question_from_json(const Json& json) {
  Question question;
  question.board =
      json.contains("armies")
          ? board_from_json(json)
          : Board(json.contains("board") ? parse_kind(string_member(json, "board")) : BoardKind(),
                  integer_member(json, "n", 1, kMaxProofSide));
  require_provable(question.board);
  const int cells = question.board.cells();
  if (json.contains("against")) question.against = integer_member(json, "against", 0, cells);
  if (question.against && (question.board.surface != Surface::kGrid || question.board.is_general()))
    throw InputError("\"against\" is for the grid");
  question.target = integer_member(json, "target", 1, question.against ? cells + 1 : cells);
  question.seed = whole_member(json, "seed");
  question.first_only = json.contains("first_only") && json["first_only"] == true;
  return question;
}

// A checksum is text, as other readers of JSON would round it.
Json counts_json(const Counts& counts, Board board) {
  Json json;
  for (const auto& [name, field] : count_fields(board)) json[name] = counts.*field;
  json["checksum"] = signature_text(counts.checksum);
  return json;
}

Counts counts_from_json(const Json& json, Board board) {
  Counts counts;
  for (const auto& [name, field] : count_fields(board)) {
    if (field != &Counts::checksum) counts.*field = whole_member(json, name);
  }
  const std::string checksum = string_member(json, "checksum");
  counts.checksum = to_number<uint64_t>(checksum, 16).value_or(0);
  if (signature_text(counts.checksum) != checksum)
    throw InputError("\"checksum\" must be 16 hexadecimal digits");
  return counts;
}

Json findings_json(const Findings& findings, Board board) {
  Json json;
  json["counts"] = counts_json(findings.counts, board);
  json["classes"] = findings.classes;
  if (findings.board) json["board"] = *findings.board;
  return json;
}

Findings findings_from_json(const Json& json, Board board) {
  return {counts_from_json(json_member(json, "counts"), board), json_member(json, "classes"),
          json.contains("board") ? std::optional<Colouring>(json["board"].get<Colouring>()) : std::nullopt};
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
