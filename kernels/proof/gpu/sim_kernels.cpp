#include "kernels/proof/gpu/kernels.hpp"

#include "kernels/proof/gpu/flow_block.hpp"
#include "kernels/proof/gpu/norm_block.hpp"
#include "kernels/proof/gpu/pair_blocks.hpp"

namespace peaceable {

using namespace proof::on_grid;
using namespace proof::on_torus;

void run_proof_thread(const Kernel& kernel, const ProofLaunch& launch, SimThreads& threads) {
  if (kernel.type == Kernel::kFlows) return FlowBlock(threads, std::get<NodeLaunch>(launch)).run();
  const auto& pairs = std::get<PairLaunch>(launch);
  if (kernel.type == Kernel::kListPairs) return list_pairs(threads, pairs);
  if (kernel.type == Kernel::kChooseProbes) return choose_probes(threads, pairs);
  with_norm_variant(kernel.variant,
                    [&](auto variant) { NormBlock<variant(), SimThreads>(threads, pairs).run(); });
}

std::vector<std::pair<const void*, size_t>> buffers_of(const Kernel& kernel, int blocks,
                                                       const ProofLaunch& launch) {
  const size_t threads = static_cast<size_t>(blocks) * kernel.shape.threads;
  std::vector<std::pair<const void*, size_t>> buffers;
  const auto add = [&]<class T>(const T* first, size_t count = 0) {
    buffers.emplace_back(first, count * sizeof(T));
  };
  if (const auto* nodes = std::get_if<NodeLaunch>(&launch)) {
    const auto add_all = [&](const auto*... tables) { (add(tables), ...); };
    add_all(nodes->tables, nodes->stages, nodes->states, nodes->strip_sums, nodes->groups, nodes->branches,
            nodes->in, nodes->out);
    add(nodes->totals, kNodeTotals);
    add(nodes->slacks, 4);
    add(nodes->lines, threads * nodes->line_room);
    add(nodes->sums, threads * 2 * nodes->state_room);
    return buffers;
  }
  const auto& pairs = std::get<PairLaunch>(launch);
  add(pairs.totals, kPairTotals);
  add(pairs.out, kernel.type == Kernel::kChooseProbes ? kTilts * pairs.count : pairs.count);
  if (kernel.type == Kernel::kListPairs) {
    add(pairs.runs, blocks);
    add(pairs.classes);
    return buffers;
  }
  add(pairs.in, pairs.count);
  for (int i = 0; i < pairs.screen_count; ++i) add(pairs.screens[i].terms, pairs.screens[i].count);
  if (kernel.type == Kernel::kChooseProbes) {
    add(pairs.shapes.shapes, pairs.shapes.count);
    add(pairs.shapes.inverse_norms, kTilts);
    add(pairs.room, threads * kProbingWords);
  }
  return buffers;
}

}  // namespace peaceable
