// The linear relaxation of a programme over a box of set sizes. GLPK solves it in floating point; the bound
// that counts is then worked out from its dual in integers, and holds however inexact that dual is.
#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "bounds/programmes/programme.hpp"

struct glp_prob;

namespace peaceable {

constexpr int kMaxSets = 6;
constexpr int kSizeBits = 24;  // set sizes are whole numbers of 2⁻²⁴
constexpr int32_t kUnit = 1 << kSizeBits;
using Sizes = std::array<int32_t, kMaxSets>;

struct Box {
  Sizes low{};
  Sizes high{};
};

struct Relaxed {
  double proved = 1;  // no feasible point in the box does better
  double value = 0;   // the solver's optimum, which proves nothing
  Sizes sizes{};
  std::vector<double> regions;
  std::array<double, kMaxSets> blame{};  // how much of the slack comes from each set's range
};

class Relaxation {
 public:
  explicit Relaxation(const Programme& programme);

  // The square-root limits are left out, unless the box is one point; then they are rounded inwards, and the
  // result is a candidate for a feasible point only.
  Relaxed solve(const Box& box);

 private:
  enum class Sense { kEqual, kAtMost, kAtLeast };

  // Coefficients are in 2⁻²⁴, and the right side in 2⁻⁴⁸.
  struct Row {
    std::vector<std::pair<int, int64_t>> terms;
    Sense sense;
    int64_t right;
  };

  std::vector<std::pair<int, int64_t>> within(unsigned sets) const;
  void add_product_rows(const Box& box);
  void add_six_cell_rows(const Box& box);
  void add_root_rows(const Box& box);
  bool run_simplex(const Box& box);
  double dual_bound(const Box& box) const;
  std::pair<int64_t, int64_t> column_range(int column, const Box& box) const;

  const Programme& programme_;
  std::vector<unsigned> regions_;  // not forced to be empty; the first columns
  int first_size_column_;
  int value_column_;
  std::vector<Row> rows_;
  size_t fixed_rows_;
  std::unique_ptr<glp_prob, void (*)(glp_prob*)> lp_;
};

}  // namespace peaceable
