// One thread's greatest Σ |excess| over the colourings of a node's middle, for each of its children. Sums of
// 32 bits that are cut off at the end equal the CPU's, which stop at kFullSum on the way.
#pragma once

#include "kernels/proof/gpu/flow_sweeps.hpp"

namespace peaceable::proof::on_grid {

// NOLINTBEGIN(modernize-avoid-c-arrays): registers
template <class Threads>
class FlowMiddle {
 public:
  PEACEABLE_INLINE FlowMiddle(Threads& threads, const NodeLaunch& launch, const FlowSweeps& excesses,
                              LaneArray<SumChunk> sums)
      : threads_(threads),
        launch_(launch),
        n_(launch.n),
        excesses_(excesses),
        best_(sums),
        partial_(sums.from(launch.state_room)) {}

  PEACEABLE_INLINE void maximise(const FlowTable& table, uint32_t (&by_choice)[4]) {
    const StageTable* const first = launch_.stages + table.first_stage;
    const StageTable* const last = launch_.stages + table.last_stage;
    PEACEABLE_NO_UNROLL
    for (const StageTable* stage = first; stage != last; ++stage) {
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

  // A corner's cost is |excess| of its line, and of the one that makes it up to n, which crosses the middle's
  // other lines. Each is the distance from what the first line's crossings there add, to the point where it
  // is 0.
  struct Costs {
    int own[4];
    int other[4];
    bool has_others;  // or else each is another corner's own line
  };

  PEACEABLE_INLINE Costs costs_of(const StageTable& stage) const {
    const auto excess = [&](int length, int corner) -> int {
      const LaneArray<int16_t> lines =
          corner % 2 == 0 ? excesses_.low_lines(length) : excesses_.high_lines(length);
      return lines[corner == 0 || corner == 3 ? kSkewPlace : 0];
    };
    Costs costs;
    PEACEABLE_UNROLL
    for (int corner = 0; corner < 4; ++corner) {
      costs.own[corner] = -excess(stage.length, corner) - stage.offset;
      costs.other[corner] = excess(n_ - stage.length, 3 - corner) - stage.offset;
    }
    costs.has_others = 2 * stage.length != n_;
    return costs;
  }

  // A chunk of the rows' states.
  struct RowChunk {
    int firsts[kStateChunk];
    int lasts[kStateChunk];
  };

  // The costs of the two corners at one end of the columns, whose black ones add `crossings`.
  PEACEABLE_INLINE static SumChunk corner_costs(const Costs& costs, const RowChunk& rows, int upper,
                                                int crossings) {
    SumChunk both{};
    const auto add = [&](const int(&zeros)[4]) {
      const int upper_zero = zeros[upper] - crossings;
      const int lower_zero = zeros[upper + 1] - crossings;
      PEACEABLE_UNROLL
      for (int k = 0; k < kStateChunk; ++k)
        both.sums[k] =
            add_distance(add_distance(both.sums[k], rows.firsts[k], upper_zero), rows.lasts[k], lower_zero);
    };
    add(costs.own);
    if (costs.has_others) add(costs.other);
    return both;
  }

  // A third of the states have only one to go on to.
  PEACEABLE_INLINE static SumChunk best_of(LaneArray<SumChunk> table, const StateTable& state) {
    SumChunk best = table.from(state.next[0])[0];
    if (state.next[3] == state.next[0]) return best;
    const SumChunk b = table.from(state.next[1])[0];
    const SumChunk c = table.from(state.next[2])[0];
    const SumChunk d = table.from(state.next[3])[0];
    PEACEABLE_UNROLL
    for (int k = 0; k < kStateChunk; ++k)
      best.sums[k] = greater(greater(greater(best.sums[k], b.sums[k]), c.sums[k]), d.sums[k]);
    return best;
  }

  // Both tables are laid out by chunk of one family's states, and then by the other family's state. So a step
  // reads chunks of one, and writes their transpose to the other. It takes four states at a time, so that it
  // writes whole chunks too. Each four go `height` further on.
  template <class ChunkOf>
  PEACEABLE_INLINE static void write_across(LaneArray<SumChunk> to, int height, const StateTable* states,
                                            int count, const ChunkOf& chunk_of) {
    SumChunk chunks[kStateChunk] = {};
    PEACEABLE_NO_UNROLL
    for (int place = 0; count > 0; count -= kStateChunk, states += kStateChunk, place += height) {
      PEACEABLE_UNROLL
      for (int i = 0; i < kStateChunk; ++i) {
        if (i > 0 && i >= count) break;
        const SumChunk chunk = chunk_of(StateTable(states[i]));
        PEACEABLE_UNROLL
        for (int k = 0; k < kStateChunk; ++k) chunks[k].sums[i] = chunk.sums[k];
      }
      PEACEABLE_UNROLL
      for (int k = 0; k < kStateChunk; ++k) to.from(place)[k] = chunks[k];
    }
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
      write_across(partial_.from(j), width, states, rows,
                   [&](const StateTable& row) { return best_of(inner_sums, row); });
    }
  }

  PEACEABLE_INLINE uint32_t shared_chunk(int crossings) const {
    return (static_cast<uint32_t>(crossings) / kPerCrossing * kWarpSize + threads_.index()) * kStateChunk;
  }

  // best_ becomes the most that this stage and those inside it can add.
  template <bool kHasInner>
  PEACEABLE_INLINE void add_stage(const StageTable& listed, int inner_width) {
    const StageTable stage = listed;
    const Costs costs = costs_of(stage);
    const int height = padded(stage.row_count);
    LaneArray<SumChunk> inner_sums = partial_;
    PEACEABLE_NO_UNROLL
    for (int i = 0; i < height; i += kStateChunk, inner_sums = inner_sums.from(inner_width)) {
      RowChunk rows;
      PEACEABLE_UNROLL
      for (int k = 0; k < kStateChunk; ++k) {
        rows.firsts[k] = (launch_.states + stage.rows + i)[k].first;
        rows.lasts[k] = (launch_.states + stage.rows + i)[k].last;
      }
      PEACEABLE_NO_UNROLL
      for (int last = stage.least_last; last <= stage.most_last; last += kPerCrossing) {
        const SumChunk at_last = corner_costs(costs, rows, 2, last);
        PEACEABLE_UNROLL
        for (int k = 0; k < kStateChunk; ++k) threads_.store(shared_chunk(last) + k, at_last.sums[k]);
      }
      // The states are in the order of `first`.
      int first = -1;
      SumChunk at_first{};
      write_across(best_.from(i), height, launch_.states + stage.columns, stage.column_count,
                   [&](const StateTable& column) {
                     if (column.first != first) at_first = corner_costs(costs, rows, 0, first = column.first);
                     SumChunk best = kHasInner ? best_of(inner_sums, column) : SumChunk{};
                     PEACEABLE_UNROLL
                     for (int k = 0; k < kStateChunk; ++k)
                       best.sums[k] += at_first.sums[k] + threads_.load(shared_chunk(column.last) + k);
                     return best;
                   });
    }
  }

  // The best sums by state of the family that the children colour. The last stage has at most one chunk of
  // each family's states.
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

  Threads& threads_;
  const NodeLaunch& launch_;
  const int n_;
  const FlowSweeps& excesses_;
  const LaneArray<SumChunk> best_;
  const LaneArray<SumChunk> partial_;
};
// NOLINTEND(modernize-avoid-c-arrays)

}  // namespace peaceable::proof::on_grid
