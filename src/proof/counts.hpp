// What some units of a proof did and found. Counts add up to the same total in any order.
#pragma once

#include <set>
#include <span>

#include "proof/question.hpp"

namespace peaceable::proof {

constexpr size_t kMaxKeptClasses = 10000;

// docs/formats.md says what each counts on each board.
struct Counts {
  uint64_t pairs = 0;        // that the units list
  uint64_t orbit_sizes = 0;  // the pairs of row and column sets that were settled, with their symmetries
  uint64_t tests = 0;
  uint64_t probed = 0;
  uint64_t survivors = 0;
  uint64_t candidates = 0;
  uint64_t audited = 0;
  uint64_t colourings = 0;  // that reach the target, with no symmetry removed
  uint64_t fixings = 0;     // the sum over those of the symmetries that fix each
  uint64_t checksum = 0;
  uint64_t flow_checksum = 0;
  bool has_flow_checksum = true;  // false if some of the work was stored without one, and then it is 0

  void add(const Counts& other);
  // Whether they are equal in all that `stated` states.
  bool confirms(const Counts& stated) const;
  bool operator==(const Counts&) const = default;
};

// The counts that a board's proofs keep, each with its name in files.
using CountField = std::pair<const char*, uint64_t Counts::*>;
std::span<const CountField> count_fields(Board board);
inline bool is_checksum(std::string_view name) { return name.ends_with("checksum"); }
Work named_counts(const Counts& counts, Board board);

struct Findings {
  Counts counts;
  std::set<Masks> classes;  // one colouring for each class found, as far as the least kMaxKeptClasses
  std::optional<Colouring> board{};  // on a general board: the first that was found, which ends the work

  void keep(const Masks& least);
  void add(const Findings& other);
  std::optional<Colouring> first_found(Board on) const;
  bool has_every_class() const { return classes.size() < kMaxKeptClasses; }
  bool operator==(const Findings&) const = default;
};

}  // namespace peaceable::proof
