#include "kernels/proof/flow_tester.hpp"

#include "kernels/device/simd_target.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/proof/flow_tester.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace peaceable::proof::on_grid::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Signed = hn::CappedTag<int16_t, kFlowBatch>;
using Unsigned = hn::RebindToUnsigned<Signed>;
using Ints = hn::Vec<Signed>;
using Sums = hn::Vec<Unsigned>;
constexpr int kNodeLanes = hn::MaxLanes(Signed());

HWY_INLINE Ints all(int x) { return hn::Set(Signed(), static_cast<int16_t>(x)); }
HWY_INLINE Sums size_of(Ints x) { return hn::BitCast(Unsigned(), hn::Abs(x)); }

class Flows final : public FlowTester {
 public:
  const FlowSums& run(const FlowTest& test, FlowSettings settings, const std::array<Node, kFlowBatch>& nodes,
                      int count) override {
    std::array<std::array<int16_t, kFlowBatch>, 4> halves;
    for (int i = 0; i < kFlowBatch; ++i) {
      halves[0][i] = static_cast<int16_t>(nodes[i].rows);
      halves[1][i] = static_cast<int16_t>(nodes[i].rows >> 16U);
      halves[2][i] = static_cast<int16_t>(nodes[i].columns);
      halves[3][i] = static_cast<int16_t>(nodes[i].columns >> 16U);
    }
    for (int first = 0; first < count; first += kNodeLanes) {
      load(test.n, &halves[0][first], &halves[1][first], rows_);
      load(test.n, &halves[2][first], &halves[3][first], columns_);
      count_crossings(test, settings.weight);
      if (2 * settings.weight != kWeightSum) count_edges(test, settings.weight);
      sweep<true>(test, settings);
      for (int i = 1; i < settings.sweeps; ++i) sweep<false>(test, settings);
      maximise(test, first);
    }
    return sums_;
  }

 private:
  struct Family {
    std::array<Ints, kMaxProofSide + 1> black;   // all ones if so
    std::array<Ints, kMaxProofSide + 1> before;  // the crossings of the black lines before each
  };

  static HWY_INLINE void load(int n, const int16_t* low, const int16_t* high, Family& family) {
    Ints crossings = all(0);
    Ints bits = hn::LoadU(Signed(), low);
    for (int i = 0; i < n; ++i, bits = hn::ShiftRight<1>(bits)) {
      if (i == 16) bits = hn::LoadU(Signed(), high);
      family.black[i] = hn::ShiftRight<15>(hn::ShiftLeft<15>(bits));
      family.before[i] = crossings;
      crossings = crossings + (family.black[i] & all(kPerCrossing));
    }
    family.before[n] = crossings;
  }

  HWY_INLINE void count_crossings(const FlowTest& test, int p) {
    const int n = test.n;
    for (int length = 1; length <= n; ++length) {
      const Ints constant = all(test.centres[length] + (2 * p - kWeightSum - kPerCrossing) * length);
      const Ints first_rows = rows_.before[length] + constant;
      const Ints last_rows = rows_.before[n] - rows_.before[n - length] + constant;
      const Ints first_columns = columns_.before[length];
      const Ints last_columns = columns_.before[n] - columns_.before[n - length];
      excess_[slanted_line(n, 0, length)] = first_rows + first_columns;
      excess_[slanted_line(n, 1, length)] = last_rows + first_columns;
      excess_[slanted_line(n, 2, length)] = first_rows + last_columns;
      excess_[slanted_line(n, 3, length)] = last_rows + last_columns;
    }
  }

  // Visits the coloured cells of a row, as the column's colour and the excesses of the cell's two lines.
  template <class Visit>
  HWY_INLINE void along(const FlowTest& test, int row, const Visit& visit) {
    Ints* const diagonals = &excess_[row + test.n - 1];
    Ints* const skews = &excess_[2 * test.n - 1 + row];
    for (const auto [first, last] : test.columns) {
#pragma GCC unroll 2
      for (ptrdiff_t column = first; column != last; ++column)
        visit(columns_.black[column], diagonals[-column], skews[column]);
    }
  }

  // A coloured cell adds p − q to its two lines if it is an edge, and otherwise takes that away.
  HWY_INLINE void count_edges(const FlowTest& test, int p) {
    const Ints lean = all(2 * p - kWeightSum);
    const Ints flip = lean ^ hn::Neg(lean);
    for (const int row : test.rows) {
      const Ints if_white = lean ^ (rows_.black[row] & flip);
      along(test, row, [=](Ints column, Ints& diagonal, Ints& skew) HWY_ATTR {
        const Ints term = if_white ^ (column & flip);
        diagonal = diagonal + term;
        skew = skew + term;
      });
    }
  }

