// Annealing and swap search on a general board, with a restart to each thread.
//
// A warp's threads read the same entry of a table, and then neighbouring bytes of their state. The state lies
// in global memory, where the cache keeps it, so a board of any size fits and a restart can span launches.
#pragma once

#include "kernels/search/general_plan.hpp"
#include "kernels/search/gpu/launch.hpp"

namespace peaceable {

template <class Threads>
class GeneralLanes {
 public:
  PEACEABLE_INLINE GeneralLanes(Threads& threads, const Launch& launch)
      : launch_(launch),
        plan_(launch.plan),
        tables_(launch.general),
        slot_(kWarpSize * threads.block() + threads.index()),
        place_(static_cast<uint32_t>(launch.first_restart) + slot_),
        lane_(launch.saved(launch.slots, kBest) +
                  static_cast<size_t>(kWarpSize * threads.block()) * Lane::words(plan_, tables_.armies),
              plan_, tables_.armies, threads.index()) {}

  PEACEABLE_INLINE void run() {
    const uint64_t restart = launch_.first_restart + slot_;
    if (launch_.first_step == 0) {
      lane_.start(plan_, tables_, restart);
    } else {
      best_value_ = launch_.states[slot_].best_value;
    }
    PEACEABLE_NO_UNROLL
    for (int step = launch_.first_step; step < launch_.last_step; ++step) {
      const RandomWords random = step_words(plan_.seed, restart, step);
      if (step == (tables_.swaps ? 0 : plan_.first_settling_pass)) keep_if_best();
      if (tables_.swaps) {
        swap_step(random);
      } else if (tables_.armies == 2) {
        anneal_pass<true>(step, random.x);
      } else {
        anneal_pass<false>(step, random.x);
      }
    }
    launch_.states[slot_] = {0, 0, best_value_, launch_.last_step,
                             launch_.last_step == plan_.passes ? 1U : 0U};
  }

 private:
  using Lane = GeneralLane<kWarpSize>;

  // Reads this lane's byte of a line that a table names.
  PEACEABLE_INLINE static auto rows_of(const uint8_t* first) {
    return [rows = opaque(first)](uint32_t named) -> uint32_t { return rows[Lane::row(named)]; };
  }

  PEACEABLE_INLINE void keep_if_best() {
    const int value = lane_.value(tables_.armies);
    if (value <= best_value_) return;
    best_value_ = value;
    lane_.pack(plan_.move_count(), plan_.move_count(), launch_.saved(slot_, kBest));
  }

  // Calls visit(a colour, whether all the other lines have it) for each cell of the line that has other
  // lines.
  template <class Visit>
  PEACEABLE_INLINE void for_each_cell(GeneralLine line, const Visit& visit) const {
    const auto colours = rows_of(lane_.colours);
    const Crossing* next = tables_.crossings + line.first;
    const auto read = [&](uint32_t& others) {
      const auto crossing = load_aligned<Crossing, 16>(next++);
      const uint32_t colour = colours(crossing.x);
      others = logic<kNotAllEqual>(colour, colours(crossing.y), colours(crossing.z));
      return colour;
    };
    uint32_t others = 0;
    if (tables_.is_simple) {
      PEACEABLE_UNROLL_FOUR
      for (int left = line.last - line.first; left > 0; --left) {
        const uint32_t colour = read(others);
        visit(colour, others == 0);
      }
      return;
    }
    PEACEABLE_NO_UNROLL
    while (next < tables_.crossings + line.last) {
      const uint32_t colour = read(others);
      while (next[-1].cell < 0) {
        uint32_t more = 0;
        others |= read(more) ^ colour;
        others |= more;
      }
      visit(colour, others == 0);
    }
  }

  struct Trial {
    uint32_t army;
    int lost;
    int gained;
  };

  PEACEABLE_INLINE Trial try_other_army(GeneralLine line, uint32_t own) const {
    int both = 0;
    int to_second = 0;
    for_each_cell(line, [&](uint32_t colour, bool agree) {
      both += agree ? 1 : 0;
      to_second += agree ? static_cast<int>(colour) : 0;
    });
    const int gained = own == 0 ? to_second : both - to_second;
    return {own ^ 1U, both - gained, gained};
  }

  PEACEABLE_INLINE Trial try_any_army(GeneralLine line, uint32_t own, uint32_t draw) const {
    const uint32_t order = army_order(draw);
    Trial trial = {0, 0, 0};
    for_each_cell(line, [&](uint32_t colour, bool agree) {
      trial.lost += agree && colour == own ? 1 : 0;
      const uint32_t key = agree && colour != own ? colour ^ order : 0;
      trial.gained = (key > trial.army ? 0 : trial.gained) + (key >= trial.army ? 1 : 0);
      trial.army = greater(key, trial.army);
    });
    if (trial.army != 0) return {trial.army ^ order, trial.lost, trial.gained};
    return {static_cast<uint32_t>(byte_below(tables_.bytes[second_place(draw, place_)], tables_.armies)),
            trial.lost, 0};
  }

