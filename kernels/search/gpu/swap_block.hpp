// One restart of swap search, from start to end, as a block of threads runs it. The threads rank all the
// swaps side by side, and then share the cells of the line that flips.
#pragma once

#include "kernels/search/gpu/swap_lone_lines.hpp"
#include "kernels/search/gpu/swap_team.hpp"

namespace peaceable {

template <int kVariant, class Threads>
class SwapBlock {
 public:
  using Team = SwapTeam<kVariant, Threads>;

  PEACEABLE_INLINE SwapBlock(Team& team, const Launch& launch)
      : threads_(team.threads),
        launch_(launch),
        plan_(launch.plan),
        tables_(launch.swap),
        team_(team),
        lone_(team),
        many_queens_(team.lines_meet_twice ? 0xfff9U : 0xfffdU) {}

  PEACEABLE_INLINE void run() {
    start();
    uint32_t best = now_.packed;
    int best_value = value();
    uint64_t recent = now_.key;  // a board for each lane
    uint64_t landmark = now_.key;
    const int step_limit = plan_.step_limit;
    const int limit_without_gain = tables_.is_printed ? 0 : step_limit;
    int step = 1;
    PEACEABLE_NO_UNROLL
    for (;; ++step) {
      const int smaller = value();
      if (step == 1 || now_.black < now_.white) hold_larger_army(step);
      if (!take_best_swap(now_.white > smaller ? 0 : 1)) break;
      const bool is_best = value() > best_value;
      best = is_best ? now_.packed : best;
      best_value = is_best ? value() : best_value;
      if (threads_.ballot(now_.key == landmark || now_.key == recent) != 0) break;
      if (step >= (is_best ? step_limit : limit_without_gain)) break;
      if (((threads_.index() ^ step) & (kWarpSize - 1)) == 0) recent = now_.key;
      if (is_landmark_step(step)) landmark = now_.key;
    }
    if (threads_.index() < plan_.colouring_words)
      launch_.saved(threads_.block(), kBest)[threads_.index()] = best;
    if (threads_.index() == 0) launch_.states[threads_.block()] = {0, 0, best_value, step, 1};
  }

 private:
  PEACEABLE_INLINE int value() const { return now_.black < now_.white ? now_.black : now_.white; }

  // Closes the flip list, and flips its lines.
  template <bool kAreBlack>
  PEACEABLE_INLINE void flip_listed() {
    const int count = team_.close(kFlipCount);
    PEACEABLE_NO_UNROLL
    for (int i = 0; i < count; ++i)
      now_.template flip<kAreBlack>(team_, static_cast<int>(team_.scratch(kFlipList)[i]));
    if (!Team::kIsOneWarp && count == 0) team_.sync();  // before the counter rises again
  }

  PEACEABLE_INLINE void flip_marked(uint32_t marks) {
    team_.list_marked(marks, team_.scratch(kFlipList),
                      [&](uint32_t lanes) { return team_.place_in_list(kFlipCount, lanes); });
    flip_listed<false>();
  }

  // It marks the start's black lines on an all-white board, and then flips them.
  PEACEABLE_INLINE void start() {
    const int lines = plan_.move_count();
    lone_.clear();
    team_.each(team_.at.size, [&](int i) {
      threads_.store(i, i < lines ? LineWord::all_white(tables_.lines[i].length).bits : 0);
    });
    team_.sync();
    const uint64_t restart = launch_.first_restart + threads_.block();
    if (plan_.start_count > 0) {
      const uint32_t* const given =
          plan_.starts + start_choice(plan_.seed, restart, plan_.start_count) * plan_.colouring_words;
      team_.each(lines, [&](int line) {
        const int place = tables_.lines[line].place;
        threads_.atomic_or(line, given[place >> 5] >> (place & 31) & LineWord::kBlack);
      });
    } else {
      team_.each(tables_.start_queens, [&](int queen) {
        const RandomWords random = random_words(plan_.seed, restart, kQueenStream, queen);
        const int row = random_below(random.x, plan_.n);
        const CrossingLines cell = tables_.lines[row].crossing(random_below(random.y, plan_.n), tables_.wrap);
        threads_.atomic_or(row, LineWord::kBlack);
        threads_.atomic_or(cell.x, LineWord::kBlack);
        threads_.atomic_or(cell.y, LineWord::kBlack);
        threads_.atomic_or(cell.z, LineWord::kBlack);
      });
    }
    team_.sync();
    const auto words = threads_.array(team_.first_line());
    uint32_t black = 0;
    team_.for_own_lines([&](int k) {
      const uint32_t word = words.load(kWarpSize * k);
      words.store(kWarpSize * k, word & ~LineWord::kBlack);
      black |= (word & LineWord::kBlack) << k;
    });
    now_ = {threads_.array(0), 0, plan_.n * plan_.n, 0, 0};
    other_ = {threads_.array(team_.at.counters - team_.at.copy_words), 0, 0, 0, 0};
    flip_marked(black);
  }

