#include "kernels/proof/pair_filter.hpp"
#include "proof/seeded_fault.hpp"
#include "proof/torus/weights.hpp"

namespace peaceable::proof::on_torus {
namespace {

constexpr size_t kQueueLength = 512;

// Pairs that share their sizes, with the number that each stands for.
struct Queue {
  PairBatch batch;
  std::vector<uint64_t> weights;

  void push(Pair pair, float spectra, uint64_t weight) {
    batch.rows.push_back(pair.rows);
    batch.columns.push_back(pair.columns);
    batch.spectra.push_back(spectra);
    weights.push_back(weight);
  }

  void clear() {
    batch.resize(0);
    weights.clear();
  }
};

class CpuPairFilter final : public PairFilter {
 public:
  CpuPairFilter(Classes classes, int64_t simd_target)
      : classes_(classes), tester_(make_norm_tester(classes.n, simd_target)) {}

  uint64_t units_at_once() const override { return 1; }

  void screen(const SizePlan& plan, const PairBlock& block, const FilterOutput& output) override {
    for (Queue& queue : queues_) queue.clear();
    for (size_t j = block.first_class(block.rows[0].unit); j < block.classes.last; j += block.stride) {
      add_class(plan, block, j, output.counts);
      if (queues_[0].weights.size() < kQueueLength) continue;
      leave_if(output.cancelled);
      drain(plan, kQueueLength, output);
    }
    drain(plan, 1, output);
  }

 private:
  void add_class(const SizePlan& plan, const PairBlock& block, size_t number, Counts& counts) {
    const Representative columns = classes_.sets[number];
    const Spectrum& spectrum = classes_.spectra[number];
    for (const RowSet& rows : block.rows) {
      if (rows.unit > number) return;
      const uint64_t weight =
          pair_weight(rows.bracelet.count, columns.count, number == rows.unit, weight_fault_);
      ++counts.pairs;
      counts.orbit_sizes += weight;
      if (plan.is_empty()) continue;
      uint8_t most = 0;  // each is at most 4n + 1
      for (size_t k = 0; k < spectrum.size(); ++k)
        most = std::max<uint8_t>(most, spectrum[k] + rows.spectrum[k]);
      queues_[0].push({rows.bracelet.set, columns.set ^ block.flip}, most, weight);
    }
  }

  // Empties each queue that holds at least this many into the next.
  void drain(const SizePlan& plan, size_t least, const FilterOutput& output) {
    size_t stage = 0;
    for (const Sieve& sieve : plan.sieves()) {
      Queue& queue = queues_[stage++];
      if (queue.weights.size() < least) continue;
      const std::vector<uint8_t>& passed = tester_->sift(sieve, queue.batch);
      output.counts.tests += sieve.size() * queue.weights.size();
      for (size_t i = 0; i < queue.weights.size(); ++i) {
        if (passed[i] == 0)
          queues_[stage].push(queue.batch.pair(i), queue.batch.spectra[i], queue.weights[i]);
      }
      queue.clear();
    }
    if (queues_[stage].weights.size() >= (least + 15) / 16) probe(plan, queues_[stage], output);
  }

  void probe(const SizePlan& plan, Queue& queue, const FilterOutput& output) {
    probes_.clear();
    probe_batch_.resize(0);
    std::vector<size_t> ends;
    for (size_t i = 0; i < queue.weights.size(); ++i) {
      plan.add_probes(queue.batch.pair(i), probes_);
      probe_batch_.rows.resize(probes_.size(), queue.batch.rows[i]);
      probe_batch_.columns.resize(probes_.size(), queue.batch.columns[i]);
      ends.push_back(probes_.size());
    }
    for (const Probe& test : probes_) {
      probe_batch_.tilts.push_back(static_cast<float>(test.tilt));
      probe_batch_.limits.push_back(static_cast<float>(test.limit) * limit_factor_);
    }
    const std::vector<uint8_t>& passed = tester_->probe(probe_batch_);

    Counts& counts = output.counts;
    counts.tests += probes_.size();
    counts.probed += ends.size();
    for (size_t i = 0, p = 0; i < ends.size(); ++i) {
      const Pair pair = queue.batch.pair(i);
      uint32_t failed = 0;
      for (; p < ends[i]; ++p) failed |= passed[p] != 0 ? 0 : 1U << (probes_[p].tilt + kMaxTilt);
      counts.checksum += probed_checksum(pair.rows, pair.columns, 0, 0);
      if (failed != 0) output.survived({pair, failed, queue.weights[i]});
    }
    queue.clear();
  }

  Classes classes_;
  const int weight_fault_ = seeded_fault(Fault::kWeights);
  const float limit_factor_ = limit_factor();
  std::unique_ptr<NormTester> tester_;
  std::array<Queue, 3> queues_;  // before each sieve, and before the probes
  std::vector<Probe> probes_;
  PairBatch probe_batch_;
};

}  // namespace

std::unique_ptr<PairFilter> make_cpu_pair_filter(Classes classes, int64_t simd_target) {
  return std::make_unique<CpuPairFilter>(classes, simd_target);
}

}  // namespace peaceable::proof::on_torus
