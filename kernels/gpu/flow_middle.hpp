// One thread's greatest Σ |excess| over the colourings of a node's middle, for each of its children. Sums of
// 32 bits that are cut off at the end equal the CPU's, which stop at kFullSum on the way.
#pragma once

#include "kernels/gpu/flow_sweeps.hpp"

namespace peaceable::proof::on_grid {

PEACEABLE_INLINE uint32_t greater(uint32_t a, uint32_t b) { return a > b ? a : b; }

// NOLINTBEGIN(modernize-avoid-c-arrays): registers
class FlowMiddle {
 public:
  PEACEABLE_INLINE FlowMiddle(const NodeLaunch& launch, const FlowSweeps& excesses, LaneArray<int16_t> room,
                              LaneArray<SumChunk> sums)
      : launch_(launch),
        n_(launch.n),
        excesses_(excesses),
        costs_{reinterpret_cast<uint16_t*>(&room[kCosts])},
        corners_(sums),
        best_(sums + 2 * kCornerRow),
        partial_(best_ + launch.state_room) {}

  PEACEABLE_INLINE void maximise(const FlowTable& table, uint32_t (&by_choice)[4]) {
    const StageTable* const first = launch_.stages + table.first_stage;
    const StageTable* const last = launch_.stages + table.last_stage;
    PEACEABLE_NO_UNROLL
    for (const StageTable* stage = first; stage != last; ++stage) {
      tabulate(*stage);
      if (stage == first) {
        add_stage<false>(*stage, 0);
      } else {
        choose_rows(*stage, stage[-1]);
        add_stage<true>(*stage, padded(stage[-1].column_count));
      }
    }
    const uint32_t known = settled();
    SumChunk outermost{};
    if (first != last) outermost = best_by_state(last[-1]);
    PEACEABLE_UNROLL
    for (int choice = 0; choice < 4; ++choice) {
      const int state = table.outermost[choice];
      by_choice[choice] = known;
      PEACEABLE_UNROLL
      for (int k = 0; k < kStateChunk; ++k) by_choice[choice] += state == k ? outermost.sums[k] : 0;
    }
  }

 private:
  PEACEABLE_INLINE static int padded(int states) { return (states + kStateChunk - 1) & -kStateChunk; }

  // The lines whose crossings are known.
  PEACEABLE_INLINE uint32_t settled() const {
    const auto two_at = [](LaneArray<int16_t> lines) { return abs(lines[0]) + abs(lines[kSkewPlace]); };
    const int ends = launch_.column_ends;
    const auto four_of = [&](int length) {
      return two_at(excesses_.low_lines(length)) + two_at(excesses_.high_lines(length));
    };
    const int short_ones = 2 * ends < n_ ? ends : (n_ - 1) / 2;
    uint32_t sum = two_at(excesses_.low_lines(n_));
    PEACEABLE_NO_UNROLL
    for (int length = 1; length <= short_ones; ++length) sum += four_of(length) + four_of(n_ - length);
    if (2 * ends >= n_ && n_ % 2 == 0) sum += four_of(n_ / 2);
    return sum;
  }

  // By corner, and by the black lines that its line crosses in the middle: |excess| of that line and of the
  // one that makes it up to n, which crosses the others.
  PEACEABLE_INLINE void tabulate(const StageTable& stage) {
    const int length = stage.length;
    const auto corners = [&](int of, int corner) -> int {
      const LaneArray<int16_t> lines = corner % 2 == 0 ? excesses_.low_lines(of) : excesses_.high_lines(of);
      return lines[corner == 0 || corner == 3 ? kSkewPlace : 0];
    };
    int own[4];
    int other[4];
    PEACEABLE_UNROLL
    for (int corner = 0; corner < 4; ++corner) {
      own[corner] = corners(length, corner) + stage.offset;
      other[corner] = corners(n_ - length, 3 - corner) - stage.offset;
    }
    const int others = 2 * length == n_ ? 0 : 1;
    const int most = stage.most;
    PEACEABLE_NO_UNROLL
    for (int crossed = 0; crossed <= most; ++crossed) {
      PEACEABLE_UNROLL
      for (int corner = 0; corner < 4; ++corner) {
        costs_.from(crossed)[corner * kCostRow] =
            static_cast<uint16_t>(multiply_add(others, abs(other[corner]), abs(own[corner])));
        own[corner] += kPerCrossing;
        other[corner] -= kPerCrossing;
      }
    }
  }

  PEACEABLE_INLINE static SumChunk best_of(LaneArray<SumChunk> table, const StateTable& state) {
    const SumChunk a = table.from(state.next[0])[0], b = table.from(state.next[1])[0];
    const SumChunk c = table.from(state.next[2])[0], d = table.from(state.next[3])[0];
    SumChunk best;
    PEACEABLE_UNROLL
    for (int k = 0; k < kStateChunk; ++k)
      best.sums[k] = greater(greater(a.sums[k], b.sums[k]), greater(c.sums[k], d.sums[k]));
    return best;
  }

