// One restart of swap search, as a block of threads runs it.
//
// A swap on line e gives white the cells that only e attacked, which is a popcount. But it also empties each
// *fragile* line whose black queens all stand on e. Those are few, and their cells are visited one by one.
#pragma once

#include "kernels/search/gpu/bitset.hpp"

namespace peaceable {

// Word offsets in shared memory, after the bitset.
struct SwapShared {
  enum Total : int { kSum, kDifference, kSafeCells, kFragileCount, kRank, kChanged, kTotals };

  int best, landmark, totals, queens, freed, emptied_by, fragile, size;

  PEACEABLE_INLINE explicit SwapShared(const PlanView& plan)
      : best(plan.bitset_words),
        landmark(best + plan.colouring_words),
        totals(landmark + plan.colouring_words),
        queens(totals + kTotals),
        freed(queens + plan.move_count()),
        emptied_by(freed + plan.move_count()),
        fragile(emptied_by + plan.move_count()),
        size(fragile + plan.move_count()) {}
};

static_assert(6 * kMaxSwapSide <= 1 << kSwapLineBits, "a rank holds the number of any line");

template <class Threads>
class SwapBlock {
 public:
  PEACEABLE_INLINE SwapBlock(Threads& threads, const Launch& launch)
      : threads_(threads),
        launch_(launch),
        plan_(launch.plan),
        bitset_(threads, launch.plan),
        at_(launch.plan) {}

  PEACEABLE_INLINE void run() {
    const int block = threads_.block();
    bitset_.each(SwapShared::kTotals, [&](int total) { threads_.store(at_.totals + total, 0); });
    if (launch_.first_step == 0) {
      start(launch_.first_restart + block);
    } else {
      state_ = launch_.states[block];
      if (state_.finished != 0) return;
      bitset_.fetch(launch_.saved(block, kCurrent), at_.best);
      bitset_.paint_from(at_.best);
      bitset_.fetch(launch_.saved(block, kBest), at_.best);
      bitset_.fetch(launch_.saved(block, kSpare), at_.landmark);
    }
    while (state_.finished == 0 && state_.steps < launch_.last_step) {
      ++state_.steps;
      if (!step() || state_.steps == plan_.step_limit) state_.finished = 1;
    }
    bitset_.save(0, launch_.saved(block, kCurrent));
    bitset_.save(at_.best, launch_.saved(block, kBest));
    bitset_.save(at_.landmark, launch_.saved(block, kSpare));
    if (threads_.index() == 0) launch_.states[block] = state_;
  }

 private:
  // emptied_by holds one queen of a fragile line, as its cell number along the line, and a bit for each other
  // family in which one line has all of its queens. It is zero for any other line.
  static constexpr int kQueenShift = kFamilies;

  PEACEABLE_INLINE int total(SwapShared::Total which) const {
    return static_cast<int>(threads_.load(at_.totals + which));
  }
  PEACEABLE_INLINE int queens_on(int line) const {
    return static_cast<int>(threads_.load(at_.queens + line));
  }

  PEACEABLE_INLINE int family_of(int line) const {
    return static_cast<int>(line >= plan_.family_start[1]) + static_cast<int>(line >= plan_.family_start[2]) +
           static_cast<int>(line >= plan_.family_start[3]);
  }

  // The line of `family` through a cell of `line`.
  PEACEABLE_INLINE int crossing(int line, int cell, int family) const {
    const int own = family_of(line);
    if (family == own) return line;
    const StrandPlaces strand = plan_.strands[line];
    const int other = family < own ? family : family - 1;
    return plan_.move_at[(other == 0 ? strand.first : other == 1 ? strand.second : strand.third) + cell];
  }

  // Whether no black queen is left on `line` after a swap on `swapped`, a line of `family`.
  PEACEABLE_INLINE bool is_left_empty(int line, int swapped, int family) const {
    if (line == swapped || queens_on(line) == 0) return true;
    const uint32_t emptied_by = threads_.load(at_.emptied_by + line);
    return (emptied_by >> family & 1U) != 0 && crossing(line, emptied_by >> kQueenShift, family) == swapped;
  }

