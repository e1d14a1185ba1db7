#include "kernels/proof/general_decider.hpp"

#include <fmt/format.h>

#include "peaceable/board/checker.hpp"
#include "peaceable/errors.hpp"
#include "peaceable/search/reference.hpp"
#include "proof/general/tree_search.hpp"

namespace peaceable::proof::general {
namespace {

class GeneralDecider final : public Decider {
 public:
  explicit GeneralDecider(const Question& question)
      : question_(question), units_(question.board), tree_(units_) {}

  // Each unit has counts of its own, so that its audits do not depend on the units before it.
  Findings decide(Range units, size_t /*stride*/, const Cancelled& cancelled) override {
    Findings findings;
    for (uint64_t unit = units.first; unit < units.last && !findings.board; ++unit) {
      leave_if(cancelled);
      Counts counts = {.pairs = 1};
      if (auto found = tree_.search(units_.roots[unit], question_.target, counts, cancelled))
        findings.board.emplace(std::move(*found));
      findings.counts.add(counts);
    }
    return findings;
  }

  // The boards are short restarts of the reference searches, so their roots may lie in any range.
  Controls plant(Range range, const Cancelled& cancelled) override {
    constexpr uint64_t kPlants = 256;
    Job job = make_job(question_.board, question_.board.armies == 2 ? Method::kAnneal : Method::kSwap,
                       question_.seed);
    job.schedule.explore.passes = job.schedule.settle.passes = 24;
    job.step_limit = 48;
    Controls controls;
    for (uint64_t i = kPlants * range.first / units_.count(); i < kPlants * range.last / units_.count();
         ++i) {
      const std::optional<Tally> restart = run_reference(job, {i, i + 1}, cancelled);
      if (!restart) throw Stopped();
      if (restart->best_value > 0)
        controls.add({1, follow(Certificate(restart->best), "a planted board", cancelled)});
    }
    return controls;
  }

  void require_found(const Certificate& board, const Cancelled& cancelled) override {
    follow(board, "the best board", cancelled);
  }

 private:
  // Returns the least margin.
  int follow(const Certificate& board, const char* what, const Cancelled& cancelled) {
    LineColours colours = colours_over(position_of(board.colouring()));
    std::ranges::replace(colours, kOpenLine, 0);
    const std::optional<int> margin =
        tree_.follow(units_.order.least_image(colours), board.value(), cancelled);
    if (!margin)
      throw CheckError(fmt::format("the proof is unsound: it misses {}, of value {}", what, board.value()));
    return *margin;
  }

  Question question_;
  GeneralUnits units_;
  GeneralTree tree_;
};

}  // namespace

std::unique_ptr<Decider> make_general_decider(const Question& question) {
  return std::make_unique<GeneralDecider>(question);
}

}  // namespace peaceable::proof::general
