#include "kernels/proof/grid_decider.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "kernels/device/simd_target.hpp"
#include "kernels/proof/flow_audit.hpp"
#include "peaceable/search/rules.hpp"
#include "proof/grid/diagonals.hpp"
#include "proof/grid/plants.hpp"
#include "proof/grid/symmetries.hpp"
#include "proof/seeded_fault.hpp"

namespace peaceable::proof::on_grid {
namespace {

constexpr int kPlantsPerAudit = 32;

// Thrown to leave a unit from the depths of a search.
struct Found : std::exception {};

uint64_t checksum_of(uint64_t key, const Masks& lines) {
  const auto words = std::bit_cast<std::array<uint32_t, 2 * kFamilies>>(lines);
  return result_checksum(key, 0, words.data(), words.size());
}

class GridDecider final : public Decider {
 public:
  GridDecider(const Question& question, const ProofHardware& hardware, const Cancelled& cancelled)
      : question_(question),
        n_(question.board.side()),
        units_(question),
        batches_(n_, simd_target_named(hardware.simd)),
        tree_search_(hardware.gpu ? make_gpu_tree_search(batches_, *hardware.gpu)
                                  : make_cpu_tree_search(batches_)) {
    begin(question.least_armies(), std::nullopt, cancelled);
    for (const Split split : units_.splits) {
      if (is_open(n_, split, least_)) weights_of(split);
    }
  }

  Findings decide(Range units, size_t stride, const Cancelled& cancelled) override {
    begin(question_.least_armies(), std::nullopt, cancelled);
    try {
      size_t waiting = 0;
      for (uint64_t number = units.first; number < units.last; ++number) {
        waiting += list_roots(number, stride);
        if (waiting < tree_search_->roots_at_once() && number + 1 < units.last) continue;
        descend();
        waiting = 0;
      }
    } catch (const Found&) {
      return std::move(findings_);
    }
    return std::move(findings_);
  }

  Controls plant(Range range, const Cancelled& cancelled) override {
    Controls controls;
    for (const LocalOptimum& plant : choose_plants(units_, range, question_, cancelled)) {
      if (follow(plant.lines, plant.armies, cancelled) == 0)
        throw CheckError(fmt::format(
            "the proof is unsound: it misses a planted board of {} and {} queens, with lines {:#x}",
            plant.armies.black, plant.armies.white, fmt::join(plant.lines, " ")));
      controls.add(margins_of_plant());
      if (controls.planted % kPlantsPerAudit == 1) controls.audited += audit_root_of(plant.lines, cancelled);
    }
    return controls;
  }

  // It follows each image, and the weights of those that the units list must make up the board's whole class.
  void require_found(const Certificate& board, const Cancelled& cancelled) override {
    const std::vector<Masks> all = images_of(masks_of(board.colouring()), n_, !question_.against);
    const std::set<Masks> images(all.begin(), all.end());
    const Armies least = question_.against ? board.armies() : Armies{board.value(), board.value()};
    uint64_t colourings = 0;
    for (const Masks& image : images) colourings += follow(image, least, cancelled);
    if (colourings != images.size())
      throw CheckError(fmt::format("the proof is unsound: it misses the best board, of value {}",
                                   question_.value_of(board.armies())));
  }

 private:
  void begin(Armies least, const std::optional<Masks>& planted, const Cancelled& cancelled) {
    least_ = least;
    planted_ = planted;
    cancelled_ = &cancelled;
    findings_ = {};
    least_slacks_.clear();
    branches_.clear();
  }

  const Weights& weights_of(Split split) {
    if (!weights_by_split_.contains(split))
      weights_by_split_[split] =
          choose_weights(batches_, question_.least_armies(), split, units_.root_level, *cancelled_);
    return weights_by_split_[split];
  }

  // Returns how many of them need a test.
  size_t list_roots(uint64_t number, size_t stride) {
    leave_if(*cancelled_);
    const auto [split, first] = units_.unit(number);
    Branch branch = branch_of(split);
    const size_t rims = units_.rims.size();
    size_t columns = number % stride;
    for (size_t rows = first; rows < rims; rows += units_.blocks, columns -= rims) {
      for (; columns < rims; columns += stride) {
        ++findings_.counts.pairs;
        add_root(branch, {units_.rims[rows].lines, units_.rims[columns].lines},
                 units_.weight_of(split, rows, columns));
      }
    }
    return branch.roots.empty() ? 0 : branches_.emplace_back(std::move(branch)).roots.size();
  }

