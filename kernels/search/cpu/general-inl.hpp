// Annealing and swap search on a general board, with a restart to each byte of a vector.
#if defined(PEACEABLE_GENERAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PEACEABLE_GENERAL_INL
#undef PEACEABLE_GENERAL_INL
#else
#define PEACEABLE_GENERAL_INL
#endif

#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>

#include <array>
#include <cstring>

#include "kernels/search/general_plan.hpp"
#include "peaceable/search/tally.hpp"

HWY_BEFORE_NAMESPACE();
namespace peaceable::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Loops over all lanes are left to the compiler, which vectorises them.
class GeneralBatch {
 public:
  static constexpr int kLanes = kMaxLanes;

  GeneralBatch(const Job& job, const PlanView& plan, const GeneralTables& tables)
      : job_(job),
        plan_(plan),
        tables_(tables),
        lines_(plan.move_count()),
        memory_(
            hwy::AllocateAligned<uint32_t>(static_cast<size_t>(kLanes) * Lane::words(plan, tables.armies))),
        all_(lane(0)),
        best_(static_cast<size_t>(kLanes) * plan.colouring_words) {
    if (!memory_) throw std::bad_alloc();
  }

  // Runs kLanes restarts from `first`, and adds those that are wanted. False if it is cancelled.
  bool run(uint64_t first, Range wanted, const Cancelled& cancelled, Tally& tally) {
    place_ = static_cast<uint32_t>(first);
    for (int i = 0; i < kLanes; ++i) lane(i).start(plan_, tables_, first + i);
    best_value_.fill(-1);
    for (int step = 0; step < plan_.passes; ++step) {
      if ((step % 16 == 0 || tables_.cells > 4096) && cancelled()) return false;
      const RandomWords random = step_words(plan_.seed, first, step);
      if (step == (tables_.swaps ? 0 : plan_.first_settling_pass)) keep_those_that_are_best();
      if (tables_.swaps) {
        swap_step(random);
      } else {
        anneal_pass(plan_.cooling[step], random.x, step >= plan_.first_settling_pass);
      }
    }
    for (uint64_t restart = std::max(first, wanted.first); restart < std::min(first + kLanes, wanted.last);
         ++restart) {
      const auto i = static_cast<int>(restart - first);
      tally.add_restart(job_, restart, best_value_[i],
                        {best_of(i), static_cast<size_t>(plan_.colouring_words)});
      tally.line_scores += static_cast<uint64_t>(lines_) * plan_.passes;
    }
    return true;
  }

 private:
  using Lane = GeneralLane<kLanes>;
  using Tag = hn::CappedTag<uint8_t, kLanes>;
  using Bytes = hn::Vec<Tag>;
  static constexpr int kWidth = hn::MaxLanes(Tag());
  // Two vectors share the reading of a table.
  static constexpr int kVectors = std::min(kLanes / kWidth, 2);
  template <class T>
  struct alignas(64) ByLane : std::array<T, kLanes> {};

  // What a line would lose, and gain for the army that it is tried for.
  struct Trial {
    ByLane<int32_t> lost;
    ByLane<int32_t> gained;
    ByLane<uint8_t> key;  // of that army: its colour ^ the order, or 0 if no army has an offer
  };
  // The same for at most 255 cells.
  struct ShortTrial {
    ByLane<uint8_t> lost, gained, key;
  };

  Lane lane(int i) const { return {memory_.get(), plan_, tables_.armies, i}; }
  uint32_t* best_of(int i) { return &best_[static_cast<size_t>(i) * plan_.colouring_words]; }

  void keep_those_that_are_best() {
    ByLane<int32_t> values;
    std::copy_n(all_.sizes, kLanes, values.begin());
    for (int army = 1; army < tables_.armies; ++army) {
      for (int i = 0; i < kLanes; ++i) values[i] = std::min(values[i], all_.sizes[army * kLanes + i]);
    }
    for (int i = 0; i < kLanes; ++i) {
      if (values[i] <= best_value_[i]) continue;
      best_value_[i] = values[i];
      lane(i).pack(lines_, lines_, best_of(i));
    }
  }

