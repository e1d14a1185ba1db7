#include "proof/record.hpp"

#include <fmt/format.h>

namespace peaceable::proof {

Counts Record::total() const {
  Counts sum;
  for (const Entry& entry : ranges) sum.add(entry.counts);
  return sum;
}

std::string optimality_file_name(int n) { return fmt::format("torus-{:03}.proof", n); }

std::string Record::file_name() const {
  if (says_optimal()) return optimality_file_name(question.n);
  return fmt::format("torus-{:03}-at-least-{}.proof", question.n, question.target);
}

Record record_of(const Ledger& finished, const Certificate& best) {
  Record record = {finished.question(), best, {}};
  for (size_t i = 0; i < finished.ranges().size(); ++i)
    record.ranges.push_back({finished.ranges()[i], finished.range_counts()[i]});
  return record;
}

// A range is one line, of its units and then its counts in the order of "total".
std::string record_text(const Record& record) {
  const Json head = {{"format", kProofFormat},           {"n", record.question.n},
                     {"target", record.question.target}, {"seed", record.question.seed},
                     {"total", record.total()},          {"best", certificate_json(record.best)}};
  std::string text = json_text(head, 1);
  text.replace(text.rfind('\n'), std::string::npos, ",\n \"ranges\": [");
  for (const Record::Entry& entry : record.ranges) {
    Json row = {entry.units.first, entry.units.last};
    const Json counts = entry.counts;
    for (const Json& count : counts) row.push_back(count);
    text += (&entry == record.ranges.data() ? "\n  " : ",\n  ") + json_text(row);
  }
  return text + "\n ]\n}\n";
}

Record parse_record(std::string_view text) {
  const Json file = parse_json(text);
  require_known_format(file);
  const int n = integer_member(file, "n", 1, kMaxProofSide);
  require_provable(n);
  if (!json_member(file, "seed").is_number_unsigned()) throw InputError("\"seed\" must be a whole number");
  Record record = {{n, integer_member(file, "target", 1, n * n), file["seed"]},
                   certificate_from_json(json_member(file, "best")),
                   {}};
  if (record.best.board() != Board{Kind::kTorus, n})
    throw InputError("its board is " + board_name(record.best.board()));
  for (const Json& row : json_member(file, "ranges")) {
    if (!row.is_array() || row.size() != 2 + kCountFields.size() || !row[0].is_number_unsigned() ||
        !row[1].is_number_unsigned())
      throw InputError(fmt::format("range {} must be two units and {} counts", record.ranges.size() + 1,
                                   kCountFields.size()));
    Json counts;
    for (size_t i = 0; i < kCountFields.size(); ++i) counts[kCountFields[i].first] = row[2 + i];
    record.ranges.push_back({{row[0], row[1]}, counts});
  }
  if (json_member(file, "total").get<Counts>() != record.total())
    throw CheckError("its ranges do not add up to its total");
  return record;
}

}  // namespace peaceable::proof
