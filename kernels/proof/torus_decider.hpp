// Decides the pairs of a proof's units: by their sizes, then the sieves, then probes, and the rest by the
// sphere.
#pragma once

#include <optional>

#include "kernels/proof/norm_tester.hpp"
#include "proof/counts.hpp"
#include "proof/torus/units.hpp"

namespace peaceable::proof {

class UnitDecider {
 public:
  UnitDecider(const Question& question, int64_t simd_target);

  const Question& question() const { return plans_.question(); }

  // Nothing if cancelled. Throws CheckError if the plain path disagrees about the audited pair.
  // A `stride` above 1 takes only a sample of the columns, for timing.
  std::optional<Findings> decide(Range units, size_t stride, const Cancelled& cancelled);

 private:
  // Pairs that share their sizes, with the number that each stands for.
  struct Queue {
    PairBatch batch;
    std::vector<uint64_t> weights;

    void push(Pair pair, float spectra, uint64_t weight);
    void clear();
  };

  struct Rows {
    Representative bracelet;
    Spectrum spectrum;
  };

  void leave_if_cancelled() const;
  void decide_unit(uint64_t unit, size_t stride);
  void add_class(const SizePlan& plan, size_t columns_class, LineSet flip);
  void drain(const SizePlan& plan, size_t least);
  void probe(const SizePlan& plan, Queue& queue);
  void record(const Lines& lines, uint64_t weight);
  void choose_audit();
  void audit();

  std::shared_ptr<const Units> units_;
  SizePlans plans_;
  std::unique_ptr<NormTester> tester_;
  std::array<Queue, 3> queues_;  // before each sieve, and before the probes
  std::vector<Probe> probes_;
  PairBatch probe_batch_;

  // The work under way.
  const Cancelled* cancelled_ = nullptr;
  uint64_t unit_ = 0;
  std::vector<Rows> rows_;
  Findings findings_;
  std::optional<Pair> audited_;
  uint64_t audited_colourings_ = 0;
};

}  // namespace peaceable::proof
