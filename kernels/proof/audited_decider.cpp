#include "kernels/proof/audited_decider.hpp"

#include <fmt/format.h>

#include <future>

#include "kernels/gpu/device.hpp"

namespace peaceable::proof {
namespace {

struct Sample {
  Range units;
  size_t stride;
};

// The CPU at work on another thread. A caller's `cancelled` is asked on its own thread alone.
class Rerun {
 public:
  Rerun(Decider& cpu, Sample sample)
      : findings_(std::async(std::launch::async, [this, &cpu, sample] {
          return cpu.decide(sample.units, sample.stride, [this] { return leaving_.load(); });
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

class AuditedDecider final : public Decider {
 public:
  AuditedDecider(const Question& question, Decider& device, std::unique_ptr<Decider> cpu, AuditRates rates)
      : question_(question),
        units_(units_of(question)),
        device_(device),
        cpu_(std::move(cpu)),
        rates_(rates) {}

  Findings decide(Range units, size_t stride, const Cancelled& cancelled) override {
    const bool is_whole = tests_ < rates_.first_tests || stride > 1;
    const Sample sample = is_whole ? Sample{units, stride} : sample_of(units);
    Findings found;
    blame(
        [&] {
          Rerun rerun(*cpu_, sample);
          found = device_.decide(units, stride, cancelled);
          const Findings sampled = is_whole ? found : device_.decide(sample.units, sample.stride, cancelled);
          require_same(sampled, rerun.await(cancelled), sample.units);
        },
        [&] { cpu_->decide(units, stride, cancelled); });
    tests_ += found.counts.tests;
    // Which board comes first depends on the order of the work.
    if (ends_early(found)) return cpu_->decide(units, stride, cancelled);
    if (stride == 1 && found.counts.pairs != units_->pairs_in(units))
      throw WrongDeviceError("it listed the wrong number of pairs");
    return found;
  }

  Controls plant(Range range, const Cancelled& cancelled) override {
    Controls controls;
    blame([&] { controls = device_.plant(range, cancelled); }, [&] { cpu_->plant(range, cancelled); });
    return controls;
  }

  void require_found(const Certificate& board, const Cancelled& cancelled) override {
    blame([&] { device_.require_found(board, cancelled); }, [&] { cpu_->require_found(board, cancelled); });
  }

 private:
  // A control that the CPU fails too shows a fault in the proof, and otherwise one in the device.
  static void blame(const std::function<void()>& on_device, const std::function<void()>& on_cpu) {
    try {
      on_device();
    } catch (const CheckError&) {
      on_cpu();
      throw WrongDeviceError("it failed a control that the CPU passes");
    }
  }

  bool ends_early(const Findings& findings) const {
    return question_.first_only && !findings.classes.empty();
  }

  // Whole units if the piece has enough of them, and otherwise a thinned one.
  Sample sample_of(Range units) const {
    const uint64_t pairs = units_->pairs_in(units) / rates_.one_in + 1;
    const uint64_t first =
        units.first + random_words(question_.seed, units.first, kChoiceStream, 2).x % units.size();
    const Range range = {first, std::min(units.last, units_->end_after(first, pairs))};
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
  std::unique_ptr<Decider> cpu_;
  AuditRates rates_;
  uint64_t tests_ = 0;
};

}  // namespace

std::unique_ptr<Decider> make_audited_decider(const Question& question, Decider& device,
                                              std::unique_ptr<Decider> cpu, AuditRates rates) {
  return std::make_unique<AuditedDecider>(question, device, std::move(cpu), rates);
}

}  // namespace peaceable::proof
