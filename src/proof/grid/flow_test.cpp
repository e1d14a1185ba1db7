#include "proof/grid/flow_test.hpp"
#include "proof/seeded_fault.hpp"

namespace peaceable::proof::on_grid {
namespace {

// The least and the greatest number of the middle's black lines among the first `length` lines, added up.
int twice_centre(Side side, int left, int length) {
  const int crossed = std::clamp(length - side.ends, 0, side.middle());
  return std::max(0, left - (side.middle() - crossed)) + std::min(crossed, left);
}

// `inner` are those of the next greater length, if it has a stage.
std::vector<State> states_at(Side side, int left, int length, const std::vector<State>* inner, int fault) {
  const int depth = std::max(0, length - side.ends);
  const int most = depth > 1 ? depth - fault : depth;
  const int step = length >= side.ends ? 1 : 0;
  std::vector<State> states;
  for (int first = 0; first <= most; ++first) {
    for (int last = 0; last <= most; ++last) {
      if (binomial(side.middle() - 2 * depth, left - first - last) == 0) continue;
      State& state = states.emplace_back(State{static_cast<uint8_t>(first), static_cast<uint8_t>(last), {}});
      for (size_t i = 0, found = 0; inner != nullptr && i < inner->size(); ++i) {
        const int more_first = (*inner)[i].first - first;
        const int more_last = (*inner)[i].last - last;
        if (more_first < 0 || more_first > step || more_last < 0 || more_last > step) continue;
        std::fill(&state.next.at(found++), state.next.end(), i);
      }
    }
  }
  if (states.empty()) states.emplace_back();  // only a seeded fault leaves none
  return states;
}

}  // namespace

FlowTest::FlowTest(int side, int level, Split left) : n(side), colours_rows(level % 2 == 0) {
  const Side down = rows_at(n, level);
  const Side across = columns_at(n, level);
  if (across.middle() > kMaxMiddle) throw std::logic_error("the middle is too wide for a flow test");
  for (int i = 0; i < n; ++i) {
    if ((down.middle_mask() >> i & 1U) == 0) rows.push_back(i);
  }
  columns = {{{0, across.ends}, {across.ends + across.middle(), n}}};
  for (int length = 1; length <= n; ++length) {
    centres[length] = static_cast<int16_t>(
        kPerCrossing / 2 *
        (twice_centre(down, left.rows, length) + twice_centre(across, left.columns, length)));
    // The two longest lines each belong to two corners.
    for (int corner = 0; corner < (length == n ? 2 : 4); ++corner) {
      if (std::min(length, n - length) <= across.ends) settled.push_back(slanted_line(n, corner, length));
    }
  }
  for (int length = n / 2; length > across.ends; --length) {
    const Stage* const inner = stages.empty() ? nullptr : &stages.back();
    const int narrower = seeded_fault(Fault::kMiddle, across.middle());
    Stage stage = {
        length, -centres[length], std::max(0, length - down.ends) + length - across.ends,
        states_at(down, left.rows, length, inner != nullptr ? &inner->rows : nullptr, narrower),
        states_at(across, left.columns, length, inner != nullptr ? &inner->columns : nullptr, narrower)};
    stages.push_back(std::move(stage));
  }
}

}  // namespace peaceable::proof::on_grid
