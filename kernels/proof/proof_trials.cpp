#include "kernels/proof/proof_trials.hpp"

#include <fmt/format.h>

#include <random>

#include "kernels/device/simd_target.hpp"
#include "kernels/proof/decider.hpp"
#include "kernels/proof/pair_filter.hpp"
#include "kernels/proof/tree_search.hpp"

namespace peaceable::proof {
namespace {

uint32_t random_set(int n, int size, std::mt19937& random) {
  uint32_t set = 0;
  while (std::popcount(set) < size) set |= 1U << random() % n;
  return set;
}

// The target is low enough for some pairs to fail each kind of test.
bool norms_agree(GpuAccess gpu, int n, int target) {
  using namespace on_torus;
  const Ring ring(n);
  std::mt19937 random(n);
  std::vector<Representative> sets;
  std::vector<Spectrum> spectra;
  for (uint32_t count = 1; count <= 45; ++count) {
    sets.push_back({random_set(n, n / 2, random), count});
    spectra.push_back(spectrum_of(ring, sets.back().set));
  }
  const std::array<RowSet, 2> rows = {{{sets[0], spectra[0], 0}, {sets[3], spectra[3], 3}}};
  const SizePlan plan(n, target, n / 2, n - n / 2, {.every_sieve = true});
  const auto outcome = [&](const std::unique_ptr<PairFilter>& filter) {
    Counts counts;
    const auto survived = [&](const Survivor& one) {
      counts.candidates += one.failed * one.weight * one.pair.columns;
    };
    filter->screen(plan, {rows, {0, sets.size()}, 1, ring.full}, {counts, survived, never});
    return counts;
  };
  return outcome(make_gpu_pair_filter({n, sets, spectra}, gpu)) ==
         outcome(make_cpu_pair_filter({n, sets, spectra}, simd_target_named("")));
}

bool flows_agree(GpuAccess gpu, int n, int first_level) {
  using namespace on_grid;
  NodeBatches batches(n, simd_target_named(""));
  const auto on_gpu = make_gpu_tree_search(batches, gpu);
  const auto on_cpu = make_cpu_tree_search(batches);
  std::mt19937 random(n);
  for (int level = first_level; level <= last_level(n); ++level) {
    const Masks lines = {random_set(n, n / 2, random), random_set(n, n / 2 - 1, random)};
    const auto slacks = [&, weight = static_cast<int>(20 + random() % 24)](TreeSearch& search) {
      const Node node = node_above(lines, n, level);
      return search.test_one({level, split_of(lines), {n * n / 7, n * n / 7}, weight}, {&node, 1}, 0);
    };
    if (slacks(*on_gpu) != slacks(*on_cpu)) return false;
  }
  return true;
}

bool counts_agree(GpuAccess gpu, const Question& question) {
  const Range all = {0, units_of(question)->count()};
  return make_decider(question, {.gpu = gpu})->decide(all, 1, never) ==
         make_decider(question)->decide(all, 1, never);
}

}  // namespace

std::optional<std::string> try_proof_kernels(GpuAccess gpu) {
  for (const auto& [n, target] : {std::pair(19, 30), {25, 50}, {27, 58}, {29, 66}, {31, 76}}) {
    if (!norms_agree(gpu, n, target)) return fmt::format("the norm tests at n = {} differ from the CPU's", n);
  }
  for (const auto& [n, level] : {std::pair(14, 0), {19, 12}, {31, 22}}) {
    if (!flows_agree(gpu, n, level)) return fmt::format("the flow tests at n = {} differ from the CPU's", n);
  }
  for (const Goal goal : {Goal{{Surface::kTorus, 11}, 10}, {{Surface::kGrid, 9}, 12}}) {
    if (!counts_agree(gpu, {goal}))
      return fmt::format("a count on {} differs from the CPU's", board_name(goal.board));
  }
  return std::nullopt;
}

}  // namespace peaceable::proof
