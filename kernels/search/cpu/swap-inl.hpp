// Swap search on one core, a restart at a time. Restarts differ in length and path, so the lanes go to lines.
#if defined(PEACEABLE_SWAP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PEACEABLE_SWAP_INL
#undef PEACEABLE_SWAP_INL
#else
#define PEACEABLE_SWAP_INL
#endif

#include <bit>
#include <limits>
#include <utility>

#include "kernels/search/cpu/offers-inl.hpp"
#include "peaceable/search/tally.hpp"
#include "peaceable/search/trace.hpp"

HWY_BEFORE_NAMESPACE();
namespace peaceable::HWY_NAMESPACE {

template <class T>
class SwapSearch {
 public:
  SwapSearch(const Job& job, const SwapViews& views)
      : job_(job),
        plan_(views.plan),
        tables_(plan_.view(job, [](const auto& table) { return table.data(); })),
        lines_(static_cast<int>(plan_.lines.size())),
        empty_(views),
        copies_{Offers<T>(views), Offers<T>(views)},
        changes_(lines_),
        bonuses_(lines_),
        queen_hints_(lines_) {}

  // Adds the restart to the tally. `path` may be null.
  void run(uint64_t restart, Tally& tally, SwapPath* path) {
    start(restart);
    int best_value = value();
    best_ = now_->packed;
    std::array<uint64_t, kRecentBoards> recent;
    recent.fill(now_->key);
    uint64_t landmark = now_->key;
    int step = 1;
    for (;; ++step) {
      const int smaller = value();
      if (step == 1 || now_->armies[larger_] < now_->armies[1 - larger_]) hold_larger_army(step);
      const int64_t rank = best_rank(now_->armies[1 - larger_] > smaller ? 0 : 1);
      if (rank == 0) break;
      const int line = line_of_rank(rank);
      if (path != nullptr)
        path->lines.push_back({family_of(line), line - plan_.family_start[family_of(line)]});
      if (now_->has_colour(line, larger_)) swap_on(line);

      // The rules call the army that has just lost queens black.
      const uint32_t exchanged = larger_ == 0 ? UINT32_MAX : 0;
      if (value() > best_value) {
        best_value = value();
        if (path != nullptr) path->best_step = step;
        for (size_t i = 0; i < best_.size(); ++i)
          best_[i] = now_->packed[i] ^ (tables_.all_black[i] & exchanged);
      } else if (tables_.is_printed) {
        break;
      }
      const uint64_t key = now_->key ^ (larger_ == 0 ? tables_.all_keys : 0);
      if (step == job_.step_limit || key == landmark || contains(recent, key)) break;
      recent[step % kRecentBoards] = key;
      if (is_landmark_step(step)) landmark = key;
    }
    tally.add_restart(job_, restart, best_value, best_);
    tally.line_scores += static_cast<uint64_t>(step) * job_.board.all_lines();
  }

 private:
  using Tag = typename Offers<T>::Tag;
  static constexpr int kLanes = Offers<T>::kLanes;

  int value() const { return std::min(now_->armies[0], now_->armies[1]); }
  int queens_on(int line) const { return now_->offers(larger_)[line]; }
  int freed_by(int line) const { return now_->offers(1 - larger_)[line]; }

  static HWY_INLINE bool contains(const std::array<uint64_t, kRecentBoards>& keys, uint64_t key) {
    const hn::CappedTag<uint64_t, kRecentBoards> tag;
    auto found = hn::FirstN(tag, 0);
    for (size_t i = 0; i < keys.size(); i += hn::Lanes(tag))
      found = hn::Or(found, hn::LoadU(tag, &keys[i]) == hn::Set(tag, key));
    return !hn::AllFalse(tag, found);
  }

  static HWY_INLINE void list_lines(hn::Mask<Tag> mask, int first, std::vector<int>& list) {
    uint64_t bits = 0;
    hn::StoreMaskBits(Tag(), mask, reinterpret_cast<uint8_t*>(&bits));
    for (; bits != 0; bits &= bits - 1) list.push_back(first + std::countr_zero(bits));
  }

