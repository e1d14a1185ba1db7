// One thread's flow, for a node of a proof on the grid. It gives the excesses of
// kernels/proof/flow_tester.cpp.
#pragma once

#include "kernels/proof/gpu/node_launch.hpp"
#include "kernels/proof/gpu/queues.hpp"
#include "proof/torus/shapes.hpp"

namespace peaceable::proof::on_grid {

// NOLINTBEGIN(modernize-avoid-c-arrays): registers
class FlowSweeps {
 public:
  PEACEABLE_INLINE FlowSweeps(const NodeLaunch& launch, LaneArray<int16_t> room, QueuedNode node, int weight)
      : launch_(launch),
        n_(launch.n),
        room_(room),
        rows_(node.rows),
        columns_(node.columns),
        weight_(weight) {}

  // The lines of one length are these two diagonals, and the skew-diagonals in the same places.
  PEACEABLE_INLINE LaneArray<int16_t> low_lines(int length) const { return at(length); }
  PEACEABLE_INLINE LaneArray<int16_t> high_lines(int length) const { return at(2 * n_ - length); }

  PEACEABLE_INLINE void run(const LengthTable* lengths) {
    start(lengths);
    if (launch_.column_ends > 0) sweep_with<1, kMostEnds>();
  }

 private:
  static constexpr int kMostEnds = 16;

  PEACEABLE_INLINE static int pinned(int x) { return static_cast<int>(unforeseen(x)); }

  // The excesses with no flow. A line's edges are counted by laying its rows beside its columns.
  PEACEABLE_INLINE void start(const LengthTable* lengths) {
    const int lean = 2 * weight_ - kWeightSum;
    const uint32_t backwards = on_torus::mirrored(columns_, n_);
    PEACEABLE_NO_UNROLL
    for (int length = 1; length <= n_; ++length) {
      const int rest = n_ - length;
      const uint32_t last_rows = rows_ >> rest;
      const uint32_t last_columns = columns_ >> rest;
      const uint32_t first_backwards = backwards >> rest;
      const auto [low_cells, high_cells, fixed, leaning] = LengthTable(*lengths++);
      const int constant = fixed + lean * leaning;
      const int low = constant + kPerCrossing * popcount(rows_ << (32 - length));
      const int high = constant + kPerCrossing * popcount(last_rows);
      const auto excess = [&](int by_rows, uint32_t columns, uint32_t unlike) {
        return static_cast<int16_t>(multiply_add(popcount(unlike), -2 * lean,
                                                 multiply_add(popcount(columns), kPerCrossing, by_rows)));
      };
      low_lines(length)[0] = excess(low, last_columns, (rows_ ^ last_columns) & low_cells);
      low_lines(length)[kSkewPlace] = excess(low, first_backwards, (rows_ ^ first_backwards) & low_cells);
      high_lines(length)[0] = excess(high, first_backwards, (last_rows ^ columns_) & high_cells);
      high_lines(length)[kSkewPlace] = excess(high, last_columns, (last_rows ^ backwards) & high_cells);
    }
  }

  // Finds the code for this many coloured columns at each end, by halving.
  template <int kLeast, int kMost>
  PEACEABLE_INLINE void sweep_with() {
    if constexpr (kLeast == kMost) {
      sweep<kLeast, true>(true);
      PEACEABLE_NO_UNROLL
      for (int i = 1; i < launch_.sweeps; ++i) sweep<kLeast, false>(i + 1 < launch_.sweeps);
    } else if (launch_.column_ends <= (kLeast + kMost) / 2) {
      sweep_with<kLeast, (kLeast + kMost) / 2>();
    } else {
      sweep_with<(kLeast + kMost) / 2 + 1, kMost>();
    }
  }

  // The excesses of the lines that cross one range of columns in the present row. From row to row each moves
  // along by one register, and only one of each family goes to memory and one comes from it.
  template <int kEnds>
  struct Window {
    int diagonals[kEnds];
    int skews[kEnds];

    // They take the places of the lines of its first cell.
    PEACEABLE_INLINE Window(LaneArray<int16_t> diagonal, LaneArray<int16_t> skew) {
      PEACEABLE_UNROLL
      for (int i = 1; i < kEnds; ++i) {
        diagonals[i] = diagonal[-i];
        skews[i - 1] = skew[i - 1];
      }
    }

