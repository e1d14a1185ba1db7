// Annealing and swap search on general boards. Every offer is counted anew, cell by cell.
#include "peaceable/board/checker.hpp"
#include "peaceable/board/incidence.hpp"
#include "peaceable/search/cooling.hpp"
#include "peaceable/search/general_rules.hpp"
#include "peaceable/search/reference.hpp"

namespace peaceable {
namespace {

class GeneralRestart {
 public:
  GeneralRestart(const Job& job, uint64_t restart)
      : job_(job),
        restart_(restart),
        place_(static_cast<uint32_t>(restart)),
        incidence_(incidence_of(job.board)),
        colours_(incidence_->lines(), kOpenLine),
        sizes_(job.board.armies),
        tabu_until_(incidence_->lines()) {
    if (const int starts = static_cast<int>(job.starts.size()); starts > 0)
      colours_ = colours_over(position_of(job.starts[start_choice(job.seed, restart, starts)]));
    for (int line = 0; line < incidence_->lines(); ++line) {
      if (colours_[line] == kOpenLine)
        colours_[line] =
            random_below(start_colours(job.seed, restart, line / 4).of_family(line % 4), job.board.armies);
    }
    for (const uint8_t army : queens_under(job.board, colours_).cells) {
      if (army != 0) ++sizes_[army - 1];
    }
  }

  void anneal_pass(int pass, Pass cooling) {
    const bool settling = pass >= job_.schedule.explore.passes;
    if (settling) keep_if_best();
    const uint32_t word = step_words(job_.seed, restart_, pass).x;
    for (int line = 0; line < incidence_->lines(); ++line) {
      const uint32_t draw = line_draw(word, line);
      const Offers offers = offers_of(line);
      const int from = colours_[line];
      const int to = army_to_try(offers, from, draw);
      const int loss =
          general_move_loss(cooling.slack, sizes_[from], offers.to(from), sizes_[to], offers.to(to));
      if (loss > allowed_loss(cooling, noise_table()[first_place(draw, place_)])) continue;
      recolour(line, to);
      if (settling) keep_if_best();
    }
  }

  void swap_step(int step) {
    keep_if_best();
    const RandomWords random = step_words(job_.seed, restart_, step);
    int army = byte_below(noise_bytes()[first_place(random.y, place_)], job_.board.armies);
    while (sizes_[army] > best_value_) army = (army + 1) % job_.board.armies;
    const int tabu_steps = 1 + byte_below(noise_bytes()[second_place(random.y, place_)], job_.tabu_steps);
    for (const int line : incidence_->lines_through[cheapest_cell(army, step, random.x)]) {
      recolour(line, army);
      tabu_until_[line] = step + tabu_steps;
    }
    keep_if_best();
  }

  void add_to(Tally& tally, int steps) const {
    tally.add_restart(job_, restart_, best_value_, pack_colours(best_));
    tally.line_scores += uint64_t{best_.size()} * steps;
  }

 private:
  struct Offers {
    std::array<int, kMaxArmies> shared{};  // of the cells that have other lines
    int alone = 0;                         // the rest

    int to(int army) const { return shared[army] + alone; }
  };

  Offers offers_of(int line) const {
    Offers offers;
    for (const int cell : incidence_->cells_on[line]) {
      const std::vector<int>& lines = incidence_->lines_through[cell];
      if (lines.size() == 1) {
        ++offers.alone;
        continue;
      }
      const uint8_t colour = colours_[lines[lines[0] == line ? 1 : 0]];
      if (std::ranges::all_of(lines, [&](int other) { return other == line || colours_[other] == colour; }))
        ++offers.shared[colour];
    }
    return offers;
  }

  int army_to_try(const Offers& offers, int own, uint32_t draw) const {
    if (job_.board.armies == 2) return 1 - own;
    int chosen = byte_below(noise_bytes()[second_place(draw, place_)], job_.board.armies);
    for (int army = 0, greatest = 0; army < job_.board.armies; ++army) {
      if (army == own || offers.shared[army] == 0 || (army ^ army_order(draw)) < greatest) continue;
      greatest = army ^ army_order(draw);
      chosen = army;
    }
    return chosen;
  }

  int cheapest_cell(int army, int step, uint32_t word) const {
    std::vector<int> costs(incidence_->lines());
    for (int line = 0; line < incidence_->lines(); ++line) {
      if (colours_[line] == army) continue;
      costs[line] = cost_of_queens(offers_of(line).to(colours_[line])) +
                    noise_bytes()[first_place(line_draw(word, line), place_)] % kCostNoise +
                    (step > 0 && step <= tabu_until_[line] ? kTabuCost : 0);
    }
    std::pair<int, int> cheapest = {kMaxCellCost + 1, 0};
    for (int cell = 0; cell < job_.board.cells(); ++cell) {
      int cost = 0;
      for (const int line : incidence_->lines_through[cell]) cost += costs[line];
      if (cost > 0) cheapest = std::min(cheapest, {std::min(cost, kMaxCellCost), cell});
    }
    return cheapest.second;
  }

  void recolour(int line, int to) {
    const Offers offers = offers_of(line);
    sizes_[colours_[line]] -= offers.to(colours_[line]);
    sizes_[to] += offers.to(to);
    colours_[line] = to;
  }

  void keep_if_best() {
    if (smallest(sizes_) <= best_value_) return;
    best_value_ = smallest(sizes_);
    best_ = colours_;
  }

  const Job& job_;
  uint64_t restart_;
  uint32_t place_;  // in the tables of noise
  std::shared_ptr<const Incidence> incidence_;
  LineColours colours_;
  ArmySizes sizes_;
  std::vector<int> tabu_until_;  // the last step at which each line is tabu
  LineColours best_;
  int best_value_ = -1;
};

}  // namespace

bool add_general_restart(const Job& job, uint64_t restart, const Cancelled& cancelled, Tally& tally) {
  GeneralRestart search(job, restart);
  const std::vector<Pass> passes = cooling_passes(job);
  for (int step = 0; step < general_steps(job); ++step) {
    if (cancelled()) return false;
    job.method == Method::kSwap ? search.swap_step(step) : search.anneal_pass(step, passes[step]);
  }
  search.add_to(tally, general_steps(job));
  return true;
}

}  // namespace peaceable