  void start(uint64_t restart) {
    now_ = &copies_[larger_ = 1];
    now_->copy_from(empty_);
    const auto make_black = [&](int line) {
      if (now_->has_colour(line, 0)) now_->flip(line);
    };
    if (!job_.starts.empty()) {
      const Colouring& given =
          job_.starts[start_choice(job_.seed, restart, static_cast<int>(job_.starts.size()))];
      for (int family = 0; family < kFamilies; ++family) {
        for (int k = 0; k < std::ssize(given.lines[family]); ++k) {
          if (given.lines[family][k] != 0) make_black(plan_.family_start[family] + k);
        }
      }
      return;
    }
    const int n = job_.board.side();
    for (int queen = 0; queen < tables_.start_queens; ++queen) {
      const RandomWords random = random_words(job_.seed, restart, kQueenStream, queen);
      const int row = random_below(random.x, n);
      const auto [x, y, z] = plan_.lines[row].crossing(random_below(random.y, n), tables_.wrap);
      for (const int line : {row, x, y, z}) make_black(line);
    }
  }

  // Gives the larger army's colour to exactly the lines that hold its queens.
  void hold_larger_army(int step) {
    const Offers<T>& before = *now_;
    if (before.armies[larger_] < before.armies[1 - larger_]) larger_ = 1 - larger_;
    if (tables_.copies == 2) now_ = &copies_[larger_];
    if (now_ != &before && (step == 1 || is_stale(step, last_exchange_, job_.board.side())))
      now_->copy_from(before);
    last_exchange_ = step == 1 ? 0 : step;

    const Tag tag;
    const auto code = hn::Set(tag, Offers<T>::code_of(larger_));
    flipped_.clear();
    for (int i = 0; i < lines_; i += kLanes) {
      const auto holds = hn::And(hn::Load(tag, before.codes() + i) == code,
                                 hn::Load(tag, before.offers(larger_) + i) > hn::Zero(tag));
      list_lines(hn::Xor(holds, hn::Load(tag, now_->codes() + i) == code), i, flipped_);
    }
    for (const int line : flipped_) now_->flip(line);
  }

  // The rank of the best swap that frees at least this many cells, or 0.
  int64_t best_rank(int least_freed) {
    int64_t best = rank_by_offers(least_freed);
    if (least_freed == 0) {
      // A swap on a line with no queen changes nothing more.
      const T* const idle = std::find(now_->codes(), now_->codes() + lines_, Offers<T>::code_of(1 - larger_));
      if (const auto line = static_cast<int>(idle - now_->codes()); line < lines_)
        best = std::max(best, swap_rank(0, line));
    }
    return lone_.empty() ? best : rank_with_lone_lines(best, least_freed);
  }

  // Ranks the swaps as if no line were lone, and lists those that may be.
  HWY_INLINE int64_t rank_by_offers(int least_freed) {
    constexpr T kNone = std::numeric_limits<T>::min();
    const Tag tag;
    const T* const codes = now_->codes();
    const T* const queens = now_->offers(larger_);
    const T* const freed = now_->offers(1 - larger_);
    T* const changes = changes_.data();
    const auto code = hn::Set(tag, Offers<T>::code_of(larger_));
    const auto too_few = hn::Set(tag, static_cast<T>(least_freed - 1));
    const auto never_lone = hn::Set(tag, tables_.lines_meet_twice ? 3 : 2);
    const int lines = lines_;
    auto most = hn::Set(tag, kNone);
    lone_.clear();
    for (int i = 0; i < lines; i += kLanes) {
      const auto is_held = hn::Load(tag, codes + i) == code;
      const auto lost = hn::Load(tag, queens + i);
      const auto won = hn::Load(tag, freed + i);
      const auto change = hn::IfThenElse(hn::And(is_held, won > too_few), won - lost, hn::Set(tag, kNone));
      hn::StoreU(change, tag, changes + i);
      most = hn::Max(most, change);
      if (const auto lone = hn::And(is_held, lost < never_lone); !hn::AllFalse(tag, lone))
        list_lines(lone, i, lone_);
    }
    std::array<T, kLanes> lanes;
    hn::StoreU(most, tag, lanes.data());
    T top = kNone;
    for (const T change : lanes) top = std::max(top, change);
    if (top == kNone) return 0;
    for (int i = 0;; i += kLanes) {
      const auto lane =
          static_cast<int>(hn::FindFirstTrue(tag, hn::LoadU(tag, changes + i) == hn::Set(tag, top)));
      if (lane >= 0) return swap_rank(top, i + lane);
    }
  }

  bool is_queen(CrossingLines cell) const {
    return (now_->codes()[cell.x] & now_->codes()[cell.y] & now_->codes()[cell.z]) ==
           Offers<T>::code_of(larger_);
  }

