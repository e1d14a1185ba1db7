#include "peaceable/search/cooling.hpp"

#include <bit>

#include "peaceable/board/geometry.hpp"

#include "peaceable/search/general_rules.hpp"

namespace peaceable {
namespace {

// 65536 · log₂ x. Each squaring of the mantissa yields one bit.
int64_t fixed_log2(uint32_t x) {
  const int whole = static_cast<int>(std::bit_width(x)) - 1;
  uint64_t mantissa = static_cast<uint64_t>(x) << (30 - whole);
  int64_t result = whole;
  for (int bit = 0; bit < 16; ++bit) {
    mantissa = mantissa * mantissa >> 30U;
    const uint64_t carry = mantissa >> 31U;
    mantissa >>= carry;
    result = 2 * result + static_cast<int64_t>(carry);
  }
  return result;
}

// ⌊256 √n⌋.
int64_t fixed_sqrt(int n) {
  int64_t root = 0;
  for (int64_t bit = 1 << 15; bit > 0; bit /= 2) {
    if ((root + bit) * (root + bit) <= int64_t{n} * 65536) root += bit;
  }
  return root;
}

std::vector<Pass> general_passes(const Schedule& schedule) {
  std::vector<Pass> passes;
  for (const Phase& phase : {schedule.explore, schedule.settle}) {
    const int64_t span = std::max(phase.passes - 1, 1);
    for (int64_t pass = 0; pass < phase.passes; ++pass) {
      const int64_t heat = (phase.hot * (span - pass) + phase.cold * pass) / span;
      passes.push_back({kFullStiffness / phase.slack, static_cast<int32_t>(heat), 10});
    }
  }
  return passes;
}

}  // namespace

const std::vector<int32_t>& noise_table() {
  static const std::vector<int32_t> table = [] {
    constexpr int64_t kLn2 = 45426;  // in 65536ths
    std::vector<int32_t> quantiles(kNoiseSize);
    for (int i = 0; i < kNoiseSize; ++i) {
      quantiles[i] = static_cast<int32_t>((fixed_log2(2 * kNoiseSize) - fixed_log2(2 * i + 1)) * kLn2 >> 24);
      std::swap(quantiles[i], quantiles[random_below(random_words(0, 0, kChoiceStream, i).y, i + 1)]);
    }
    return quantiles;
  }();
  return table;
}

const std::vector<uint8_t>& noise_bytes() {
  static const std::vector<uint8_t> table = [] {
    std::vector<uint8_t> bytes(kNoiseSize);
    for (int i = 0; i < kNoiseSize; ++i) {
      bytes[i] = static_cast<uint8_t>(i);
      std::swap(bytes[i], bytes[random_below(random_words(0, 0, kChoiceStream, i).z, i + 1)]);
    }
    return bytes;
  }();
  return table;
}

std::vector<Pass> cooling_passes(const Job& job) {
  if (job.board.is_general()) return general_passes(job.schedule);
  constexpr int64_t kMaxHeat = 1 << 20;  // noise is below 2¹¹, so their product fits
  const int64_t unit = fixed_sqrt(job.board.side()) * strands_per_line(job.board);
  std::vector<Pass> passes;
  for (const Phase& phase : {job.schedule.explore, job.schedule.settle}) {
    const int64_t slack = std::max<int64_t>(1, int64_t{job.board.cells()} * phase.slack / 1000);
    const int64_t span = std::max(phase.passes - 1, 1);
    for (int64_t pass = 0; pass < phase.passes; ++pass) {
      const int64_t temperature = unit * (phase.hot * (span - pass) + phase.cold * pass) / span;
      int64_t heat = slack * temperature / 1000;
      int32_t shift = 16;  // eight fractional bits each from the root and the noise
      for (; heat >= kMaxHeat; heat /= 2) --shift;
      passes.push_back({static_cast<int32_t>(slack), static_cast<int32_t>(heat), shift});
    }
  }
  return passes;
}

}  // namespace peaceable
