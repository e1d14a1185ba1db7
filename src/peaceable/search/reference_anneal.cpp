// Annealing, one line at a time.
#include "peaceable/board/geometry.hpp"
#include "peaceable/board/symmetry.hpp"
#include "peaceable/search/cooling.hpp"
#include "peaceable/search/reference.hpp"

namespace peaceable {
namespace {

using Moves = std::array<std::vector<Orbit>, kFamilies>;

// Every line takes the starting colour of the first line of its orbit.
Colouring starting_colouring(const Job& job, const Moves& moves, uint64_t restart) {
  const int starts = static_cast<int>(job.starts.size());
  const Colouring* given = starts == 0 ? nullptr : &job.starts[start_choice(job.seed, restart, starts)];
  Colouring colouring(job.board);
  for (int family = 0; family < kFamilies; ++family) {
    for (const Orbit& orbit : moves[family]) {
      const int k = orbit.front();
      const uint8_t colour =
          given != nullptr ? given->lines[family][k]
                           : random_colours(job.seed, restart, k / 32).of_family(family) >> (k % 32) & 1U;
      for (const int line : orbit) colouring.lines[family][line] = colour;
    }
  }
  return colouring;
}

}  // namespace

std::optional<RestartResult> reference_anneal(const Job& job, uint64_t restart, const Cancelled& cancelled) {
  Moves moves;
  for (int family = 0; family < kFamilies; ++family)
    moves[family] = orbits_of(job.board, job.multiplier, family);
  const std::vector<Pass> passes = cooling_passes(job);
  const std::vector<int32_t>& noise = noise_table();

  Colouring colouring = starting_colouring(job, moves, restart);
  Armies armies = count_armies(colouring);
  RestartResult result;
  const auto keep_if_best = [&] {
    if (armies.value() <= result.value) return;
    result.value = armies.value();
    result.best = colouring;
  };

  for (int pass = 0; pass < job.schedule.passes(); ++pass) {
    if (cancelled()) return std::nullopt;
    const bool settling = pass >= job.schedule.explore.passes;
    if (settling) keep_if_best();
    std::array<RandomWords, kNoiseLanes> random{};
    for (int lane = 0; lane < kNoiseLanes; ++lane) random[lane] = noise_words(job.seed, restart, pass, lane);

    for (int family = 0; family < kFamilies; ++family) {
      for (size_t move = 0; move < moves[family].size(); ++move) {
        const Orbit& orbit = moves[family][move];
        const auto [b, w] = score_line(colouring, family, orbit.front());
        ++result.line_scores;
        const int sign = colouring.lines[family][orbit.front()] == 0 ? 1 : -1;
        const int flips = sign * static_cast<int>(orbit.size());
        const Armies next = {armies.black + flips * b, armies.white - flips * w};
        const int loss = PEACEABLE_MOVE_LOSS(passes[pass].slack, sign * (b - w), sign * (b + w),
                                             armies.black - armies.white, next.black - next.white);
        const int draw = noise_index(random[move % kNoiseLanes].of_family(family), move, restart);
        if (loss > allowed_loss(passes[pass], noise[draw])) continue;
        for (const int line : orbit) colouring.lines[family][line] ^= 1U;
        armies = next;
        if (settling) keep_if_best();
      }
    }
  }
  return result;
}

}  // namespace peaceable
