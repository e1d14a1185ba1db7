#include "host/cli/board_report.hpp"
#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/engine/store/board_files.hpp"
#include "host/engine/store/store.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/refine.hpp"

namespace peaceable {
namespace {

struct ConstructOptions {
  std::string name;
  int n = 0;
  std::optional<int> a;
  std::optional<int> b;
  std::optional<int> modulus;
  std::string from;
  ReadOptions reading;
  std::string out;
  bool json = false;
};

Certificate build_pattern(const ConstructOptions& options) {
  if (options.from.empty()) throw InputError("pattern needs boards to make it from: give --from FILE");
  std::vector<Colouring> from;
  for (const Certificate& given : read_certified_boards(options.from, options.reading, warn)) {
    require_tuned(given.board(), "a pattern");
    from.push_back(given.colouring());
  }
  const int modulus = options.modulus.value_or(from.empty() ? 1 : from.front().board.modulus);
  return best_pattern(from, {pattern_kind(modulus), options.n});
}

Certificate build(const ConstructOptions& options) {
  const int n = options.n;
  require_side(n);
  if (options.a || options.b) {
    if (options.name != "plaid" || !options.a || !options.b || !options.from.empty()) {
      throw InputError("a and b go together, and with plaid alone");
    }
    return plaid(n, *options.a, *options.b);
  }
  if (options.name == "pattern") return build_pattern(options);
  if (options.modulus) throw InputError("--modulus goes with pattern alone");
  if (options.from.empty()) return construct(options.name, n);

  // It takes whichever of the given boards leads to the best value.
  std::optional<Certificate> best;
  std::string misfit;
  ReadOptions reading = options.reading;
  if (options.name == "lift" || options.name == "stretch") reading.kind = Surface::kTorus;
  for (const Certificate& from : read_certified_boards(options.from, reading, warn)) {
    try {
      keep_better(best, construct(options.name, n, from.colouring()));
    } catch (const InputError& error) {
      misfit = error.what();
    }
  }
  if (!best) throw InputError(misfit);
  return *best;
}

int run_construct(const ConstructOptions& options) {
  const Certificate certificate = build(options);
  if (!options.out.empty()) Store(options.out, warn).offer(certificate);
  print(options.json ? certificate_text(certificate) : board_report(certificate));
  return kDone;
}

}  // namespace

Command construct_command() {
  Command command("construct", "Build a board from a formula",
                  {"band 391", "plaid 20 4 4 --json", "lift 51 --from records/torus-017.json"});
  ConstructOptions& options = command.runs(run_construct);
  std::vector<std::string> names = kConstructionNames;
  names.emplace_back("pattern");  // the one that makes no queens
  command.text("NAME", "", options.name, "The construction").required().among(names);
  command.size(options.n, kMaxSide).required();
  command.number("A,-a,--a", options.a, 0, kMaxSide, "The plaid's a (the best)");
  command.number("B,-b,--b", options.b, 0, kMaxSide, "The plaid's b (the best)");
  command.source("--from", "FILE", options.from, "The boards to lift, stretch, lay out or make a pattern of");
  command.number("--modulus", options.modulus, 1, kMaxSide,
                 "The new pattern's modulus (that of the old, or 1)");
  command.numbered_notations(options.reading);
  command.text("--out", "DIR", options.out, "Also offer the board to this store");
  command.json(options.json);
  return command;
}

}  // namespace peaceable