  // Calls visit(vector, a colour of each cell, where its other lines differ from that) for some crossings.
  template <bool kSimple, class Visit>
  static HWY_INLINE const Crossing* for_each_cell(const uint8_t* colours, const Crossing* next,
                                                  const Crossing* last, const Visit& visit) {
    if constexpr (kSimple) last = std::min(last, next + UINT8_MAX);
    for (int cells = 0; next < last && (kSimple || cells < UINT8_MAX); ++cells, ++next) {
      std::array<Bytes, kVectors> colour;
      std::array<Bytes, kVectors> others;
      const auto load = [&](uint32_t named, int v) HWY_ATTR {
        return hn::Load(Tag(), colours + Lane::row(named) + ptrdiff_t{v} * kWidth);
      };
      for (int v = 0; v < kVectors; ++v) {
        colour[v] = load(next->x, v);
        others[v] = hn::Or(hn::Xor(colour[v], load(next->y, v)), hn::Xor(colour[v], load(next->z, v)));
      }
      while (!kSimple && next->cell < 0) {
        ++next;
        for (int v = 0; v < kVectors; ++v) {
          for (const uint32_t named : {next->x, next->y, next->z})
            others[v] = hn::Or(others[v], hn::Xor(colour[v], load(named, v)));
        }
      }
      for (int v = 0; v < kVectors; ++v) visit(v, colour[v], others[v]);
    }
    return next;
  }

  // Counts on from `next`, for the lanes from `first` that fit the vectors, and returns where it stopped.
  template <bool kSimple, bool kTwoArmies>
  const Crossing* count_offers(int line, const Crossing* next, const Crossing* last, int order, int first,
                               ShortTrial& trial) const {
    const Tag d;
    const auto where = [&](auto mask) HWY_ATTR { return hn::VecFromMask(d, mask); };
    const Bytes orders = hn::Set(d, order);
    std::array<Bytes, kVectors> own;
    std::array<Bytes, kVectors> lost;
    std::array<Bytes, kVectors> gained;
    std::array<Bytes, kVectors> key;
    for (int v = 0; v < kVectors; ++v) {
      own[v] = hn::Load(d, &all_.colours[line * kLanes + first + v * kWidth]);
      lost[v] = gained[v] = hn::Zero(d);
      key[v] = hn::Load(d, &trial.key[first + v * kWidth]);
    }
    next = for_each_cell<kSimple>(
        all_.colours + first, next, last, [&](int v, Bytes colour, Bytes others) HWY_ATTR {
          const Bytes agree = where(hn::Eq(others, hn::Zero(d)));
          if constexpr (kTwoArmies) {
            // Until the end these count the offers to both armies, and to army 1.
            lost[v] = hn::Sub(lost[v], agree);
            gained[v] = hn::Add(gained[v], hn::And(agree, colour));
          } else {
            const Bytes held = hn::And(agree, where(hn::Eq(colour, own[v])));
            const Bytes offered = hn::And(hn::Xor(agree, held), hn::Xor(colour, orders));
            const Bytes greatest = hn::Max(key[v], offered);
            lost[v] = hn::Sub(lost[v], held);
            gained[v] = hn::Sub(hn::And(gained[v], where(hn::Eq(greatest, key[v]))),
                                where(hn::Eq(greatest, offered)));
            key[v] = greatest;
          }
        });
    for (int v = 0; v < kVectors; ++v) {
      if constexpr (kTwoArmies) {
        const Bytes to_other =
            hn::IfThenElse(hn::Eq(own[v], hn::Zero(d)), gained[v], hn::Sub(lost[v], gained[v]));
        lost[v] = hn::Sub(lost[v], to_other);
        gained[v] = to_other;
      } else {
        gained[v] = hn::IfThenZeroElse(hn::Eq(key[v], hn::Zero(d)), gained[v]);
      }
      hn::Store(lost[v], d, &trial.lost[first + v * kWidth]);
      hn::Store(gained[v], d, &trial.gained[first + v * kWidth]);
      hn::Store(key[v], d, &trial.key[first + v * kWidth]);
    }
    return next;
  }

