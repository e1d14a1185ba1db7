// What a finished proof leaves behind (docs/formats.md). It is a claim until it has been replayed.
#pragma once

#include "proof/ledger.hpp"

namespace peaceable::proof {

struct Record {
  struct Entry {
    Range units;
    Counts counts;
  };

  Question question;
  Certificate best;
  std::vector<Entry> ranges;

  Counts total() const;
  // Whether it says that no board beats `best`.
  bool says_optimal() const { return question.target == best.value() + 1 && total().colourings == 0; }
  // "torus-019.proof" if so, and otherwise "torus-019-at-least-32.proof".
  std::string file_name() const;
};

Record record_of(const Ledger& finished, const Certificate& best);
std::string record_text(const Record& record);
// Throws InputError if the text is no record, and CheckError if its board or its totals are not what it
// states.
Record parse_record(std::string_view text);

std::string optimality_file_name(int n);

}  // namespace peaceable::proof
