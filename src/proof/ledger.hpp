// The books of one proof: which units are done, and what each range of them counted. It runs nothing itself,
// and can be saved at any moment.
#pragma once

#include <optional>

#include "peaceable/board/json.hpp"
#include "proof/counts.hpp"
#include "proof/torus/units.hpp"

namespace peaceable::proof {

constexpr int kProofFormat = 1;

// The units fall into at most 256 ranges of about equal work, each of which can be replayed by itself.
std::vector<Range> ranges_of(const Units& units);

class Ledger {
 public:
  // Only the ranges listed are to be done; none is all.
  explicit Ledger(const Question& question, const std::vector<size_t>& only = {});

  // Throws InputError if the text is damaged or of another question, and NewerFormatError.
  static Ledger load(const Question& question, std::string_view text);
  std::string save() const;

  // The lowest units that are neither done nor taken, within one range, and with about this many pairs.
  std::optional<Range> take(uint64_t pairs);
  void complete(Range units, const Findings& findings);

  bool is_finished() const { return pairs_left() == 0; }
  uint64_t pairs_left() const;
  // Throws CheckError unless the totals of a finished proof fit together.
  void require_consistent() const;

  const Question& question() const { return question_; }
  const Units& units() const { return *units_; }
  const std::vector<Range>& ranges() const { return ranges_; }
  const std::vector<Counts>& range_counts() const { return counts_; }
  const Findings& total() const { return total_; }

  double seconds = 0;  // spent so far, summed over the workers

 private:
  Question question_;
  std::shared_ptr<const Units> units_;
  std::vector<Range> ranges_;
  std::vector<Counts> counts_;
  Findings total_;
  std::map<uint64_t, uint64_t> waiting_;  // first unit → end
  std::map<uint64_t, uint64_t> taken_;
};

// Throws CheckError unless these are the counts of all the pairs, and of whole classes of colourings.
void require_whole(const Units& units, const Counts& total);

void to_json(Json& json, const Question& question);
void from_json(const Json& json, Question& question);
void to_json(Json& json, const Counts& counts);
void from_json(const Json& json, Counts& counts);
void to_json(Json& json, const Findings& findings);
void from_json(const Json& json, Findings& findings);

// Throws NewerFormatError for a later format than kProofFormat.
void require_known_format(const Json& file);

}  // namespace peaceable::proof