  template <bool kSimple, bool kTwoArmies>
  void try_line(int line, int order, Trial& trial) const {
    const GeneralLine own = tables_.lines[line];
    const Crossing* const last = tables_.crossings + own.last;
    ShortTrial part;
    part.key.fill(0);
    const auto count_from = [&](const Crossing* next) HWY_ATTR {
      const Crossing* end = next;
      for (int first = 0; first < kLanes; first += kVectors * kWidth)
        end = count_offers<kSimple, kTwoArmies>(line, next, last, order, first, part);
      return end;
    };
    const Crossing* next = count_from(tables_.crossings + own.first);
    for (int i = 0; i < kLanes; ++i) {
      trial.lost[i] = own.alone + part.lost[i];
      trial.gained[i] = own.alone + part.gained[i];
    }
    for (trial.key = part.key; next < last; trial.key = part.key) {
      next = count_from(next);
      for (int i = 0; i < kLanes; ++i) {
        trial.lost[i] += part.lost[i];
        trial.gained[i] = (part.key[i] == trial.key[i] ? trial.gained[i] : own.alone) + part.gained[i];
      }
    }
  }

  // Gives the line to army `to` in the lanes that accept it.
  template <bool kTwoArmies>
  void accept(int line, const Trial& trial, const ByLane<uint8_t>& to, Pass cooling, const int32_t* noise,
              bool settling) {
    const hn::CappedTag<int32_t, kLanes> d;
    const hn::Rebind<uint8_t, decltype(d)> bytes;
    const int armies = kTwoArmies ? 2 : tables_.armies;
    int32_t* const sizes = all_.sizes;
    uint8_t* const colours = all_.colours + ptrdiff_t{line} * kLanes;
    const auto clamped = [&](auto x, int limit)
                             HWY_ATTR { return hn::Min(hn::Max(x, hn::Set(d, -limit)), hn::Set(d, limit)); };
    for (int i = 0; i < kLanes; i += hn::MaxLanes(d)) {
      const auto giver = hn::PromoteTo(d, hn::Load(bytes, colours + i));
      const auto taker = hn::PromoteTo(d, hn::Load(bytes, &to[i]));
      const auto lost = hn::Load(d, &trial.lost[i]);
      const auto gained = hn::Load(d, &trial.gained[i]);
      const auto of_army = [&](auto which, int army, auto x)
                               HWY_ATTR { return hn::IfThenElseZero(hn::Eq(which, hn::Set(d, army)), x); };
      auto lead = hn::Zero(d);
      for (int army = 0; army < armies; ++army) {
        const auto size = hn::Load(d, sizes + ptrdiff_t{army} * kLanes + i);
        lead = hn::Add(lead, hn::Sub(of_army(taker, army, size), of_army(giver, army, size)));
      }
      // These are general_move_loss and allowed_loss.
      const auto moved = hn::Add(lost, gained);
      const auto tilt = hn::ShiftRight<9>(
          hn::Mul(clamped(hn::Add(hn::Add(lead, lead), moved), kMaxLead), hn::Set(d, cooling.slack)));
      const auto loss =
          hn::Add(hn::ShiftLeft<8>(hn::Sub(lost, gained)), hn::Mul(moved, clamped(tilt, kMaxPull)));
      const auto allowed =
          hn::ShiftRightSame(hn::Mul(hn::LoadU(d, noise + i), hn::Set(d, cooling.heat)), cooling.shift);
      const auto stays = hn::Or(hn::Gt(loss, allowed), hn::Eq(giver, taker));
      hn::Store(hn::DemoteTo(bytes, hn::IfThenElse(stays, giver, taker)), bytes, colours + i);
      const auto less = hn::IfThenZeroElse(stays, lost);
      const auto more = hn::IfThenZeroElse(stays, gained);
      auto value = hn::Set(d, INT32_MAX);
      for (int army = 0; army < armies; ++army) {
        int32_t* const at = sizes + ptrdiff_t{army} * kLanes + i;
        const auto size =
            hn::Add(hn::Load(d, at), hn::Sub(of_army(taker, army, more), of_army(giver, army, less)));
        hn::Store(size, d, at);
        value = hn::Min(value, size);
      }
      if (!settling) continue;
      const auto best = hn::Load(d, &best_value_[i]);
      hn::Store(hn::IfThenElse(hn::Gt(value, best), hn::Set(d, line), hn::Load(d, &best_line_[i])), d,
                &best_line_[i]);
      hn::Store(hn::Max(value, best), d, &best_value_[i]);
    }
  }

