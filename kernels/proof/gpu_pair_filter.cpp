// Launches the kernels of a proof on the torus. Only the pairs that fail a probe come back.
#include <cstring>
#include <utility>

#include "kernels/device/transfers.hpp"
#include "kernels/proof/gpu/kernels.hpp"
#include "kernels/proof/pair_filter.hpp"
#include "proof/seeded_fault.hpp"

namespace peaceable::proof::on_torus {
namespace {

// Two queues of these and two of the probes take 190 MiB, which fits a worker's slab.
constexpr uint32_t kMostPairs = 1U << 22U;
constexpr uint32_t kMostProbed = 1U << 16U;
constexpr uint64_t kRunLength = 4096;

ListedSet listed(Representative set, const Spectrum& spectrum) {
  ListedSet result = {set.set, set.count, {}};
  std::memcpy(&result.spectrum, spectrum.data(), sizeof spectrum);
  return result;
}

int blocks_for(uint64_t threads) {
  return static_cast<int>((threads + kPairBlockThreads - 1) / kPairBlockThreads);
}

class GpuPairFilter final : public PairFilter {
 public:
  GpuPairFilter(Classes classes, GpuAccess gpu)
      : device_(gpu.device), arena_(gpu.arena), tables_(gpu.device, 0), n_(classes.n) {
    device_.resident_blocks(pair_kernel(kNormKernel, n_));  // which loads the kernels
    std::vector<ListedSet> sets;
    sets.reserve(classes.sets.size());
    for (size_t i = 0; i < classes.sets.size(); ++i)
      sets.push_back(listed(classes.sets[i], classes.spectra[i]));
    launch_.n = n_;
    launch_.classes = send(device_, tables_, sets);
    launch_.weight_fault = seeded_fault(Fault::kWeights);
    launch_.limit_factor = limit_factor();
    launch_.inverse_n = static_cast<float>(1.0 / n_);
  }

  uint64_t units_at_once() const override { return 1024; }

  void screen(const SizePlan& plan, const PairBlock& block, const FilterOutput& output) override {
    launch_.stride = static_cast<uint32_t>(block.stride);
    launch_.flip = block.flip;
    std::vector<PairRun> runs;
    uint32_t pairs = 0;
    for (const RowSet& rows : block.rows) {
      for (uint64_t j = block.first_class(rows.unit); j < block.classes.last;
           j += kRunLength * block.stride) {
        const auto length =
            static_cast<uint32_t>(std::min(kRunLength, (block.classes.last - j - 1) / block.stride + 1));
        if (pairs + length > kMostPairs)
          filter_runs(plan, std::exchange(runs, {}), std::exchange(pairs, 0), output);
        runs.push_back({listed(rows.bracelet, rows.spectrum), static_cast<uint32_t>(rows.unit),
                        static_cast<uint32_t>(j), length, pairs});
        pairs += length;
      }
    }
    if (pairs > 0) filter_runs(plan, runs, pairs, output);
  }

 private:
  struct Queue {
    QueuedPair* pairs;
    uint32_t count;
  };

  void filter_runs(const SizePlan& plan, const std::vector<PairRun>& runs, uint32_t pairs,
                   const FilterOutput& output) {
    leave_if(output.cancelled);
    const Arena::Scope memory(arena_);
    TableImage image;
    image.add(runs);
    plan.shape_table([&](const auto& table) { return image.add(table); });
    std::vector<Sieve> sieves = plan.sieves();
    for (Sieve& sieve : sieves) {
      for (auto& [tilt, terms] : sieve) {
        terms.resize((terms.size() + kTermChunk - 1) / kTermChunk * kTermChunk, terms.front());
        image.add(terms);
      }
    }
    image.upload(device_, arena_);
    launch_.runs = image.address(runs);
    launch_.shapes = plan.shape_table([&](const auto& table) { return image.address(table); });

    Queue queue = {arena_.take<QueuedPair>(pairs), pairs};
    run(kListKernel, static_cast<int>(runs.size()), {}, queue, output.counts);
    if (plan.is_empty()) return;
    QueuedPair* spare = arena_.take<QueuedPair>(pairs);
    for (const Sieve& sieve : sieves) {
      launch_.screen_count = 0;
      for (const Screen& screen : sieve) {
        launch_.screens[launch_.screen_count++] = {screen.tilt, static_cast<int>(screen.terms.size()),
                                                   image.address(screen.terms)};
      }
      output.counts.tests += sieve.size() * queue.count;
      const Queue failed = test_norms(queue, spare, output.counts);
      spare = std::exchange(queue, failed).pairs;
    }
    launch_.screen_count = 0;
    for (uint32_t first = 0; first < queue.count; first += kMostProbed)
      probe({queue.pairs + first, std::min(kMostProbed, queue.count - first)}, output);
  }

  void probe(Queue queue, const FilterOutput& output) {
    leave_if(output.cancelled);
    const Arena::Scope memory(arena_);
    const int blocks = blocks_for(queue.count);
    launch_.room = arena_.take<int32_t>(static_cast<size_t>(blocks) * kPairBlockThreads * kProbingWords);
    const uint32_t most = queue.count * kTilts;
    const Queue probes =
        run(kProbingKernel, blocks, queue, {arena_.take<QueuedPair>(most), most}, output.counts);
    output.counts.probed += queue.count;
    output.counts.tests += probes.count;
    const Queue failed = test_norms(probes, arena_.take<QueuedPair>(probes.count), output.counts);

    std::map<std::pair<LineSet, LineSet>, Survivor> survivors;
    for (const auto& [rows, columns, limit, tag] : fetch(device_, failed.pairs, failed.count)) {
      survivors.try_emplace({rows, columns}, Survivor{{rows, columns}, 0, tag >> kTiltBits})
          .first->second.failed |= 1U << tag % (1U << kTiltBits);
    }
    for (const auto& [sets, survivor] : survivors) output.survived(survivor);
  }

  Queue test_norms(Queue queue, QueuedPair* room, Counts& counts) {
    if (queue.count == 0) return {room, 0};
    return run(kNormKernel, blocks_for(uint64_t{kQuad} * queue.count), queue, {room, queue.count}, counts);
  }

  // Returns the part of `out` that it filled.
  Queue run(std::string_view kernel, int blocks, Queue in, Queue out, Counts& counts) {
    const Arena::Scope memory(arena_);
    launch_.count = static_cast<int>(in.count);
    launch_.in = in.pairs;
    launch_.out = out.pairs;
    launch_.totals = send(device_, arena_, std::vector<uint64_t>(kPairTotals));
    device_.launch(pair_call(kernel, blocks, launch_));
    const std::vector<uint64_t> totals = fetch(device_, launch_.totals, kPairTotals);
    if (totals[kQueued] > out.count) throw WrongDeviceError("it queued more pairs than it was given");
    counts.pairs += totals[kListed];
    counts.orbit_sizes += totals[kListedWeight];
    counts.checksum += totals[kProbedChecksum];
    return {out.pairs, static_cast<uint32_t>(totals[kQueued])};
  }

  Device& device_;
  Arena& arena_;
  Arena tables_;
  int n_;
  PairLaunch launch_{};
};

}  // namespace

std::unique_ptr<PairFilter> make_gpu_pair_filter(Classes classes, GpuAccess gpu) {
  return std::make_unique<GpuPairFilter>(classes, gpu);
}

}  // namespace peaceable::proof::on_torus
