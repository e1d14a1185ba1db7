#include "proof/json.hpp"

#include <fmt/format.h>

#include <climits>

#include "peaceable/search/json.hpp"
#include "peaceable/text/numbers.hpp"

namespace peaceable::proof {
namespace {

uint64_t checksum_member(const Json& object, const char* name) {
  const std::string text = string_member(object, name);
  const uint64_t checksum = to_number<uint64_t>(text, 16).value_or(0);
  if (signature_text(checksum) != text)
    throw InputError(fmt::format("\"{}\" must be 16 hexadecimal digits", name));
  return checksum;
}

}  // namespace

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
  for (const auto& [name, field] : count_fields(board))
    json[name] = is_checksum(name) ? Json(signature_text(counts.*field)) : Json(counts.*field);
  if (!counts.has_flow_checksum) json["flow_checksum"] = nullptr;
  return json;
}

Counts counts_from_json(const Json& json, Board board) {
  Counts counts;
  for (const auto& [name, field] : count_fields(board)) {
    if (field == &Counts::flow_checksum && json.value(name, Json()).is_null()) {
      counts.has_flow_checksum = counts.pairs == 0;
    } else {
      counts.*field = is_checksum(name) ? checksum_member(json, name) : whole_member(json, name);
    }
  }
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
  for (const auto& [middle, margin] : controls.margins)
    json["margins_by_middle"][std::to_string(middle)] = margin;
  if (controls.audited > 0) json["audited"] = controls.audited;
  return json;
}

Controls controls_from_json(const Json& json) {
  Controls controls = {whole_member(json, "planted")};
  if (json.contains("least_margin_thousandths"))
    controls.least_margin = integer_member(json, "least_margin_thousandths", 0, INT_MAX);
  const Json margins = json.value("margins_by_middle", Json::object());
  for (int middle = 0; middle <= kMaxProofSide; ++middle) {
    if (const std::string name = std::to_string(middle); margins.contains(name))
      controls.margins[middle] = integer_member(margins, name.c_str(), 0, INT_MAX);
  }
  if (json.contains("audited")) controls.audited = whole_member(json, "audited");
  return controls;
}

}  // namespace peaceable::proof