  template <bool kSimple, bool kTwoArmies>
  void anneal_lines(Pass cooling, uint32_t word, bool settling) {
    Trial trial;
    ByLane<uint8_t> to;
    const auto armies = static_cast<uint16_t>(tables_.armies);
    for (int line = 0; line < lines_; ++line) {
      const uint32_t draw = line_draw(word, line);
      const int order = army_order(draw);
      try_line<kSimple, kTwoArmies>(line, order, trial);
      const uint8_t* const colours = all_.colours + ptrdiff_t{line} * kLanes;
      const uint8_t* const random = tables_.bytes + second_place(draw, place_);
      for (int i = 0; i < kLanes; ++i) {
        const uint8_t any = static_cast<uint16_t>(random[i] * armies) >> 8U;
        to[i] = kTwoArmies ? colours[i] ^ 1U : trial.key[i] != 0 ? trial.key[i] ^ order : any;
      }
      accept<kTwoArmies>(line, trial, to, cooling, plan_.noise + first_place(draw, place_), settling);
    }
  }

  // A line changes at most once in a pass, so a best board need not be copied until the pass ends.
  void anneal_pass(Pass cooling, uint32_t word, bool settling) {
    if (settling) std::memcpy(all_.scratch, all_.colours, static_cast<size_t>(lines_) * kLanes);
    best_line_.fill(-1);
    if (tables_.armies == 2) {
      tables_.is_simple ? anneal_lines<true, true>(cooling, word, settling)
                        : anneal_lines<false, true>(cooling, word, settling);
    } else {
      tables_.is_simple ? anneal_lines<true, false>(cooling, word, settling)
                        : anneal_lines<false, false>(cooling, word, settling);
    }
    for (int i = 0; i < kLanes; ++i) {
      if (best_line_[i] >= 0) lane(i).pack(lines_, best_line_[i], best_of(i));
    }
  }

  void price_lines(const ByLane<uint8_t>& armies, uint32_t word) const {
    const Tag d;
    const Lane all = all_;
    for (int line = 0; line < lines_; ++line) {
      const uint8_t* const random = tables_.bytes + first_place(line_draw(word, line), place_);
      for (int i = 0, at = line * kLanes; i < kLanes; i += kWidth, at += kWidth) {
        const Bytes tabu = hn::Load(d, all.tabu + at);
        const Bytes noise = hn::And(hn::LoadU(d, random + i), hn::Set(d, kCostNoise - 1));
        const Bytes cost = hn::Add(hn::Add(hn::Load(d, all.queen_costs + at), noise),
                                   hn::IfThenZeroElse(hn::Eq(tabu, hn::Zero(d)), hn::Set(d, kTabuCost)));
        hn::Store(hn::IfThenZeroElse(hn::Eq(hn::Load(d, all.colours + at), hn::Load(d, &armies[i])), cost), d,
                  all.scratch + at);
        hn::Store(hn::SaturatedSub(tabu, hn::Set(d, 1)), d, all.tabu + at);
      }
    }
  }

