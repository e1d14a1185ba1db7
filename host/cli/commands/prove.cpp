#include <fmt/format.h>

#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/proof_options.hpp"
#include "host/cli/board_report.hpp"
#include "host/engine/store/board_files.hpp"
#include "host/engine/store/files.hpp"
#include "host/engine/proof/prover.hpp"

namespace peaceable {
namespace {

struct ProveOptions {
  ProofRequest request;
  std::optional<Kind> board;
  std::string from;
  ReadOptions reading;
  std::string out;
  std::string save;
  Hardware hardware = proof_hardware();
  bool no_mpi = false;
  bool quiet = false;
  bool json = false;
};

std::string estimate_text(const ProofEstimate& estimate) {
  const ProofProgress& work = estimate.work;
  return fmt::format(
      "torus {}, value {}: {} pairs in {} units{}, about {} on {} thread{} ({} of one)", work.question.n,
      work.question.target, work.pairs, work.units,
      work.pairs_left < work.pairs ? fmt::format(", of which {} are left", work.pairs_left) : "",
      format_duration(work.seconds_left), estimate.workers, estimate.workers == 1 ? "" : "s",
      format_duration(estimate.core_seconds));
}

void print_estimate(const ProofEstimate& estimate, bool json) {
  const ProofProgress& work = estimate.work;
  const Json fields = {{"n", work.question.n},         {"at_least", work.question.target},
                       {"pairs", work.pairs},          {"units", work.units},
                       {"seconds", work.seconds_left}, {"core_seconds", estimate.core_seconds}};
  print((json ? json_text(fields, 1) : estimate_text(estimate)) + "\n");
}

void save_classes(const ProofResult& result, const std::filesystem::path& folder) {
  int number = 0;
  for (const proof::Lines& lines : result.findings.classes) {
    const Certificate board(proof::colouring_of(lines, result.question.n),
                            R"({"method": "line sets", "how": "exhaustive count"})");
    write_output(folder / fmt::format("torus-{:03}-class-{:05}.json", result.question.n, ++number),
                 certificate_text(board));
  }
  if (result.classes > result.findings.classes.size())
    warn(fmt::format("only the first {} of {} classes are saved", number, result.classes));
}

Json proof_json(const ProofResult& result, bool count) {
  Json json = {{"n", result.question.n},
               {"value", result.best.value()},
               {"proved", result.proved},
               {"at_least", result.question.target},
               {"finished", result.finished}};
  if (count && result.finished) {
    json["colourings"] = result.findings.counts.colourings;
    json["classes"] = result.classes;
  }
  json["certificate"] = certificate_json(result.best);
  json["work"] = result.findings.counts;
  json["core_seconds"] = result.core_seconds;
  return json;
}

std::string proof_text(const ProofResult& result, bool count) {
  const auto [n, target, seed, first_only] = result.question;
  const proof::Counts& counts = result.findings.counts;
  std::string text = fmt::format("t({}) {} {}{}\n", n, result.proved ? "=" : ">=", result.best.value(),
                                 result.proved ? ": proved" : "");
  if (count && result.finished) {
    text += fmt::format("{} colourings have both armies at least {}, in {} classes\n", counts.colourings,
                        target, result.classes);
  } else if (result.finished) {
    text += fmt::format("no colouring has both armies at least {}\n", target);
  } else if (count || target > result.best.value()) {
    text += fmt::format("stopped before {} was decided\n", target);
  }
  if (counts.pairs > 0) {
    text += fmt::format("{} pairs, {} past the norm tests, {} audited; {} of one core\n", counts.pairs,
                        counts.survivors, counts.audited, format_duration(result.core_seconds));
  }
  return text + board_report(result.best);
}

int run_prove(const ProveOptions& options) {
  Hardware hardware = options.hardware;
  hardware.cluster = !options.no_mpi;
  Engine engine(hardware, warn);
  if (!engine.is_leader()) return follow_leader(engine);
  if (options.board.value_or(Kind::kTorus) != Kind::kTorus)
    throw InputError("proofs are for odd tori, not for " + kind_name(*options.board));
  ProofRequest request = options.request;
  proof::require_provable(request.n);
  if (!options.save.empty() && !request.count) throw InputError("--save goes with --count");
  if (!options.from.empty()) request.from = read_starts(options.from, {{request.n}}, options.reading, warn);
  require_folder_name(options.save);
  if (!options.save.empty()) make_folder(options.save);
  request.store = options.out;

  ProofListener listener;
  watch_proof(listener, options.quiet);
  listener.on_start = [&](const ProofEstimate& estimate) {
    if (request.only_estimate) return print_estimate(estimate, options.json);
    if (!options.quiet) note(estimate_text(estimate));
  };
  listener.on_better = [](const Certificate& board) {
    note("found a better board: " + headline(board.board(), board.armies()));
  };
  const std::optional<ProofResult> result = prove(engine, request, listener);
  if (!result || request.only_estimate) return unless_stopped(kDone);
  if (!options.save.empty() && result->finished) save_classes(*result, options.save);
  print(options.json ? json_text(proof_json(*result, request.count), 1) + "\n"
                     : proof_text(*result, request.count));
  return unless_stopped(kDone);
}

}  // namespace

Command prove_command() {
  Command command("prove", "Prove the best board of an odd torus optimal, or count the boards of a value",
                  {"19", "23 --out results", "13 --at-least 16 --count", "27 --estimate 1m"});
  ProveOptions& options = command.runs(run_prove);
  ProofRequest& request = options.request;
  command.size(request.n, proof::kMaxProofSide).required();
  command.board(options.board, "Only torus");
  command.number("--at-least", request.at_least, 1, INT_MAX,
                 "The value to decide (one above the best board's)");
  command.flag("--count", request.count, "Count the colourings that reach that value (the best board's)");
  command.text("--save", "DIR", options.save, "With --count, write a board of each class here");
  command.source("--from", "FILE", options.from, "The board to beat, in place of a search");
  command.numbered_notations(options.reading);
  command.text("--out", "DIR", options.out,
               "Keep the board, the progress and the proof's record in this store");
  command.parsed("--estimate", "DURATION", "Only sample the work for this long, and say what it would take",
                 [&request](const std::string& text) { request.only_estimate = parse_duration(text); });
  command.seed(request.seed);
  declare_proof_hardware(command, options.hardware);
  command.no_mpi(options.no_mpi);
  command.quiet(options.quiet);
  command.json(options.json);
  return command;
}

}  // namespace peaceable