  // A lone line's queen is nearly always where it was last found.
  int find_queen(int line) {
    int& u = queen_hints_[line];
    if (is_queen(plan_.lines[line].crossing(u, tables_.wrap))) return u;
    for (u = 0; !is_queen(plan_.lines[line].crossing(u, tables_.wrap));) ++u;
    return u;
  }

  int family_of(int line) const {
    const auto reaches = [&](int family) { return line >= plan_.family_start[family] ? 1 : 0; };
    return reaches(kColumns) + reaches(kDiagonals) + reaches(kSkewDiagonals);
  }

  void add_bonuses(int line) {
    const int u = find_queen(line);
    const SwapLine& lone = plan_.lines[line];
    const auto [x, y, z] = lone.crossing(u, tables_.wrap);
    const auto is_lone = [&](int other) { return queens_on(other) == 1 ? 1 : 0; };
    const auto add = [&](int swap, int way, bool shares_queen) {
      bonuses_[swap] += SwapBonus::of_line(freed_by(line), lone.relations[way], shares_queen).bits;
      emptying_.push_back(swap);
    };
    if (queens_on(line) == 1) {
      const int others = is_lone(x) + is_lone(y) + is_lone(z);
      for (int way = 0; const int swap : {x, y, z}) add(swap, way++, others > is_lone(swap));
    } else if (lone.twin_of(u) != u && is_queen(lone.crossing(lone.twin_of(u), tables_.wrap))) {
      add(z, 2, false);
    }
  }

  // A swap is tried out only if the cells where emptied lines meet could decide which is the best.
  int64_t rank_with_lone_lines(int64_t best, int least_freed) {
    emptying_.clear();
    for (const int line : lone_) add_bonuses(line);
    uncertain_.clear();
    for (const int swap : emptying_) {
      const SwapBonus bonus = {std::exchange(bonuses_[swap], 0)};
      if (bonus.bits == 0) continue;
      const int freed = freed_by(swap) + bonus.white_offers();
      const int further =
          bonus.most_further_cells(tables_.lines_meet_twice, swap >= plan_.family_start[kDiagonals]);
      if (freed >= least_freed) best = std::max(best, swap_rank(freed - queens_on(swap), swap));
      if (const int64_t most = swap_rank(freed + further - queens_on(swap), swap); further > 0 && most > best)
        uncertain_.push_back(most);
    }
    const int leader = line_of_rank(best);
    for (const int64_t most : uncertain_) {
      if (most > best && line_of_rank(most) != leader)
        best = std::max(best, try_swap(line_of_rank(most), least_freed));
    }
    if (line_of_rank(best) == leader) return best;
    for (const int64_t most : uncertain_) {
      if (most > best && line_of_rank(most) == leader) return std::max(best, try_swap(leader, least_freed));
    }
    return best;
  }

  // The swap's exact rank, or 0. The board is left as it was.
  int64_t try_swap(int swap, int least_freed) {
    const int smaller = now_->armies[1 - larger_];
    swap_on(swap);
    const int freed = now_->armies[1 - larger_] - smaller;
    for (const int line : flipped_) now_->flip(line);
    return freed < least_freed ? 0 : swap_rank(freed - queens_on(swap), swap);
  }

  // Flips the line and those that it empties, and lists them all in flipped_.
  void swap_on(int swap) {
    now_->flip(swap);
    flipped_.assign(1, swap);
    for (const int line : lone_) {
      if (line == swap || queens_on(line) > 0) continue;
      now_->flip(line);
      flipped_.push_back(line);
    }
  }

  const Job& job_;
  const SwapPlan& plan_;
  const SwapTables tables_;
  const int lines_;
  const Offers<T> empty_;
  std::array<Offers<T>, 2> copies_;  // by the larger army's colour
  Offers<T>* now_ = nullptr;
  int larger_ = 1;
  int last_exchange_ = 0;
  std::vector<uint32_t> best_;

  std::vector<T> changes_;  // to B + W, by line
  std::vector<uint64_t> bonuses_;
  std::vector<int> queen_hints_;
  std::vector<int> lone_;
  std::vector<int> flipped_;
  std::vector<int> emptying_;       // the swaps that have a bonus, some more than once
  std::vector<int64_t> uncertain_;  // the greatest rank that each may have
};

}  // namespace peaceable::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
