// `selftest` and `devices`.
#include <fmt/format.h>

#include "host/commands.hpp"
#include "host/comparison.hpp"
#include "host/console.hpp"
#include "host/hardware.hpp"
#include "peaceable/checker.hpp"
#include "peaceable/json.hpp"
#include "peaceable/reference.hpp"

namespace peaceable {
namespace {

// The first fault, if any.
std::optional<std::string> test_engine(const Engine& engine, const std::vector<Trial>& trials,
                                       const std::vector<Tally>& expected) {
  std::string doing = "opening it";
  try {
    const std::unique_ptr<Backend> backend = engine.open();
    for (size_t i = 0; i < trials.size(); ++i) {
      doing = trials[i].name;
      show_progress(engine.label + ": " + doing);
      if (const auto fault = difference(run_trial(*backend, trials[i]), expected[i]))
        return doing + ": " + *fault;
    }
  } catch (const FaultError& error) {
    return doing + ": " + error.what();
  }
  return std::nullopt;
}

}  // namespace

int selftest_command(const Options& options) {
  const std::vector<Engine> engines = list_engines(options.fleet);
  const std::vector<Trial> trials = boundary_trials();
  std::vector<Tally> expected;
  uint64_t signature = 0;
  for (const Trial& trial : trials) {
    show_progress("reference: " + trial.name);
    const Tally& tally = expected.emplace_back(run_reference(trial.job, trial.range).value());
    if (recount(tally.best).value() != tally.best_value)
      throw CheckError("the reference miscounts " + trial.name);
    signature += tally.signature;
  }

  int status = kDone;
  Json results = Json::array();
  for (const Engine& engine : engines) {
    const auto fault =
        engine.open && engine.backend != "reference" ? test_engine(engine, trials, expected) : std::nullopt;
    const std::string result = !engine.open ? "skipped" : fault ? "FAILED" : "ok";
    const std::string detail = !engine.open
                                   ? engine.hardware
                                   : fault.value_or(fmt::format("{} trials, signature {}", trials.size(),
                                                                signature_text(signature)));
    if (fault) status = kCheckFailed;
    results.push_back({{"backend", engine.label}, {"result", result}, {"detail", detail}});
    if (!options.json) print(fmt::format("{:<14}{:<9}{}\n", engine.label, result, detail));
  }
  if (options.json)
    print(json_text({{"signature", signature_text(signature)}, {"backends", results}}, 1) + "\n");
  return status;
}

int devices_command(const Options& options) {
  Json list = Json::array();
  std::string text;
  for (const Engine& engine : list_engines({})) {
    list.push_back({{"backend", engine.backend},
                    {"name", engine.label},
                    {"available", engine.open != nullptr},
                    {"detail", engine.hardware}});
    text += fmt::format("{:<14}{}{}\n", engine.label, engine.open ? "" : "not available: ", engine.hardware);
  }
  print(options.json ? json_text(list, 1) + "\n" : text);
  return kDone;
}

}  // namespace peaceable