  // Of at most 256 cells, for the lanes from `first` that fit the vectors. The key is the cost less 1, so
  // that an army's own cells, which cost nothing, come last.
  template <bool kSimple>
  void find_cheapest(int first_cell, int first, ByLane<uint8_t>& keys, ByLane<uint8_t>& places) const {
    const Tag d;
    const uint8_t* const costs = all_.scratch + first;
    std::array<Bytes, kVectors> least;
    std::array<Bytes, kVectors> since;  // the cells after the cheapest
    least.fill(hn::Set(d, UINT8_MAX));
    since.fill(hn::Zero(d));
    const int count = std::min(tables_.cells - first_cell, 256);
    const CellLines* next = tables_.cell_lines + tables_.first_cell_lines[first_cell];
    const auto cost_of = [&](const CellLines& four, int v) HWY_ATTR {
      const auto load = [&](uint32_t named) HWY_ATTR {
        return hn::Load(d, costs + Lane::row(named) + ptrdiff_t{v} * kWidth);
      };
      return hn::SaturatedAdd(hn::SaturatedAdd(load(four.a), load(four.b)),
                              hn::SaturatedAdd(load(four.c), load(four.d)));
    };
    for (int cell = first_cell; cell < first_cell + count; ++cell) {
      const CellLines* const last =
          kSimple ? next + 1 : tables_.cell_lines + tables_.first_cell_lines[cell + 1];
      for (int v = 0; v < kVectors; ++v) {
        Bytes cost = cost_of(*next, v);
        for (const CellLines* more = next + 1; more < last; ++more)
          cost = hn::SaturatedAdd(cost, cost_of(*more, v));
        const Bytes lesser = hn::Min(least[v], hn::Sub(cost, hn::Set(d, 1)));
        since[v] = hn::IfThenElseZero(hn::Eq(lesser, least[v]), hn::Add(since[v], hn::Set(d, 1)));
        least[v] = lesser;
      }
      next = last;
    }
    for (int v = 0; v < kVectors; ++v) {
      hn::Store(least[v], d, &keys[first + v * kWidth]);
      hn::Store(hn::Sub(hn::Set(d, count - 1), since[v]), d, &places[first + v * kWidth]);
    }
  }

  void swap_step(RandomWords random) {
    ByLane<uint8_t> armies;
    const uint8_t* const for_armies = tables_.bytes + first_place(random.y, place_);
    for (int i = 0; i < kLanes; ++i) armies[i] = lane(i).short_army(tables_, for_armies[i], best_value_[i]);
    price_lines(armies, random.x);
    ByLane<int32_t> cheapest;  // its key above its cell
    cheapest.fill(INT32_MAX);
    for (int first_cell = 0; first_cell < tables_.cells; first_cell += 256) {
      ByLane<uint8_t> keys;
      ByLane<uint8_t> places;
      for (int first = 0; first < kLanes; first += kVectors * kWidth) {
        tables_.is_simple ? find_cheapest<true>(first_cell, first, keys, places)
                          : find_cheapest<false>(first_cell, first, keys, places);
      }
      for (int i = 0; i < kLanes; ++i)
        cheapest[i] = std::min(cheapest[i], keys[i] << kCellBits | (first_cell + places[i]));
    }
    const uint8_t* const for_tabu = tables_.bytes + second_place(random.y, place_);
    const GeneralTables tables = tables_;
    for (int i = 0; i < kLanes; ++i)
      lane(i).take_cell(tables, cheapest[i] & ((1 << kCellBits) - 1), armies[i],
                        1 + byte_below(for_tabu[i], tables.tabu_steps));
    keep_those_that_are_best();
  }

  ByLane<int32_t> best_value_{};
  ByLane<int32_t> best_line_{};  // after which this pass had the best board, or −1
  const Job& job_;
  const PlanView& plan_;
  const GeneralTables& tables_;
  int lines_;
  uint32_t place_ = 0;                            // of the first lane, in the tables of noise
  hwy::AlignedFreeUniquePtr<uint32_t[]> memory_;  // NOLINT(modernize-avoid-c-arrays): Highway's type
  Lane all_;                                      // the first lane, whose rows run on into the others
  std::vector<uint32_t> best_;
};

}  // namespace peaceable::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
