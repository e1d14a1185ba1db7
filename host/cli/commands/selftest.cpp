#include <fmt/format.h>

#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/engine/workers/backend_choices.hpp"
#include "host/engine/workers/known_answers.hpp"
#include "kernels/proof/proof_trials.hpp"
#include "peaceable/board/checker.hpp"
#include "peaceable/search/json.hpp"
#include "peaceable/search/reference.hpp"

namespace peaceable {
namespace {

struct SelftestOptions {
  Hardware hardware;
  bool json = false;
};

// The first fault, if any.
std::optional<std::string> test_choice(const BackendChoice& choice, const std::vector<Trial>& trials,
                                       const std::vector<Tally>& expected) {
  std::string doing = "opening it";
  try {
    const std::unique_ptr<Backend> backend = choice.open();
    for (size_t i = 0; i < trials.size(); ++i) {
      doing = trials[i].name;
      show_progress(choice.label + ": " + doing);
      if (const auto fault = difference(run_trial(*backend, trials[i]), expected[i]))
        return doing + ": " + *fault;
    }
    doing = "the proofs' kernels";
    show_progress(choice.label + ": " + doing);
    if (const std::optional<GpuAccess> gpu = backend->gpu()) return proof::try_proof_kernels(*gpu);
  } catch (const FaultError& error) {
    return doing + ": " + error.what();
  }
  return std::nullopt;
}

int run_selftest(const SelftestOptions& options) {
  const std::vector<BackendChoice> choices = list_choices({options.hardware});
  const std::vector<Trial> trials = boundary_trials();
  std::vector<Tally> expected;
  uint64_t signature = 0;
  for (const Trial& trial : trials) {
    show_progress("reference: " + trial.name);
    const Tally& tally = expected.emplace_back(run_reference(trial.job, trial.range).value());
    if (smallest(army_sizes(tally.best)) != tally.best_value)
      throw CheckError("the reference miscounts " + trial.name);
    signature += tally.signature;
  }

  int status = kDone;
  Json results = Json::array();
  for (const BackendChoice& choice : choices) {
    const auto fault =
        choice.open && choice.backend != "reference" ? test_choice(choice, trials, expected) : std::nullopt;
    const std::string result = !choice.open ? "skipped" : fault ? "FAILED" : "ok";
    const std::string detail = !choice.open
                                   ? choice.hardware
                                   : fault.value_or(fmt::format("{} trials, signature {}", trials.size(),
                                                                signature_text(signature)));
    if (fault) status = kCheckFailed;
    results.push_back({{"backend", choice.label}, {"result", result}, {"detail", detail}});
    if (!options.json) print(fmt::format("{:<16}{:<9}{}\n", choice.label, result, detail));
  }
  if (options.json)
    print(json_text({{"signature", signature_text(signature)}, {"backends", results}}, 1) + "\n");
  return status;
}

}  // namespace

Command selftest_command() {
  Command command("selftest", "Check every available back end against the reference", {""});
  SelftestOptions& options = command.runs(run_selftest);
  command.hardware(options.hardware);
  command.json(options.json);
  return command;
}

}  // namespace peaceable
