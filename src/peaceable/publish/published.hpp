// What is known about a board from the literature, and from this project's proofs.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "peaceable/board/board.hpp"

namespace peaceable {

struct Published {
  Board board;
  int value = 0;
  bool exact = false;  // else a lower bound
  std::string source;
};

const std::vector<Published>& published_values();

// The strongest published statement: an exact value before a lower bound. On even tori that is Harries's
// parity formula.
std::optional<Published> published(Board board);

// The optimum, where this project has proved it and ships the proof's record.
std::optional<int> proved_value(Board board);
constexpr const char* kOwnProof = "exhaustive proof by peaceable";

// t(n) ≤ kOddTorusCeiling / kCeilingUnit · n² for every odd n (docs/bounds.md).
constexpr int kOddTorusCeiling = 1077;
// a(n) ≤ kGridCeiling / kCeilingUnit · n² + O(n) (docs/grid-ceiling.md).
constexpr int kGridCeiling = 1525;
constexpr int kCeilingUnit = 10000;

struct UpperBound {
  int value = 0;
  std::string source;
};

// Only what is proved at this very n. Stripe patterns have none.
std::optional<UpperBound> upper_bound(Board board);

}  // namespace peaceable
