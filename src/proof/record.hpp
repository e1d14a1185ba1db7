// What a finished proof leaves behind (docs/formats.md). It is a claim until it has been replayed.
#pragma once

#include "proof/proof_state.hpp"

namespace peaceable::proof {

struct Record {
  struct Entry {
    Range units;
    Counts counts;
  };

  Question question;
  Certificate best;
  std::vector<Entry> ranges{};
  Controls controls{};
  std::optional<uint64_t> placements{};

  Counts total() const;
  int value() const { return question.value_of(best); }
  // Whether it says that no board beats `best`.
  bool says_optimal() const { return question.target == value() + 1 && total().colourings == 0; }
  std::string claim() const;  // "t(19) = 32"
  // "torus-019.proof" if it says that, and otherwise "torus-019-at-least-32.proof".
  std::string file_name() const;

  // Throws CheckError if it leaves no room for this board. `source` says where that comes from.
  void require_room_for(const ArmySizes& sizes, const std::string& source) const;
  // Throws CheckError if it contradicts its own board, the best known, or a proved bound.
  void require_credible() const;
};

Record record_of(const ProofState& finished, const Certificate& best);
std::string record_text(const Record& record);
// Throws InputError if the text is no record, and CheckError if its board or its totals are not what it
// states.
Record parse_record(std::string_view text);

std::string optimality_file_name(const Goal& goal);
std::string target_file_name(const Goal& goal);  // of a record that proves no optimum

}  // namespace peaceable::proof
