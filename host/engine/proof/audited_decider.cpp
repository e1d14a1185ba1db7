#include "host/engine/proof/audited_decider.hpp"

#include <fmt/format.h>

#include <future>

#include "kernels/device/device.hpp"

namespace peaceable::proof {
namespace {

// Units differ in length, and a thread that has a few finishes with the others.
constexpr uint64_t kUnitsPerThread = 2;

struct Sample {
  Range units;
  size_t stride;
};

// The CPU at work on other threads. A caller's `cancelled` is asked on its own thread alone.
class Rerun {
 public:
  Rerun(Auditors& auditors, const Question& question, Sample sample)
      : findings_(std::async(std::launch::async, [this, &auditors, &question, sample] {
          return auditors.decide(question, sample.units, sample.stride, [this] { return leaving_.load(); });
        })) {}
  Rerun(const Rerun&) = delete;
  Rerun& operator=(const Rerun&) = delete;
  ~Rerun() { leaving_ = true; }

  Findings await(const Cancelled& cancelled) {
    while (findings_.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready)
      leave_if(cancelled);
    return findings_.get();
  }

 private:
  std::atomic<bool> leaving_ = false;
  std::future<Findings> findings_;
};

class SampledAudit final : public AuditedDecider {
 public:
  SampledAudit(const Question& question, Decider& device, Auditors& auditors, AuditRates rates)
      : question_(question),
        units_(units_of(question)),
        device_(device),
        auditors_(auditors),
        rates_(rates) {}

  Findings decide(Range units, size_t stride, const Cancelled& cancelled) override {
    const bool is_whole = tests_ < rates_.first_tests || stride > 1;
    const Sample sample = is_whole ? Sample{units, stride} : sample_of(units, 1);
    Findings found;
    const auto decide_on = [&](Decider& decider) { found = decider.decide(units, stride, cancelled); };
    attribute_failure(
        [&] {
          Rerun rerun(auditors_, question_, sample);
          decide_on(device_);
          const Findings sampled = is_whole ? found : device_.decide(sample.units, sample.stride, cancelled);
          require_same(sampled, rerun.await(cancelled), sample.units);
        },
        decide_on, cancelled);
    tests_ += found.counts.tests;
    // Which board comes first depends on the order of the work.
    if (ends_early(found)) {
      auditors_.use(question_, cancelled, decide_on);
    } else if (stride == 1 && found.counts.pairs != units_->pairs_in(units)) {
      throw WrongDeviceError("it listed the wrong number of pairs");
    }
    return found;
  }

  Findings time(Range units, size_t stride, const Cancelled& cancelled) override {
    Rerun rerun(auditors_, question_, sample_of(units, stride));
    Findings found = device_.decide(units, stride, cancelled);
    rerun.await(cancelled);
    return found;
  }

  Controls plant(Range range, const Cancelled& cancelled) override {
    Controls controls;
    const auto plant_on = [&](Decider& decider) { controls = decider.plant(range, cancelled); };
    attribute_failure([&] { plant_on(device_); }, plant_on, cancelled);
    return controls;
  }

  void require_found(const Certificate& board, const Cancelled& cancelled) override {
    const auto find_on = [&](Decider& decider) { decider.require_found(board, cancelled); };
    attribute_failure([&] { find_on(device_); }, find_on, cancelled);
  }

 private:
  // A control that the CPU fails too shows a fault in the proof, and otherwise one in the device.
  void attribute_failure(const std::function<void()>& on_device, const std::function<void(Decider&)>& on_cpu,
                         const Cancelled& cancelled) {
    try {
      on_device();
    } catch (const CheckError&) {
      auditors_.use(question_, cancelled, on_cpu);
      throw WrongDeviceError("it failed a control that the CPU passes");
    }
  }

  bool ends_early(const Findings& findings) const {
    return question_.first_only && !findings.classes.empty();
  }

  // A sample of the units' pairs at this stride. It is whole units if the piece has enough of them, and
  // otherwise a thinned few for each thread.
  Sample sample_of(Range units, size_t stride) const {
    const uint64_t pairs = units_->pairs_in(units) / stride / rates_.one_in + 1;
    const uint64_t least_units = kUnitsPerThread * auditors_.threads_per_audit();
    const uint64_t drawn =
        units.first + random_words(question_.seed, units.first, kChoiceStream, 2).x % units.size();
    // The piece is cut into stretches of that many, so that all its units are as likely to be drawn.
    const uint64_t first = drawn - (drawn - units.first) % least_units;
    const Range range = {
        first, std::min(units.last, std::max(first + least_units, units_->end_after(first, pairs)))};
    return {range, std::max<size_t>(1, units_->pairs_in(range) / pairs)};
  }

  void require_same(const Findings& of_device, const Findings& of_cpu, Range units) const {
    if (of_device == of_cpu || (ends_early(of_device) && ends_early(of_cpu))) return;
    throw WrongDeviceError(
        fmt::format("its counts for units {} to {} are not the CPU's", units.first, units.last - 1));
  }

  Question question_;
  std::shared_ptr<const Units> units_;
  Decider& device_;
  Auditors& auditors_;
  AuditRates rates_;
  uint64_t tests_ = 0;
};

}  // namespace

std::unique_ptr<AuditedDecider> make_audited_decider(const Question& question, Decider& device,
                                                     Auditors& auditors, AuditRates rates) {
  return std::make_unique<SampledAudit>(question, device, auditors, rates);
}

}  // namespace peaceable::proof
