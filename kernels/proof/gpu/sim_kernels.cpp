// The proofs' kernels, compiled for the simulator.
#include "kernels/device/simulator.hpp"
#include "kernels/proof/gpu/flow_block.hpp"
#include "kernels/proof/gpu/kernels.hpp"
#include "kernels/proof/gpu/norm_block.hpp"
#include "kernels/proof/gpu/pair_blocks.hpp"

namespace peaceable::proof {
namespace {

using namespace on_torus;

template <class Block, class Argument>
void run_block(SimThreads& threads, const void* launch, int /*row*/) {
  Block(threads, *static_cast<const Argument*>(launch)).run();
}

template <void (*kFunction)(SimThreads&, const PairLaunch&)>
void run_function(SimThreads& threads, const void* launch, int /*row*/) {
  kFunction(threads, *static_cast<const PairLaunch*>(launch));
}

}  // namespace

SimEntry proof_sim_entry(const Kernel& kernel) {
  if (kernel.name == kFlowKernel) return run_block<on_grid::FlowBlock<SimThreads>, on_grid::NodeLaunch>;
  if (kernel.name == kListKernel) return run_function<list_pairs>;
  if (kernel.name == kProbingKernel) return run_function<choose_probes>;
  return with_variant<kLeastNormVariant, kMostNormVariant>(kernel.variant, [](auto variant) -> SimEntry {
    return run_block<NormBlock<variant(), SimThreads>, PairLaunch>;
  });
}

}  // namespace peaceable::proof
