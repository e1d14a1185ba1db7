#include "proof/record.hpp"

#include <fmt/format.h>

#include "peaceable/publish/known.hpp"
#include "peaceable/publish/published.hpp"
#include "peaceable/search/progress_format.hpp"
#include "proof/json.hpp"

namespace peaceable::proof {
namespace {

// A torus's record keeps the first format, which earlier releases read.
constexpr int kTorusRecordFormat = 1;
constexpr int kRecordFormat = 3;

Record::Entry entry_of(const Json& row, std::span<const CountField> fields, Board board, size_t number) {
  if (!row.is_array() || row.size() != 2 + fields.size() || !row[0].is_number_unsigned() ||
      !row[1].is_number_unsigned())
    throw InputError(fmt::format("range {} must be two units and {} counts", number, fields.size()));
  Json counts;
  for (size_t i = 0; i < fields.size(); ++i) counts[fields[i].first] = row[2 + i];
  return {{row[0], row[1]}, counts_from_json(counts, board)};
}

}  // namespace

Counts Record::total() const {
  Counts sum;
  for (const Entry& entry : ranges) sum.add(entry.counts);
  return sum;
}

std::string Record::claim() const {
  if (says_optimal()) return fmt::format("{} = {}", quantity_name(question), value());
  return fmt::format("{} colourings of {} reach {}{}", total().colourings, board_name(question.board),
                     question.target, question.against ? fmt::format(" against {}", *question.against) : "");
}

std::string optimality_file_name(const Goal& goal) { return file_stem(goal) + ".proof"; }

std::string target_file_name(const Goal& goal) {
  return fmt::format("{}-at-least-{}.proof", file_stem(goal), goal.target);
}

std::string Record::file_name() const {
  return says_optimal() ? optimality_file_name(question) : target_file_name(question);
}

void Record::require_room_for(const ArmySizes& sizes, const std::string& source) const {
  const int known = !question.against ? smallest(sizes)
                                      : std::max(question.value_of(Armies{sizes[0], sizes[1]}),
                                                 question.value_of(Armies{sizes[1], sizes[0]}));
  if (known >= question.target && total().colourings == 0)
    throw CheckError(fmt::format("it is false: there is a board of value {} ({})", known, source));
}

void Record::require_credible() const {
  require_room_for(best.sizes(), "its own");
  if (const std::optional<Known> known = best_known(question.board))
    require_room_for({known->value, known->value}, known->source);
  const UpperBound bound = upper_bound(question.board).value();
  if (total().colourings > 0 && question.least_armies().value() > bound.value)
    throw CheckError(
        fmt::format("it is false: no board has a value above {} ({})", bound.value, bound.source));
}

Record record_of(const ProofState& finished, const Certificate& best) {
  Record record = {finished.question(), best, {}, finished.controls()};
  for (const ProofState::RangeState& part : finished.ranges())
    record.ranges.push_back({part.units, part.counts});
  return record;
}

// A range is one line, of its units and then its counts in the order of "total".
std::string record_text(const Record& record) {
  const Board board = record.question.board;
  Json head;
  head["format"] = board.is_general() || board.surface == Surface::kGrid ? kRecordFormat : kTorusRecordFormat;
  head.update(question_json(record.question));
  head.erase("first_only");
  head["total"] = counts_json(record.total(), board);
  if (record.placements) head["placements"] = *record.placements;
  head["controls"] = controls_json(record.controls);
  head["best"] = certificate_json(record.best);
  std::string text = json_text(head, 1);
  text.replace(text.rfind('\n'), std::string::npos, ",\n \"ranges\": [");
  for (const Record::Entry& entry : record.ranges) {
    text += fmt::format("{}\n  [{},{}", &entry == record.ranges.data() ? "" : ",", entry.units.first,
                        entry.units.last);
    for (const Json& count : counts_json(entry.counts, board)) text += fmt::format(",{}", json_text(count));
    text += ']';
  }
  return text + "\n ]\n}\n";
}

Record parse_record(std::string_view text) {
  const Json file = parse_json(text);
  require_format(file, "proof", kRecordFormat);
  if (file["format"] != kTorusRecordFormat && !file.contains("board"))
    throw InputError("a record newer than format 1 must name its \"board\"");
  Record record = {question_from_json(file), certificate_from_json(json_member(file, "best"))};
  const Board board = record.question.board;
  if (record.best.board() != record.question.board)
    throw InputError(fmt::format("its board is {}", board_name(record.best.board())));
  if (record.value() < 0) throw CheckError("its board has too few black queens");
  std::span<const CountField> fields = count_fields(board);
  if (file["format"] < kRecordFormat && fields.back().second == &Counts::flow_checksum)
    fields = fields.first(fields.size() - 1);
  for (const Json& row : json_member(file, "ranges"))
    record.ranges.push_back(entry_of(row, fields, board, record.ranges.size() + 1));
  if (file.contains("controls")) record.controls = controls_from_json(file["controls"]);
  if (file.contains("placements")) record.placements = whole_member(file, "placements");
  if (counts_from_json(json_member(file, "total"), board) != record.total())
    throw CheckError("its ranges do not add up to its total");
  return record;
}

}  // namespace peaceable::proof
