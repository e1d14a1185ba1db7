#include "host/cli/proof_options.hpp"

#include <fmt/format.h>

#include "host/cli/console.hpp"
#include "host/cli/progress_log.hpp"

namespace peaceable {

Hardware proof_hardware() { return {"cpu"}; }

void declare_proof_hardware(Command& command, Hardware& hardware) {
  command.threads(hardware);
  command.simd(hardware);
}

void watch_proof(ProofObserver& observer, bool quiet) {
  catch_stop_signals();
  observer.stopped = [] { return stop_signal() != 0; };
  observer.on_progress = [log = ProgressLog(quiet)](const ProofProgress& progress) mutable {
    const double done = 1 - static_cast<double>(progress.pairs_left) / static_cast<double>(progress.pairs);
    log.update(fmt::format("torus {}, value {}: {:.1f}% of {} units, {} left", progress.question.n,
                           progress.question.target, 100 * done, progress.units,
                           format_duration(progress.seconds_left)));
  };
}

}  // namespace peaceable