  // Makes black the larger army, and black exactly the lines that hold its queens.
  PEACEABLE_INLINE void hold_larger_army(int step) {
    const SwapOffers<Team> before = now_;
    const bool exchanges = before.black < before.white;
    const bool replaces = exchanges && (tables_.copies == 1 || is_stale(step, last_exchange_, plan_.n));
    last_exchange_ = step == 1 ? 0 : step;
    if (exchanges) now_ = other_;
    if (exchanges) other_ = before;
    if (replaces) {
      const int word = threads_.index();
      now_ = {now_.words, before.white, before.black, before.key ^ tables_.all_keys,
              word < plan_.colouring_words ? before.packed ^ tables_.all_black[word] : 0};
    }
    const auto from = before.words.from(team_.first_line());
    const auto to = now_.words.from(team_.first_line());
    uint32_t wrong = 0;
    team_.for_own_lines([&](int k) {
      const LineWord wanted = LineWord{from.load(kWarpSize * k)}.exchanged_if(exchanges);
      if (replaces) to.store(kWarpSize * k, wanted.bits);
      const uint32_t holds = if_any(wanted.bits & LineWord::kBlackOffer, static_cast<int>(wanted.bits));
      const uint32_t held = kVariant == kSwapTorusOnWarp ? wanted.bits : to.load(kWarpSize * k);
      wrong = mark_if_zero(logic<kEqualAndThird>(holds, held, LineWord::kBlack), wrong, 1U << k);
    });
    flip_marked(wrong);
  }

  // Takes the best swap that frees at least this many cells, if there is one.
  PEACEABLE_INLINE bool take_best_swap(int least_freed) {
    constexpr uint32_t kHasLoneLines = 1U << 31U;
    uint32_t rank = 0;
    bool has_lone_lines = lone_.list(rank_by_offers(least_freed, rank));
    // A swap on a line with no queen changes nothing more.
    if (least_freed == 0) {
      team_.each(plan_.move_count(), [&](int line) {
        if (!now_.word(line).is_black()) rank = greater(rank, static_cast<uint32_t>(swap_rank(0, line)));
      });
    }
    if constexpr (!Team::kIsOneWarp) {
      const uint32_t greatest = team_.block_max(has_lone_lines ? kHasLoneLines : threads_.warp_max(rank));
      has_lone_lines = greatest == kHasLoneLines;
      rank = has_lone_lines ? rank : greatest;
    } else if (!has_lone_lines) {
      rank = threads_.warp_max(rank);
    }
    const int line = has_lone_lines ? lone_.best_swap(now_, rank, least_freed)
                     : rank == 0    ? -1
                                    : line_of_rank(rank);
    if (line < 0) return false;
    if (least_freed == 0 && !now_.word(line).is_black()) {
      team_.sync();
      return true;
    }
    now_.template flip<true>(team_, line);
    if (has_lone_lines && lone_.may_empty(line)) {
      lone_.list_emptied(now_);
      flip_listed<true>();
    }
    return true;
  }

  // Gives this thread's best rank, as if no line were lone, and returns the marks of those that may be.
  PEACEABLE_INLINE uint32_t rank_by_offers(int least_freed, uint32_t& rank) const {
    // A black line's product is negative, and has b − w from bit 17 on. Bits 12 to 16 are free for k, which
    // breaks ties.
    constexpr uint32_t kFactor = LineWord::kColours | 1U << 31U;
    constexpr uint32_t kBias = 0x10010000U;
    const uint32_t limit = least_freed == 0 ? UINT32_MAX : LineWord::kNoWhiteOffer;
    int least = 0;
    uint32_t lone = 0;
    const auto words = now_.words.from(team_.first_line());
    team_.for_own_lines([&](int k) {
      const uint32_t word = words.load(kWarpSize * k);
      const auto loss = static_cast<int>(word * kFactor + (kBias + (k << 12)));
      least = least_if_below(word, limit, least, loss);
      lone = mark_if_zero(logic<kUnequalAndThird>(word, LineWord::kBlack, many_queens_), lone, 1U << k);
    });
    const int change = static_cast<int>(kBias >> 17U) - (least >> 17 & 0x3fff);
    rank = least < 0
               ? static_cast<uint32_t>(swap_rank(change, team_.first_line() + kWarpSize * (least >> 12 & 31)))
               : 0;
    return lone;
  }

  Threads& threads_;
  const Launch& launch_;
  const PlanView& plan_;
  const SwapTables& tables_;
  Team& team_;
  LoneLines<Team> lone_;
  const uint32_t many_queens_;  // a black line with none of these bits in its word, but kBlack, may be lone
  SwapOffers<Team> now_{};
  SwapOffers<Team> other_{};  // the copy of the other army's turn
  int last_exchange_ = 0;
};

// The team stands apart, as a block that pointed into itself would be kept in local memory.
template <int kVariant, class Threads>
PEACEABLE_INLINE void run_swap_block(Threads& threads, const Launch& launch) {
  SwapTeam<kVariant, Threads> team(threads, launch);
  SwapBlock<kVariant, Threads>(team, launch).run();
}

static_assert(kRecentBoards == kWarpSize, "each lane remembers one board");

}  // namespace peaceable