  // The weight with which the colouring is found.
  uint64_t follow(const Masks& lines, Armies least, const Cancelled& cancelled) {
    begin(least, lines, cancelled);
    const Split split = split_of(lines);
    const Node root = node_above(lines, n_, units_.root_level);
    const int weight = units_.weight_of(split, root);
    if (weight == 0) return 0;
    add_root(branches_.emplace_back(branch_of(split)), root, weight);
    descend();
    return findings_.counts.colourings;
  }

  // It has no weights if its split alone rules the armies out.
  Branch branch_of(Split split) {
    return {split, is_open(n_, split, least_) ? &weights_of(split) : nullptr, {}};
  }

  void add_root(Branch& branch, Node root, int weight) {
    const uint64_t pairs = pairs_below(n_, units_.root_level, left_in(branch.split, root));
    if (pairs == 0 || weight == 0 || weight == seeded_fault(Fault::kWeights)) return;
    if (branch.weights != nullptr) {
      branch.roots.push_back({root, weight});
    } else {
      findings_.counts.orbit_sizes += weight * pairs;
    }
  }

  void descend() {
    Descent descent = {least_, planted_, findings_.counts,
                       [&](Node pair, int weight) { search(pair, weight); }, *cancelled_};
    tree_search_->descend(units_.root_level, branches_, descent);
    least_slacks_ = std::move(descent.least_slacks);
    branches_.clear();
  }

  Controls margins_of_plant() const {
    Controls controls = {1};
    for (const auto& [middle, slack] : least_slacks_) {
      const int margin = slack * 1000 / kPerQueen;
      controls.add({0, margin, {{middle, margin}}});
    }
    return controls;
  }

  // A planted board's root was drawn at random. Below it the audit goes its own way.
  uint64_t audit_root_of(const Masks& lines, const Cancelled& cancelled) {
    std::mt19937_64 random(checksum_of(question_.seed, lines));
    const NodeTest test = {units_.root_level, split_of(lines), question_.least_armies(), 0};
    return audit_descent(*tree_search_, n_, test, weights_of(test.split), node_above(lines, n_, test.level),
                         random, cancelled);
  }

  void search(Node pair, int weight) {
    Enumeration enumeration = {
        least_, [&](const Masks& lines) { record(lines, weight); }, cancelled_, {}, {}};
    if (planted_) {
      enumeration.diagonals = {(*planted_)[kDiagonals], UINT64_MAX};
      enumeration.skews = {(*planted_)[kSkewDiagonals], UINT64_MAX};
    }
    const Effort effort = search_diagonals(n_, pair, enumeration);
    Counts& counts = findings_.counts;
    counts.orbit_sizes += weight;
    ++counts.probed;
    counts.survivors += effort.survived ? 1 : 0;
    counts.candidates += effort.tried;
    counts.checksum += checksum_of(effort.tried, {pair.rows, pair.columns});
  }

  void record(const Masks& lines, uint64_t weight) {
    leave_if(*cancelled_);
    findings_.counts.colourings += weight;
    if (planted_) return;
    findings_.counts.fixings += weight * std::ranges::count(images_of(lines, n_, !question_.against), lines);
    findings_.counts.checksum += checksum_of(weight, lines);
    findings_.keep(question_.against ? lines : least_board(lines, n_));
    if (question_.first_only) throw Found();
  }

  Question question_;
  int n_;
  GridUnits units_;
  NodeBatches batches_;
  std::unique_ptr<TreeSearch> tree_search_;
  std::map<Split, Weights> weights_by_split_;

  // The work under way.
  Armies least_;
  std::optional<Masks> planted_;     // the one colouring to follow
  std::map<int, int> least_slacks_;  // on its way
  const Cancelled* cancelled_ = nullptr;
  std::vector<Branch> branches_;  // whose roots wait
  Findings findings_;
};

}  // namespace

std::unique_ptr<Decider> make_grid_decider(const Question& question, const ProofHardware& hardware,
                                           const Cancelled& cancelled) {
  return std::make_unique<GridDecider>(question, hardware, cancelled);
}

}  // namespace peaceable::proof::on_grid
