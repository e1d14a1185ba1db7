#include <fmt/format.h>

#include "host/cli/board_report.hpp"
#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/proof_boards.hpp"
#include "host/cli/proof_options.hpp"
#include "host/cli/proof_report.hpp"
#include "host/engine/proof/prover.hpp"
#include "host/engine/search/starts.hpp"
#include "host/engine/store/files.hpp"

namespace peaceable {
namespace {

struct ProveOptions {
  ProofRequest request;
  std::vector<BoardSize> size;
  BoardOptions board;
  std::string from;
  ReadOptions reading;
  std::string out;
  std::string save;
  std::optional<double> estimate_seconds;
  Hardware hardware;
  bool no_mpi = false;
  bool quiet = false;
  bool json = false;
};

ProofRequest request_of(const ProveOptions& options) {
  ProofRequest request = options.request;
  request.board = {options.board.kind(), options.board.sizes(options.size)[0]};
  if (request.board.surface != options.board.kind().surface) warn(kSquareCylinder);
  request.store = options.out;
  require_sensible(request);
  if (!options.save.empty() && !request.count && !request.against)
    throw InputError("--save goes with --count or --against");
  if (!options.from.empty())
    request.from =
        read_starts(options.from, {{request.board.size()}, request.board.kind()}, options.reading, warn);
  require_folder_name(options.save);
  if (!options.save.empty()) make_folder(options.save);
  return request;
}

int run_prove(const ProveOptions& options) {
  Engine engine(with_cluster(options.hardware, options.no_mpi), warn);
  if (!engine.is_leader()) return follow_leader(engine);
  const ProofRequest request = request_of(options);
  const std::string verb = request.count ? "counting the boards of" : "ruling out";
  ProofListener listener = proof_listener(verb, options.quiet);
  if (options.estimate_seconds) {
    if (const auto estimate = engine.estimate(request, *options.estimate_seconds, listener))
      print(fmt::format("{}\n", options.json ? estimate_json(*estimate) : estimate_text(*estimate, verb)));
    return unless_stopped(kDone);
  }
  listener.on_start = [&](const ProofEstimate& estimate) {
    if (!options.quiet) note(estimate_text(estimate, verb));
    if (estimate.borrowed > 0)
      warn(
          "the work so far was done in another folder, so the result will be a claim; --adopt vouches for "
          "it");
  };
  listener.on_better = [](const Certificate& board) {
    note(fmt::format("found a better board: {}", sizes_text(board.sizes())));
  };
  const std::optional<ProofResult> result = engine.prove(request, listener);
  if (!result) return unless_stopped(kDone);
  print(options.json ? proof_json(*result) : proof_text(*result));
  if (!options.save.empty()) save_boards(*result, options.save);
  return unless_stopped(kDone);
}

}  // namespace

Command prove_command() {
  Command command(
      "prove", "Prove the best board optimal, or count the boards of a value",
      {"19", "21 --board grid --out results", "10 --board grid --count --save boards",
       "12 --board grid --against 5", "14 --board klein", "9 --board grid --armies 3", "27 --estimate 1m"});
  ProveOptions& options = command.runs(run_prove);
  ProofRequest& request = options.request;
  command.board_size(options.size, kMaxProofSide);
  command.board(options.board, "The kind of board (torus)", false);
  command.number("--at-least", request.at_least, 1, INT_MAX,
                 "The value to decide (one above the best board's)");
  command.number("--against", request.against, 0, INT_MAX,
                 "On the grid, find the most white queens that can live with this many black");
  command.flag("--count", request.count, "Count the boards that reach that value (the best board's)");
  command.text("--save", "DIR", options.save, "With --count or --against, write the boards here");
  command.source("--from", "FILE", options.from, "The board to beat, in place of a search");
  command.numbered_notations(options.reading);
  command.text("--out", "DIR", options.out,
               "Keep the board, the progress and the proof's record in this store");
  command.flag("--adopt", request.adopt, "Take progress that was copied into the store as your own");
  command.parsed("--estimate", "DURATION", "Only sample the work for this long, and say what it would take",
                 [&options](const std::string& text) { options.estimate_seconds = parse_duration(text); });
  command.seed(request.seed);
  command.hardware(options.hardware);
  command.no_mpi(options.no_mpi);
  command.quiet(options.quiet);
  command.json(options.json);
  return command;
}

}  // namespace peaceable
