// What the lone lines (swap_plan.hpp) add to the swaps that empty them. Each warp lists those that it has
// ranked. Three threads take a line, and each takes one of the *ways*: the lines x, y and z through its
// queen.
#pragma once

#include <type_traits>

#include "kernels/search/gpu/swap_layout.hpp"
#include "kernels/search/gpu/swap_offers.hpp"

namespace peaceable {

template <class Team>
class LoneLines {
 public:
  PEACEABLE_INLINE explicit LoneLines(Team& team)
      : team_(team),
        place_(static_cast<int>(lesser(third_of(team.lane()), kLinesAtOnce - 1))),
        way_(team.lane() - 3 * third_of(team.lane())),
        partners_(7U << 3 * place_ ^ 1U << team.lane()),
        list_(opaque(team.scratch(kLoneLists) + team.warp_start())),
        hints_(opaque(reinterpret_cast<uint16_t*>(team.scratch(kQueenHints)) + way_)) {}

  // A hint names a way at the queen that a line last had, and above it their relation. At first it names the
  // word that is never black.
  PEACEABLE_INLINE void clear() const {
    team_.each(team_.line_count, [&](int line) {
      bonuses()[line] = 0;
      reinterpret_cast<uint64_t*>(team_.scratch(kQueenHints))[line] =
          0x0001000100010001ULL * team_.line_count;
    });
  }

  // The whole warp must call it, with marks as for SwapTeam::list_marked. Returns whether the warp has any.
  PEACEABLE_INLINE bool list(uint32_t marks) {
    uint32_t length = 0;
    team_.list_marked(marks, list_, [&](uint32_t lanes) { return team_.place_in_warps_list(length, lanes); });
    count_ = static_cast<int>(length);
    return count_ > 0;
  }

  // The line of the best swap, or −1. `rank` is the best by the offers alone. A swap is tried out only if the
  // cells where emptied lines meet could decide which is the best.
  PEACEABLE_INLINE int best_swap(const SwapOffers<Team>& offers, uint32_t rank, int least_freed) {
    rank = add_bonuses(offers, rank, least_freed);
    const int uncertain = team_.close(kUncertainCount);
    Rank best = team_.block_max(rank);
    if (uncertain == 0) return best == 0 ? -1 : line_of_rank(best);
    const int leader = line_of_rank(best);
    // The leader's turn comes last, and only if it has been passed.
    PEACEABLE_NO_UNROLL
    for (int i = 0; i < uncertain || (i < 2 * uncertain && line_of_rank(best) != leader); ++i) {
      const uint32_t most = team_.scratch(kUncertainList)[i < uncertain ? i : i - uncertain];
      const bool is_capped = kMayBeCapped && most >= short_rank(kMostChange, kLineMask);
      if ((line_of_rank(most) == leader) == (i < uncertain) || (most < best && !is_capped)) continue;
      const Rank tried = try_swap(offers, line_of_rank(most), least_freed);
      if (tried > best) best_emptying_ = static_cast<uint32_t>(best = tried);
    }
    return best == 0 ? -1 : line_of_rank(best);
  }

  // Whether the swap that best_swap gave may empty a line.
  PEACEABLE_INLINE bool may_empty(int swap) const {
    return !Team::kIsOneWarp || team_.threads.ballot(line_of_rank(best_emptying_) == swap) != 0;
  }

  // After a flip: adds to the flip list the lines that it has emptied.
  PEACEABLE_INLINE void list_emptied(const SwapOffers<Team>& offers) const {
    PEACEABLE_NO_UNROLL
    for (int first = 0; first < count_; first += kWarpSize) {
      const int place = first + team_.lane();
      const uint32_t line = list_[lesser(place, count_ - 1)];
      team_.append(kFlipCount, team_.scratch(kFlipList), place < count_ && offers.word(line).is_black_with(0),
                   line);
    }
  }

 private:
  static constexpr uint32_t kLineMask = (1U << kSwapLineBits) - 1;
  static constexpr int kLinesAtOnce = kWarpSize / 3;