  // Both tables are laid out by chunk of one family's states, and then by the other family's state. So a step
  // reads whole chunks of one, and writes them across the chunks of the other.
  PEACEABLE_INLINE static void write_across(LaneArray<SumChunk> table, const StateTable& state,
                                            const SumChunk& chunk) {
    uint32_t* const first = advanced<sizeof(uint32_t)>(static_cast<uint32_t*>(table[0].sums), state.place);
    PEACEABLE_UNROLL
    for (int k = 0; k < kStateChunk; ++k) first[k * kWarpSize * kStateChunk] = chunk.sums[k];
  }

  // partial_ becomes, for this stage's rows and the inner one's columns, the best of the inner rows.
  PEACEABLE_INLINE void choose_rows(const StageTable& stage, const StageTable& inner) {
    const int height = padded(inner.row_count);
    const int width = padded(inner.column_count);
    const int rows = stage.row_count;
    const StateTable* const states = launch_.states + stage.rows;
    LaneArray<SumChunk> inner_sums = best_;
    PEACEABLE_NO_UNROLL
    for (int j = 0; j < width; j += kStateChunk, inner_sums = inner_sums.from(height)) {
      const LaneArray<SumChunk> to = partial_.from(j);
      const StateTable* state = states;
      PEACEABLE_NO_UNROLL
      for (int left = rows; left > 0; --left) {
        const StateTable row = *state++;
        write_across(to, row, best_of(inner_sums, row));
      }
    }
  }

  // For a chunk of the rows' states: the costs of the two corners at the first columns, by the black columns
  // there, and of the two at the last.
  PEACEABLE_INLINE void add_corners(const StageTable& stage, int chunk_start) {
    int firsts[kStateChunk];
    int lasts[kStateChunk];
    PEACEABLE_UNROLL
    for (int k = 0; k < kStateChunk; ++k) {
      firsts[k] = (launch_.states + stage.rows + chunk_start)[k].first;
      lasts[k] = (launch_.states + stage.rows + chunk_start)[k].last;
    }
    PEACEABLE_NO_UNROLL
    for (int black = stage.length - launch_.column_ends; black >= 0; --black) {
      const LaneArray<uint16_t> costs = costs_.from(black);
      SumChunk at_first;
      SumChunk at_last;
      PEACEABLE_UNROLL
      for (int k = 0; k < kStateChunk; ++k) {
        const LaneArray<uint16_t> upper = costs.from(firsts[k]);
        const LaneArray<uint16_t> lower = costs.from(lasts[k]);
        at_first.sums[k] = upper[0] + lower[kCostRow];
        at_last.sums[k] = upper[2 * kCostRow] + lower[3 * kCostRow];
      }
      corners_.from(black)[0] = at_first;
      corners_.from(black)[kCornerRow] = at_last;
    }
  }

  // best_ becomes the most that this stage and those inside it can add.
  template <bool kHasInner>
  PEACEABLE_INLINE void add_stage(const StageTable& stage, int inner_width) {
    const int height = padded(stage.row_count);
    const StateTable* const states = launch_.states + stage.columns;
    const int columns = stage.column_count;
    LaneArray<SumChunk> inner_sums = partial_;
    PEACEABLE_NO_UNROLL
    for (int i = 0; i < height; i += kStateChunk, inner_sums = inner_sums.from(inner_width)) {
      add_corners(stage, i);
      const LaneArray<SumChunk> to = best_.from(i);
      const StateTable* state = states;
      PEACEABLE_NO_UNROLL
      for (int left = columns; left > 0; --left) {
        const StateTable column = *state++;
        const SumChunk by_first = corners_.from(column.first)[0];
        const SumChunk by_last = corners_.from(column.last)[kCornerRow];
        SumChunk best = kHasInner ? best_of(inner_sums, column) : SumChunk{};
        PEACEABLE_UNROLL
        for (int k = 0; k < kStateChunk; ++k) best.sums[k] += by_first.sums[k] + by_last.sums[k];
        write_across(to, column, best);
      }
    }
  }

  // Of the family that the children colour. The last stage has at most one chunk of each family's states.
  PEACEABLE_INLINE SumChunk best_by_state(const StageTable& stage) const {
    const int rows = stage.row_count;
    const int columns = stage.column_count;
    SumChunk by_row{};
    SumChunk by_column{};
    PEACEABLE_UNROLL
    for (int i = 0; i < kStateChunk; ++i) {
      const SumChunk row = best_[i];
      PEACEABLE_UNROLL
      for (int j = 0; j < kStateChunk; ++j) {
        if (j < columns) by_row.sums[i] = greater(by_row.sums[i], row.sums[j]);
        if (i < rows) by_column.sums[j] = greater(by_column.sums[j], row.sums[j]);
      }
    }
    return launch_.colours_rows ? by_row : by_column;
  }

  const NodeLaunch& launch_;
  const int n_;
  const FlowSweeps& excesses_;
  const LaneArray<uint16_t> costs_;
  const LaneArray<SumChunk> corners_;
  const LaneArray<SumChunk> best_;
  const LaneArray<SumChunk> partial_;
};
// NOLINTEND(modernize-avoid-c-arrays)

}  // namespace peaceable::proof::on_grid