    PEACEABLE_INLINE void close(LaneArray<int16_t> diagonal, LaneArray<int16_t> skew) const {
      PEACEABLE_UNROLL
      for (int i = 1; i < kEnds; ++i) {
        diagonal[-i] = static_cast<int16_t>(diagonals[i]);
        skew[i - 1] = static_cast<int16_t>(skews[i - 1]);
      }
    }

    // Moves half the difference of its lines' excesses across each edge, as far as its capacity allows.
    template <bool kFirst>
    PEACEABLE_INLINE void cross_row(LaneArray<int16_t> diagonal, LaneArray<int16_t> skew, uint32_t edges,
                                    int capacity, LaneArray<int16_t> flows, bool keeps) {
      diagonals[0] = diagonal[0];
      skews[kEnds - 1] = skew[kEnds - 1];
      int before[kEnds] = {};
      int after[kEnds];
      PEACEABLE_UNROLL
      for (int i = 0; i < kEnds && !kFirst; ++i) before[i] = flows[i];
      PEACEABLE_UNROLL
      for (int i = 0; i < kEnds; ++i) {
        if (!kFirst) skews[i] = pinned(skews[i] - before[i]);
        const int half = (diagonals[i] + before[i] - skews[i]) >> 1;
        const int above = half > -capacity ? half : -capacity;
        after[i] = if_any(edges & 1U << i, above < capacity ? above : capacity);
      }
      if (keeps) {
        PEACEABLE_UNROLL
        for (int i = 0; i < kEnds; ++i) flows[i] = static_cast<int16_t>(after[i]);
      }
      // In these orders each register is free before it is written.
      const auto moved = [&](int i) { return pinned(diagonals[i] - after[i] + before[i]); };
      diagonal[1 - kEnds] = static_cast<int16_t>(moved(kEnds - 1));
      skew[0] = static_cast<int16_t>(skews[0] + after[0]);
      PEACEABLE_UNROLL
      for (int i = kEnds - 1; i > 0; --i) diagonals[i] = moved(i - 1);
      PEACEABLE_UNROLL
      for (int i = 1; i < kEnds; ++i) skews[i - 1] = pinned(skews[i] + after[i]);
    }
  };

  // With every column of an odd board coloured, the second window ends one past it, on cells that are no
  // edges.
  template <int kEnds, bool kFirst>
  PEACEABLE_INLINE void sweep(bool keeps_flows) {
    const int right = n_ - kEnds > kEnds ? n_ - kEnds : kEnds;
    const int ends = launch_.row_ends;
    const int of_black = 4 * weight_ + launch_.extra_capacity;
    const int of_white = 4 * (kWeightSum - weight_) + launch_.extra_capacity;
    const uint32_t white_columns = ~columns_ & low_bits(n_);
    const auto diagonal = [&](int row, int column) { return at(row).from(n_ - column); };
    const auto skew = [&](int row, int column) { return at(row).from(column) + (kSkewPlace + 1); };
    const auto first_skew = [&](int row) { return at(row) + (kSkewPlace + 1); };
    int flows = kFlowPlace;
    PEACEABLE_NO_UNROLL
    for (int row = 0, end = ends; row<n_; row = n_ - ends> end ? n_ - ends : end, end = n_) {
      Window<kEnds> first(diagonal(row, 0), first_skew(row));
      Window<kEnds> second(diagonal(row, right), skew(row, right));
      PEACEABLE_NO_UNROLL
      for (; row < end; ++row, flows += 2 * kEnds) {
        const bool black = (rows_ >> row & 1U) != 0;
        const uint32_t edges = black ? columns_ : white_columns;
        const int capacity = black ? of_black : of_white;
        const LaneArray<int16_t> own = at(flows);
        first.template cross_row<kFirst>(diagonal(row, 0), first_skew(row), edges, capacity, own,
                                         keeps_flows);
        second.template cross_row<kFirst>(diagonal(row, right), skew(row, right), edges >> right, capacity,
                                          own + kEnds, keeps_flows);
      }
      first.close(diagonal(row, 0), first_skew(row));
      second.close(diagonal(row, right), skew(row, right));
    }
  }

  PEACEABLE_INLINE LaneArray<int16_t> at(int place) const { return room_.from(place); }

  const NodeLaunch& launch_;
  const int n_;
  const LaneArray<int16_t> room_;
  const uint32_t rows_;
  const uint32_t columns_;
  const int weight_;
};
// NOLINTEND(modernize-avoid-c-arrays)

}  // namespace peaceable::proof::on_grid