  // Threads exchange ranks of 31 bits. So a greater change than this is ranked as this, and its swap is tried
  // out. No board that fits one warp has so many cells.
  static constexpr int kMostChange = 1 << 17;
  static constexpr bool kMayBeCapped = !Team::kIsOneWarp;
  using Rank = std::conditional_t<kMayBeCapped, int64_t, uint32_t>;

  PEACEABLE_INLINE static uint32_t short_rank(int change, uint32_t line) {
    return static_cast<uint32_t>(
        swap_rank(kMayBeCapped && change > kMostChange ? kMostChange : change, static_cast<int>(line)));
  }

  PEACEABLE_INLINE static int third_of(int lane) { return lane * 11 >> 5; }  // exact below 32

  // A line that may be lone, and one of the ways at a queen of it.
  struct Crossing {
    uint32_t line;
    uint32_t swap;
    bool empties;
    SwapBonus bonus;
  };

  PEACEABLE_INLINE uint64_t* bonuses() const { return reinterpret_cast<uint64_t*>(team_.scratch(kBonuses)); }

  // Lists the uncertain swaps, and returns the warp's best rank that is certain.
  PEACEABLE_INLINE uint32_t add_bonuses(const SwapOffers<Team>& offers, uint32_t rank, int least_freed) {
    team_.threads.sync_warp();
    best_emptying_ = 0;
    uint32_t swap = 0;
    int first = 0;
    PEACEABLE_NO_UNROLL
    for (; first < count_; first += kLinesAtOnce) {
      const Crossing crossing = crossing_at<true>(offers, first);
      swap = crossing.swap;
      team_.threads.add_global(bonuses() + swap, crossing.empties ? crossing.bonus.bits : 0);
    }
    team_.sync();
    // The first thread to come for a bonus takes it.
    PEACEABLE_NO_UNROLL
    for (; first > 0; swap = hints_[kQuad * line_at(first - kLinesAtOnce)] & kLineMask) {
      const SwapBonus bonus = {team_.threads.exchange_global(bonuses() + swap, 0)};
      const LineWord word = offers.word(swap);
      const int freed = word.white_offer() + bonus.white_offers();
      const int change = freed - word.black_offer();
      const int further =
          bonus.most_further_cells(team_.lines_meet_twice, static_cast<int>(swap) >= 2 * team_.n);
      if (bonus.bits != 0 && freed >= least_freed)
        best_emptying_ = greater(best_emptying_, short_rank(change, swap));
      rank = team_.threads.warp_max(greater(rank, best_emptying_));
      const uint32_t most = short_rank(change + further, swap);
      const bool is_uncertain =
          (further > 0 && most > rank) || (kMayBeCapped && change + further >= kMostChange);
      team_.append(kUncertainCount, team_.scratch(kUncertainList), is_uncertain, most);
      first -= kLinesAtOnce;
      if (first == 0) break;
    }
    return count_ > 0 ? rank : team_.threads.warp_max(rank);
  }

  // Threads past the end of the list repeat its last line, and so do the last two of a warp.
  PEACEABLE_INLINE uint32_t line_at(int first) const { return list_[lesser(first + place_, count_ - 1)]; }

  // The whole warp must call it.
  template <bool kMayBeStale>
  PEACEABLE_INLINE Crossing crossing_at(const SwapOffers<Team>& offers, int first) const {
    const uint32_t line = line_at(first);
    const bool exists = first + place_ < count_ && team_.lane() < 3 * kLinesAtOnce;
    uint32_t hint = hints_[kQuad * line];
    LineWord word = offers.word(hint & kLineMask);
    PEACEABLE_NO_UNROLL
    for (uint32_t stale = kMayBeStale ? team_.threads.ballot(!word.is_black()) : 0; stale != 0;) {
      const uint32_t lost = team_.threads.broadcast(line, highest_bit(stale));
      const uint32_t found = find_hint(offers, lost);
      if (line == lost) hints_[kQuad * line] = hint = found;
      word = offers.word(hint & kLineMask);
      stale &= team_.threads.ballot(line != lost);
    }

    const auto swap = static_cast<int>(hint & kLineMask);
    const LineWord own = offers.word(line);
    bool empties = exists;
    bool shares_queen = (team_.threads.ballot(word.is_black_with(1)) & partners_) != 0;
    if (team_.lines_meet_twice) {
      // A slanted line's second queen may be half a turn on, where it meets the same z again.
      const int n = team_.n;
      const bool has_two = own.is_black_with(2);
      const int twin = swap + (swap - way_ * n < n / 2 ? n / 2 : -n / 2);
      const bool may_be_twin = exists && has_two && static_cast<int>(line) >= 2 * n && way_ < 2;
      const uint32_t black = team_.threads.ballot(may_be_twin && offers.word(twin).is_black());
      empties = exists && (own.is_black_with(1) || (black & partners_) == partners_);
      shares_queen = shares_queen && !has_two;
    }
    return {line, hint & kLineMask, empties,
            SwapBonus::of_line(own.white_offer(), static_cast<int>(hint >> kSwapLineBits), shares_queen)};
  }