  // Moves half the difference of its lines' excesses across each edge, as far as its capacity allows.
  template <bool kFirst>
  HWY_INLINE void sweep(const FlowTest& test, FlowSettings settings) {
    Ints* flow = flows_.data();
    const Ints of_black = all(4 * settings.weight + settings.extra_capacity);
    const Ints of_white = all(4 * (kWeightSum - settings.weight) + settings.extra_capacity);
    for (const int row : test.rows) {
      const Ints black = rows_.black[row];
      const Ints if_edge = (black & of_black) | hn::AndNot(black, of_white);
      along(test, row, [=, &flow](Ints column, Ints& diagonal, Ints& skew) HWY_ATTR {
        const Ints capacity = hn::AndNot(black ^ column, if_edge);
        const Ints from = kFirst ? diagonal : diagonal + *flow;
        const Ints to = kFirst ? skew : skew - *flow;
        const Ints next = hn::Min(capacity, hn::Max(hn::Neg(capacity), hn::ShiftRight<1>(from - to)));
        *flow++ = next;
        diagonal = from - next;
        skew = to + next;
      });
    }
  }

  // By corner, and by the black lines that its line crosses in the middle: |excess| of that line and of the
  // one that makes it up to n, which crosses the others. flow_test.hpp shows that this one sum cannot
  // overflow.
  HWY_INLINE void tabulate(int n, const Stage& stage) {
    for (int corner = 0; corner < 4; ++corner) {
      Ints own = excess_[slanted_line(n, corner, stage.length)] + all(stage.offset);
      Ints other = excess_[slanted_line(n, 3 - corner, n - stage.length)] - all(stage.offset);
      for (int crossed = 0; crossed <= stage.most; ++crossed) {
        costs_[corner][crossed] = 2 * stage.length == n ? size_of(own) : size_of(own) + size_of(other);
        own = own + all(kPerCrossing);
        other = other - all(kPerCrossing);
      }
    }
  }

  static HWY_INLINE Sums best_of(const Sums* sums, const std::array<uint8_t, 4>& next, size_t stride) {
    return hn::Max(hn::Max(sums[next[0] * stride], sums[next[1] * stride]),
                   hn::Max(sums[next[2] * stride], sums[next[3] * stride]));
  }

  // best_[column state][row state] becomes the most that this stage and those inside it can add.
  HWY_INLINE void add_stage(const Stage& stage, const Stage* inner) {
    const size_t height = stage.rows.size();
    if (inner != nullptr) {
      const size_t inner_height = inner->rows.size();
      for (size_t i = 0; i < height; ++i) {
        const std::array<uint8_t, 4> next = stage.rows[i].next;
        for (size_t j = 0; j < inner->columns.size(); ++j)
          partial_[j * height + i] = best_of(&best_[j * inner_height], next, 1);
      }
    }
    Sums* out = best_.data();
    for (const State column : stage.columns) {
      const std::array<const Sums*, 4> costs = {&costs_[0][column.first], &costs_[1][column.first],
                                                &costs_[2][column.last], &costs_[3][column.last]};
      for (size_t i = 0; i < height; ++i) {
        const size_t first = stage.rows[i].first;
        const size_t last = stage.rows[i].last;
        const Sums own = hn::SaturatedAdd(hn::SaturatedAdd(costs[0][first], costs[1][last]),
                                          hn::SaturatedAdd(costs[2][first], costs[3][last]));
        *out++ = inner != nullptr ? hn::SaturatedAdd(own, best_of(&partial_[i], column.next, height)) : own;
      }
    }
  }

  HWY_INLINE void maximise(const FlowTest& test, int first) {
    Sums settled = hn::Zero(Unsigned());
    for (const size_t line : test.settled) settled = hn::SaturatedAdd(settled, size_of(excess_[line]));
    const Stage* done = nullptr;
    for (const Stage& stage : test.stages) {
      tabulate(test.n, stage);
      add_stage(stage, done);
      done = &stage;
    }
    // The states of the outermost stage are the children's choices.
    std::array<Sums, 4> by_choice;
    by_choice.fill(hn::Zero(Unsigned()));
    for (size_t j = 0, at = 0; done != nullptr && j < done->columns.size(); ++j) {
      for (const State& row : done->rows) {
        const State& chosen = test.colours_rows ? row : done->columns[j];
        Sums& sum = by_choice[chosen.first + 2 * chosen.last];
        sum = hn::Max(sum, best_[at++]);
      }
    }
    for (int choice = 0; choice < 4; ++choice)
      hn::StoreU(hn::SaturatedAdd(settled, by_choice[choice]), Unsigned(), &sums_[choice][first]);
  }

  Family rows_{}, columns_{};
  std::array<Ints, kMaxSlanted> excess_{};
  std::array<std::array<Sums, kMaxMiddle + 1>, 4> costs_{};
  std::array<Ints, kMaxProofSide * kMaxProofSide> flows_{};
  std::array<Sums, kMaxStates * kMaxStates> best_{}, partial_{};
  FlowSums sums_{};
};

std::unique_ptr<FlowTester> make_flows() { return std::make_unique<Flows>(); }

}  // namespace peaceable::proof::on_grid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace peaceable::proof::on_grid {

HWY_EXPORT(make_flows);

std::unique_ptr<FlowTester> make_flow_tester(int64_t target) {
  return HWY_DISPATCH_TABLE(make_flows)[table_index(target, std::size(HWY_DISPATCH_TABLE(make_flows)))]();
}

}  // namespace peaceable::proof::on_grid
#endif
