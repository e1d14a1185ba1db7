// The best value that this release knows for a board, to judge a new one by.
#pragma once

#include <optional>
#include <string>

#include "peaceable/board/board.hpp"

namespace peaceable {

struct Known {
  int value = 0;
  std::string source;
};

constexpr const char* kOwnRecords = "peaceable's records";

// The best of the published values, the shipped records, their lifts and the constructions. A tie is credited
// to the first of those. Only a stripe pattern or a general board may have none.
std::optional<Known> best_known(Board board);

// ⌊7n²/48⌋, which Ainley's construction is said in print to reach on a grid.
inline int ainley_formula(int n) { return 7 * n * n / 48; }
// Whether it beats the best known, and on a grid is not under that formula.
bool is_new_record(Board board, int value);

}  // namespace peaceable