  // The whole warp must call it.
  PEACEABLE_INLINE uint32_t find_hint(const SwapOffers<Team>& offers, uint32_t line) const {
    const auto lone = load_aligned<SwapLine, 16>(team_.lines + line);
    uint32_t queen = 0;
    offers.for_cells(team_.lane(), kWarpSize, lone, team_.wrap,
                     [&](int u, uint32_t shared) { queen += (shared & LineWord::kBlack) * (u + 1 - queen); });
    queen = team_.threads.broadcast(queen, highest_bit(team_.threads.ballot(queen != 0)));
    const auto [x, y, z] = lone.crossing(static_cast<int>(queen) - 1, team_.wrap);
    return (way_ == 0 ? x : way_ == 1 ? y : z) | team_.lines[line].relations[way_] << kSwapLineBits;
  }

  // The swap's exact rank, or 0. It turns the lines white one by one, with no change to the offers, and then
  // turns them back.
  PEACEABLE_INLINE Rank try_swap(const SwapOffers<Team>& offers, int swap, int least_freed) {
    PEACEABLE_NO_UNROLL
    for (int first = 0; first < count_; first += kLinesAtOnce) {
      const Crossing crossing = crossing_at<false>(offers, first);
      team_.append(kFlipCount, team_.scratch(kFlipList),
                   crossing.empties && static_cast<int>(crossing.swap) == swap, crossing.line);
    }
    const LineWord own = offers.word(swap);
    const int emptied = team_.close(kFlipCount);
    const uint32_t* const lines = team_.scratch(kFlipList);
    const auto turn = [&](int line) {
      offers.words.store(line, offers.word(line).bits ^ LineWord::kColours);
    };
    // The first frees just its offer, unless it meets the swap's line again.
    const int first = team_.lines_meet_twice ? 0 : 1;
    const int offered = own.white_offer() + first * offers.word(lines[0]).white_offer();
    team_.sync();
    if (team_.index() == 0 && first == 1) turn(swap);
    uint32_t freed = 0;
    int line = first == 0 ? swap : static_cast<int>(lines[0]);
    PEACEABLE_NO_UNROLL
    for (int i = first; i < emptied; ++i) {
      if (team_.index() == 0) turn(line);
      team_.sync();
      line = static_cast<int>(lines[i]);
      offers.for_cells(team_.index(), team_.size(), load_aligned<SwapLine, 16>(team_.lines + line),
                       team_.wrap, [&](int /*u*/, uint32_t shared) { freed += shared & LineWord::kWhite; });
    }
    const int all_freed = offered + static_cast<int>(team_.block_sum(team_.threads.warp_sum(freed >> 16U)));
    if constexpr (Team::kIsOneWarp) team_.sync();
    team_.each(emptied, [&](int i) { turn(i == 0 ? swap : static_cast<int>(lines[i - 1])); });
    team_.sync();
    return all_freed < least_freed ? 0 : static_cast<Rank>(swap_rank(all_freed - own.black_offer(), swap));
  }

  Team& team_;
  const int place_;  // of this thread's line, among kLinesAtOnce
  const int way_;
  const uint32_t partners_;  // the lanes of the other two ways
  uint32_t* const list_;
  uint16_t* const hints_;  // of this thread's way
  int count_ = 0;
  uint32_t best_emptying_ = 0;  // the best rank that this thread has met of a swap with a bonus
};

}  // namespace peaceable
