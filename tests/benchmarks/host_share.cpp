// How much of a proof's work stays on the host when GPUs make its tests; see scripts/mock-gpus. It times the
// process outside the simulator's calls, against the CPU on the same units.
#include <fmt/format.h>

#include <ctime>
#include <iostream>

#include "host/engine/proof/audited_decider.hpp"
#include "kernels/search/gpu/gpu_backend.hpp"
#include "tests/quick_device.hpp"

namespace peaceable::proof {
namespace {

constexpr double kCoresPerCard = 1900;  // what the norm kernel's counts allow an H100

double seconds_of(clockid_t clock, const std::function<void()>& work) {
  timespec start{};
  timespec end{};
  clock_gettime(clock, &start);
  work();
  clock_gettime(clock, &end);
  return static_cast<double>(end.tv_sec - start.tv_sec) +
         1e-9 * static_cast<double>(end.tv_nsec - start.tv_nsec);
}

// Its time is not the host's, but for a guess at what the driver takes over each call.
class TimedDevice final : public QuickDevice {
 public:
  explicit TimedDevice(double& seconds) : seconds_(seconds) {}

  bool allocation_stalls() const override { return true; }
  void upload(void* to, const void* from, size_t bytes) override {
    seconds_ -= kCallSeconds;
    QuickDevice::upload(to, from, bytes);
  }
  void download(void* to, const void* from, size_t bytes) override {
    seconds_ -= kCallSeconds;
    QuickDevice::download(to, from, bytes);
  }
  void launch(const KernelCall& call) override {
    seconds_ += seconds_of(CLOCK_THREAD_CPUTIME_ID, [&] { QuickDevice::launch(call); }) - kCallSeconds;
  }

 private:
  static constexpr double kCallSeconds = 20e-6;

  double& seconds_;
};

void report(const Goal& goal, Range units) {
  double on_device = 0;
  const auto backend = make_gpu_backend(std::make_unique<TimedDevice>(on_device));
  const auto gpu = make_decider({goal}, {.gpu = backend->gpu()});
  const auto cpu = make_decider({goal});
  // Plans and tables are made at their first use.
  gpu->plant(units, never);
  gpu->decide(units, 61, never);
  cpu->decide(units, 1, never);

  Findings expected;
  Findings found;
  const double alone = seconds_of(CLOCK_PROCESS_CPUTIME_ID, [&] { expected = cpu->decide(units, 1, never); });
  on_device = 0;
  const double with_gpu = seconds_of(CLOCK_PROCESS_CPUTIME_ID, [&] { found = gpu->decide(units, 1, never); });
  if (found != expected) throw CheckError("the counts differ");
  // A piece that a simulator can do is too small for its audit to be a fair sample.
  const double share = (with_gpu - on_device) / alone + 1.0 / static_cast<double>(AuditRates().one_in);
  fmt::print("{:<9}{:>11}{:>12.2f}%{:>21.0f}\n", board_name(goal.board), found.counts.tests, 100 * share,
             kCoresPerCard * share);
}

}  // namespace
}  // namespace peaceable::proof

int main() try {
  using peaceable::Surface;
  fmt::print("proof          tests   host's share    cores for a card\n");
  peaceable::proof::report({{Surface::kTorus, 27}, 67}, {70000, 70016});
  peaceable::proof::report({{Surface::kGrid, 25}, 92}, {1000, 1064});
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
