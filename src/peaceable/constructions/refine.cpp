#include "peaceable/constructions/refine.hpp"

#include <fmt/format.h>

#include "peaceable/board/geometry.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/board/random.hpp"
#include "peaceable/constructions/stretch.hpp"

namespace peaceable {
namespace {

// Origins replay through these.
constexpr int kRefiningPasses = 60;
constexpr int kCellsPerSlack = 20;

Armies after_flip(Armies armies, Armies score, uint8_t colour) {
  const int sign = colour == 0 ? 1 : -1;
  return {armies.black + sign * score.black, armies.white - sign * score.white};
}

// It anneals B + W − (B − W − aim)² / slack. A band's sum is greatest far from balance, so the aim moves
// until the armies are level, as a Lagrange multiplier does.
Colouring anneal_edges(Colouring pattern) {
  const int64_t slack = pattern.board.cells() / kCellsPerSlack + 1;
  int hot = 0;
  while (4 * hot * hot < pattern.board.side()) ++hot;
  int64_t aim = 0;
  const auto worth = [&](Armies armies) {
    const int64_t off = armies.black - armies.white - aim;
    return slack * (armies.black + armies.white) - off * off;
  };
  Armies armies = count_armies(pattern);
  Colouring best = pattern;
  int best_value = armies.value();
  for (int step = 0; step < kFamilies * kRefiningPasses; ++step) {
    const int family = step % kFamilies;
    const int tolerance = hot * (kRefiningPasses - 1 - step / kFamilies) / kRefiningPasses;
    const std::vector<Armies> scores = score_family(pattern, family);
    for (int arc = 0; arc < pattern.board.side(); ++arc) {
      const Armies next = after_flip(armies, scores[arc], pattern.lines[family][arc]);
      const int64_t loss = worth(armies) - worth(next);
      if (loss > slack * tolerance ||
          loss > slack * random_below(random_words(0, step, kChoiceStream, arc).x, tolerance + 1))
        continue;
      pattern.lines[family][arc] ^= 1U;
      armies = next;
      if (armies.value() <= best_value) continue;
      best = pattern;
      best_value = armies.value();
    }
    aim -= (armies.black - armies.white) / 2;
  }
  return best;
}

// Moves the black arcs of a residue's circle into one run, if there is a place where the value does not fall.
void gather(std::vector<uint8_t>& colours, const std::vector<Armies>& scores, int residue, int modulus,
            Armies& armies) {
  const int arcs = static_cast<int>(colours.size()) / modulus;
  const auto arc = [&](int i) { return residue + i % arcs * modulus; };
  int run = 0;
  Armies gathered = armies;
  for (int i = 0; i < arcs; ++i) {
    if (colours[arc(i)] == 0) continue;
    gathered = after_flip(gathered, scores[arc(i)], 1);
    ++run;
  }
  for (int i = 0; i < run; ++i) gathered = after_flip(gathered, scores[arc(i)], 0);
  for (int first = 0; first < arcs; ++first) {
    if (gathered.value() >= armies.value()) {
      for (int i = 0; i < arcs; ++i) colours[arc(first + i)] = i < run ? 1 : 0;
      armies = gathered;
      return;
    }
    gathered = after_flip(after_flip(gathered, scores[arc(first)], 1), scores[arc(first + run)], 0);
  }
}

}  // namespace

Colouring refine(Colouring pattern) {
  pattern = anneal_edges(std::move(pattern));
  Armies armies = count_armies(pattern);
  for (int step = 0; step < 2 * kFamilies; ++step) {
    const std::vector<Armies> scores = score_family(pattern, step % kFamilies);
    for (int residue = 0; residue < pattern.board.modulus; ++residue)
      gather(pattern.lines[step % kFamilies], scores, residue, pattern.board.modulus, armies);
  }
  return pattern;
}

Certificate best_pattern(const std::vector<Colouring>& from, Board to) {
  require_side(to.side());
  require_board(to);
  std::optional<Certificate> best;
  for (const Colouring& source : from) {
    if (!can_recut(source.board, to)) continue;
    const Colouring refined = refine(recut(source, to));
    if (best && count_armies(refined).value() <= best->value()) continue;
    best = Certificate(refined, json_text({{"method", "pattern"},
                                           {"how", board_name(source.board) + ", refined"},
                                           {"from", source}}));
  }
  if (best) return *best;
  throw InputError(
      fmt::format("{} is made from a torus whose side {} divides, or a pattern whose modulus divides {}",
                  board_name(to), to.modulus, to.modulus));
}

}  // namespace peaceable