  PEACEABLE_INLINE void start(uint64_t restart) {
    if (plan_.start_count > 0) {
      bitset_.fetch_start(restart, at_.best);
    } else {
      bitset_.each(plan_.colouring_words, [&](int word) { threads_.store(at_.best + word, 0); });
      threads_.sync_block();
      bitset_.each(starting_queens(plan_.n), [&](int queen) {
        const RandomWords random = random_words(plan_.seed, restart, kQueenStream, queen);
        for (int family = 0; family < kFamilies; ++family) {
          const int line = crossing(random_below(random.x, plan_.n), random_below(random.y, plan_.n), family);
          const uint32_t place = plan_.moves[line].place;
          threads_.atomic_or(at_.best + place / 32, 1U << place % 32);
        }
      });
    }
    bitset_.paint_from(at_.best);
    bitset_.copy_colouring(at_.landmark);
    bitset_.count_armies(at_.totals + SwapShared::kSum, at_.totals + SwapShared::kDifference);
    const int sum = total(SwapShared::kSum);
    const int difference = total(SwapShared::kDifference);
    state_ = {sum, difference, value_from(sum, difference), 0, 0};
  }

  // False when the search is over.
  PEACEABLE_INLINE bool step() {
    // Black is to be the larger army. Rather than repaint first, count the queens of whichever colour that
    // is.
    const bool exchange = state_.difference < 0;
    const int white = value_from(state_.sum, state_.difference);
    const int black = state_.sum - white;
    count_queens(exchange);
    threads_.sync_block();
    colour_held_lines();
    threads_.sync_block();
    count_cells_on_swapped_line();
    threads_.sync_block();
    if (const int fragile_count = total(SwapShared::kFragileCount); fragile_count > 0) {
      count_cells_on_fragile_lines(fragile_count);
      threads_.sync_block();
    }
    const int safe = total(SwapShared::kSafeCells);
    rank_swaps(black, white, safe);
    threads_.sync_block();
    const uint32_t rank = total(SwapShared::kRank);
    if (rank == 0) return false;

    const int swapped = line_of_rank(rank);
    const int family = family_of(swapped);
    const int new_black = black - queens_on(swapped);
    const int new_white = safe + static_cast<int>(threads_.load(at_.freed + swapped));
    state_.sum = new_black + new_white;
    state_.difference = new_black - new_white;
    bitset_.each(plan_.move_count(), [&](int line) {
      if (queens_on(line) > 0 && is_left_empty(line, swapped, family)) bitset_.flip(plan_.moves[line]);
    });
    if (threads_.index() == 0) {
      threads_.store(at_.totals + SwapShared::kSafeCells, 0);
      threads_.store(at_.totals + SwapShared::kFragileCount, 0);
    }
    threads_.sync_block();
    return record_board();
  }

  // False if the board is a repeat.
  PEACEABLE_INLINE bool record_board() {
    if (value_from(state_.sum, state_.difference) > state_.best_value) {
      state_.best_value = value_from(state_.sum, state_.difference);
      bitset_.copy_colouring(at_.best);
    }
    bitset_.each(plan_.colouring_words, [&](int word) {
      if (threads_.load(word) != threads_.load(at_.landmark + word)) {
        threads_.atomic_max(at_.totals + SwapShared::kChanged, state_.steps);
      }
    });
    if (is_landmark_step(state_.steps)) bitset_.copy_colouring(at_.landmark);
    if (threads_.index() == 0) threads_.store(at_.totals + SwapShared::kRank, 0);
    threads_.sync_block();
    return total(SwapShared::kChanged) == state_.steps;
  }

  // Counts the larger army's queens on each line, and lists the fragile lines. Two lines meet at most twice.
  // Until colour_held_lines, `freed` notes which lines must change colour.
  PEACEABLE_INLINE void count_queens(bool exchange) const {
    bitset_.each(plan_.move_count(), [&](int line) {
      const bool is_black = bitset_.is_black(plan_.moves[line].place);
      int queens = 0;
      if (is_black != exchange) {
        bitset_.scan(plan_.strands[line], [&](int /*first*/, CellBits cells) {
          queens += popcount(exchange ? cells.white : cells.black);
        });
      }
      threads_.store(at_.queens + line, queens);
      threads_.store(at_.freed + line, static_cast<uint32_t>(is_black != (queens > 0)));
      const uint32_t emptied_by = queens == 1 || queens == 2 ? find_emptiers(line, exchange) : 0;
      threads_.store(at_.emptied_by + line, emptied_by);
      if (emptied_by != 0) {
        threads_.store(at_.fragile + threads_.atomic_add(at_.totals + SwapShared::kFragileCount, 1), line);
      }
    });
  }