  // A line changes at most once in a pass, so a best board need not be copied until the pass ends.
  template <bool kTwoArmies>
  PEACEABLE_INLINE void anneal_pass(int pass, uint32_t word) {
    const Pass cooling = plan_.cooling[pass];
    const int lines = plan_.move_count();
    int best_line = -1;
    PEACEABLE_NO_UNROLL
    for (int number = 0; number < lines; ++number) {
      const auto line = load_aligned<GeneralLine, 16>(tables_.lines + number);
      const uint32_t draw = line_draw(word, number);
      const uint32_t own = lane_.colours[number * kWarpSize];
      lane_.scratch[number * kWarpSize] = own;
      const Trial trial = kTwoArmies ? try_other_army(line, own) : try_any_army(line, own, draw);
      const int giver = lane_.sizes[own * kWarpSize];
      const int taker = lane_.sizes[trial.army * kWarpSize];
      const int lost = trial.lost + line.alone;
      const int gained = trial.gained + line.alone;
      if (trial.army == own || general_move_loss(cooling.slack, giver, lost, taker, gained) >
                                   allowed_loss(cooling, plan_.noise[first_place(draw, place_)]))
        continue;
      lane_.colours[number * kWarpSize] = trial.army;
      lane_.sizes[own * kWarpSize] = giver - lost;
      lane_.sizes[trial.army * kWarpSize] = taker + gained;
      // Only an army that has just passed the best value can raise it, and before settling that is −1.
      if (taker > best_value_ || taker + gained <= best_value_) continue;
      if (const int value = lane_.value(tables_.armies); value > best_value_) {
        best_value_ = value;
        best_line = number;
      }
    }
    if (best_line >= 0) lane_.pack(lines, best_line, launch_.saved(slot_, kBest));
  }

  PEACEABLE_INLINE void price_lines(int army, uint32_t word) const {
    PEACEABLE_NO_UNROLL
    for (int line = 0, at = 0; line < plan_.move_count(); ++line, at += kWarpSize) {
      const uint8_t tabu = lane_.tabu[at];
      const int cost = lane_.queen_costs[at] + (tabu > 0 ? kTabuCost : 0) +
                       tables_.bytes[first_place(line_draw(word, line), place_)] % kCostNoise;
      lane_.scratch[at] = lane_.colours[at] == army ? 0 : cost;
      if (tabu > 0) lane_.tabu[at] = tabu - 1;
    }
  }

  // The key is the cost less 1, above the cell, so that an army's own cells, which cost nothing, come last.
  PEACEABLE_INLINE int cheapest_cell() const {
    const auto costs = rows_of(lane_.scratch);
    const CellLines* next = tables_.cell_lines;
    const auto read = [&]() -> uint32_t {
      const auto four = load_aligned<CellLines, 16>(next++);
      return costs(four.a) + costs(four.b) + costs(four.c) + costs(four.d);
    };
    uint32_t least = UINT32_MAX;
    const auto consider = [&](uint32_t cost, int cell) {
      least = lesser(least, ((lesser(cost, kMaxCellCost) - 1) << kCellBits) + cell);
    };
    if (tables_.is_simple) {
      PEACEABLE_UNROLL_FOUR
      for (int cell = 0; cell < tables_.cells; ++cell) consider(read(), cell);
    } else {
      PEACEABLE_NO_UNROLL
      for (int cell = 0; cell < tables_.cells; ++cell) {
        uint32_t cost = 0;
        while (next < tables_.cell_lines + tables_.first_cell_lines[cell + 1]) cost += read();
        consider(cost, cell);
      }
    }
    return static_cast<int>(least % (1U << kCellBits));
  }

  PEACEABLE_INLINE void swap_step(RandomWords random) {
    const int army = lane_.short_army(tables_, tables_.bytes[first_place(random.y, place_)], best_value_);
    price_lines(army, random.x);
    lane_.take_cell(tables_, cheapest_cell(), army,
                    1 + byte_below(tables_.bytes[second_place(random.y, place_)], tables_.tabu_steps));
    keep_if_best();
  }

  const Launch& launch_;
  const PlanView& plan_;
  GeneralTables tables_;
  int slot_;
  uint32_t place_;  // in the tables of noise
  Lane lane_;
  int best_value_ = -1;
};

}  // namespace peaceable
