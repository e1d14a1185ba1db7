#include "kernels/gpu/lane_plan.hpp"

#include "peaceable/board/geometry.hpp"
#include "peaceable/board/symmetry.hpp"
#include "peaceable/search/cooling.hpp"
#include "peaceable/search/tally.hpp"

namespace peaceable {
namespace {

// Place u holds line stride · u of the family.
struct Reading {
  int family;
  int stride;
};

struct Readings {
  Reading fixed, rising, falling;
};

// Cell u of line k is (k, u), (u, k), (u + ⌈k/2⌉, u − ⌊k/2⌋) and (u + ⌈k/2⌉, ⌊k/2⌋ − u).
constexpr std::array<Readings, kFamilies> kReadings = {{
    {{kColumns, 1}, {kSkewDiagonals, 1}, {kDiagonals, -1}},
    {{kRows, 1}, {kSkewDiagonals, 1}, {kDiagonals, 1}},
    {{kSkewDiagonals, 2}, {kRows, 1}, {kColumns, 1}},
    {{kDiagonals, 2}, {kRows, 1}, {kColumns, -1}},
}};

// The family and line at a place of a view.
std::pair<int, int> line_at(int family, int view, int place, int places) {
  const auto& [fixed, rising, falling] = kReadings[family];
  const bool halved = family >= kDiagonals;
  const auto read = [](Reading reading, int u) { return std::pair(reading.family, reading.stride * u); };
  if (view == kFixed) return read(fixed, place);
  if (view == kRising) return read(rising, place);
  if (view == kFalling) return read(falling, place);
  if (halved && view == kFixedOdd) return {fixed.family, fixed.stride * place + 1};
  if (view == kBefore || (halved && 2 * place >= places)) return read(falling, place - places);
  return read(rising, place + places);
}

}  // namespace

LanePlan::LanePlan(Board board, int multiplier) {
  const int words = words_per_family(board);
  const int places = 32 * words;
  leaders.resize(places);
  moves.resize(places);
  weights.resize(places);
  uint16_t move = 0;
  for (const Orbit& orbit : orbits_of(board, multiplier, kRows)) {
    for (const int line : orbit) leaders[line] = static_cast<uint16_t>(orbit.front());
    moves[orbit.front()] = move++;
    weights[orbit.front()] = static_cast<int32_t>(orbit.size());
    lines = orbit.front() + 1;
  }

  for (int family = 0; family < kFamilies; ++family) {
    for (int view = 0; view < kLaneViews; ++view) {
      for (int i = 0; i < places; ++i) {
        const auto [other, line] = line_at(family, view, i % 32 * words + i / 32, places);
        sources.push_back(static_cast<uint16_t>(other * places + leaders[modulo(line, board.n)]));
      }
    }
  }

  const std::vector<int32_t>& quantiles = noise_table();
  for (int i = 0; i < kNoiseSize + 32; ++i) noise.push_back(quantiles[i % kNoiseSize] << kLaneNoiseShift);
}

}  // namespace peaceable
