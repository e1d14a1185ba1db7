// Algorithm 1 of Clinch, Drescher, Huynh and Saffidine, with the repairs in docs/search.md.
#include <deque>

#include "peaceable/board/geometry.hpp"
#include "peaceable/search/reference.hpp"
#include "peaceable/search/rules.hpp"

namespace peaceable {
namespace {

using Army = std::vector<Cell>;

// The colouring whose black lines are those that the army stands on.
Colouring lines_held(Board board, const Army& army) {
  Colouring held(board);
  for (const Cell& queen : army) {
    for (int family = 0; family < kFamilies; ++family) held.lines[family][queen[family]] = 1;
  }
  return held;
}

// The cells whose four lines have this colour.
Army cells_of(const Colouring& colouring, int colour) {
  Army army;
  for (int row = 0; row < colouring.board.side(); ++row) {
    if (colouring.lines[kRows][row] != colour) continue;
    for_each_cell(colouring.board, kRows, row, [&](const Cell& cell) {
      if (colouring.lines[kColumns][cell[kColumns]] == colour &&
          colouring.lines[kDiagonals][cell[kDiagonals]] == colour &&
          colouring.lines[kSkewDiagonals][cell[kSkewDiagonals]] == colour) {
        army.push_back(cell);
      }
    });
  }
  return army;
}

struct Battle {
  Colouring colouring;
  Army black;
  Army white;

  Armies armies() const { return {static_cast<int>(black.size()), static_cast<int>(white.size())}; }
};

// Black loses its queens on the line, and white takes every cell that black no longer attacks.
Battle swap_on(const Battle& battle, int family, int line) {
  Army black = battle.black;
  std::erase_if(black, [&](const Cell& queen) { return queen[family] == line; });
  Colouring colouring = lines_held(battle.colouring.board, black);
  Army white = cells_of(colouring, 0);
  return {std::move(colouring), std::move(black), std::move(white)};
}

}  // namespace

Colouring swap_start(const Job& job, uint64_t restart) {
  const int n = job.board.side();
  if (!job.starts.empty())
    return job.starts[start_choice(job.seed, restart, static_cast<int>(job.starts.size()))];
  Army queens;
  for (int queen = 0; queen < job.swap.queens_for(n); ++queen) {
    const RandomWords random = random_words(job.seed, restart, kQueenStream, queen);
    queens.push_back(cell_at(job.board, random_below(random.x, n), random_below(random.y, n)));
  }
  return lines_held(job.board, queens);
}

std::optional<RestartResult> reference_swap(const Job& job, uint64_t restart, const Cancelled& cancelled) {
  const Colouring start = swap_start(job, restart);
  Battle battle = {start, cells_of(start, 1), cells_of(start, 0)};
  RestartResult result = {start, battle.armies().value(), 0};
  std::deque<Colouring> recent = {start};
  Colouring landmark = start;

  for (int step = 1; step <= job.step_limit; ++step) {
    if (cancelled()) return std::nullopt;
    if (battle.white.size() > battle.black.size()) {
      battle = {exchange_colours(battle.colouring), battle.white, battle.black};
    }
    const auto [black, white] = battle.armies();
    int64_t best_rank = 0;
    Battle best_swap;
    int number = 0;
    for (int family = 0; family < kFamilies; ++family) {
      for (int line = 0; line < job.board.lines(family); ++line, ++number) {
        Battle next = swap_on(battle, family, line);
        ++result.line_scores;
        const Armies after = next.armies();
        const int64_t rank = swap_rank(after.black + after.white - black - white, number);
        if (after.white <= white || rank <= best_rank) continue;
        best_rank = rank;
        best_swap = std::move(next);
      }
    }
    if (best_rank == 0) break;
    battle = std::move(best_swap);
    if (battle.armies().value() > result.value) {
      result.value = battle.armies().value();
      result.best = battle.colouring;
    } else if (job.swap.rule == SwapRule::kPrinted) {
      break;
    }
    if (battle.colouring == landmark || std::ranges::count(recent, battle.colouring) > 0) break;
    recent.push_back(battle.colouring);
    if (recent.size() > kRecentBoards) recent.pop_front();
    if (is_landmark_step(step)) landmark = battle.colouring;
  }
  return result;
}

}  // namespace peaceable