  PEACEABLE_INLINE uint32_t find_emptiers(int line, bool exchange) const {
    int first_queen = -1;
    int last_queen = -1;
    bitset_.scan(plan_.strands[line], [&](int first, CellBits cells) {
      for (uint32_t bits = exchange ? cells.white : cells.black; bits != 0; bits &= bits - 1) {
        last_queen = first + lowest_bit(bits);
        if (first_queen < 0) first_queen = last_queen;
      }
    });
    uint32_t families = 0;
    for (int family = 0; family < kFamilies; ++family) {
      const int other = crossing(line, first_queen, family);
      if (other != line && other == crossing(line, last_queen, family)) families |= 1U << family;
    }
    return families == 0 ? 0 : families | first_queen << kQueenShift;
  }

  // Makes black exactly the lines that hold a queen of the larger army.
  PEACEABLE_INLINE void colour_held_lines() const {
    bitset_.each(plan_.move_count(), [&](int line) {
      if (threads_.load(at_.freed + line) != 0) bitset_.flip(plan_.moves[line]);
    });
  }

  // For each held line, the cells that it alone attacks. And the cells that are safe already.
  PEACEABLE_INLINE void count_cells_on_swapped_line() const {
    int safe = 0;
    bitset_.each(plan_.move_count(), [&](int line) {
      const bool held = queens_on(line) > 0;
      int cells = 0;
      if (held || line < plan_.family_start[1]) {
        bitset_.scan(plan_.strands[line],
                     [&](int /*first*/, CellBits bits) { cells += popcount(bits.white); });
      }
      threads_.store(at_.freed + line, held ? cells : 0);
      if (!held) safe += cells;
    });
    bitset_.add_up(at_.totals + SwapShared::kSafeCells, safe);
  }

  PEACEABLE_INLINE void count_cells_on_fragile_lines(int fragile_count) const {
    PEACEABLE_NO_UNROLL
    for (int i = 0; i < fragile_count; ++i) {
      const int line = static_cast<int>(threads_.load(at_.fragile + i));
      bitset_.each(plan_.strands[line].length, [&](int cell) { credit_cell(line, cell); });
    }
  }

  // Credits the cell to each swap that empties this fragile line and frees the cell. Should the swap empty
  // several other lines through the cell, the one of the lowest family does the crediting.
  PEACEABLE_INLINE void credit_cell(int line, int cell) const {
    const uint32_t emptied_by = threads_.load(at_.emptied_by + line);
    uint32_t families = emptied_by % (1U << kQueenShift);
    const int queen = static_cast<int>(emptied_by >> kQueenShift);
    for (int g = 0; g < kFamilies && families != 0; ++g) {
      const int other = crossing(line, cell, g);
      if (other == line || queens_on(other) == 0) continue;
      // A line that is not fragile goes only if it is itself the swap.
      if (threads_.load(at_.emptied_by + other) == 0) families &= 1U << g;
      for (uint32_t rest = families; rest != 0; rest &= rest - 1) {
        const int family = lowest_bit(rest);
        const int swapped = crossing(line, queen, family);
        if (other != swapped && (other < line || !is_left_empty(other, swapped, family)))
          families ^= 1U << family;
      }
    }
    for (; families != 0; families &= families - 1) {
      threads_.atomic_add(at_.freed + crossing(line, queen, lowest_bit(families)), 1);
    }
  }

  PEACEABLE_INLINE void rank_swaps(int black, int white, int safe) const {
    uint32_t best = 0;
    bitset_.each(plan_.move_count(), [&](int line) {
      const int freed = static_cast<int>(threads_.load(at_.freed + line));
      const uint32_t rank = swap_rank(black, white, black - queens_on(line), safe + freed, line);
      best = rank > best ? rank : best;
    });
    best = threads_.warp_max(best);
    if (threads_.index() % kWarpSize == 0) threads_.atomic_max(at_.totals + SwapShared::kRank, best);
  }

  Threads& threads_;
  const Launch& launch_;
  const PlanView& plan_;
  Bitset<Threads> bitset_;
  SwapShared at_;
  RestartState state_{};
};

}  // namespace peaceable
