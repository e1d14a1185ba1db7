#include "host/cli/board_report.hpp"
#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/engine/store/board_files.hpp"
#include "host/engine/store/store.hpp"
#include "peaceable/constructions/constructions.hpp"

namespace peaceable {
namespace {

struct ConstructOptions {
  std::string name;
  int n = 0;
  std::optional<int> a;
  std::optional<int> b;
  std::string from;
  ReadOptions reading;
  std::string out;
  bool json = false;
};

Certificate build(const ConstructOptions& options) {
  const int n = options.n;
  require_side(n);
  if (options.a || options.b) {
    if (options.name != "plaid" || !options.a || !options.b || !options.from.empty()) {
      throw InputError("a and b go together, and with plaid alone");
    }
    return plaid(n, *options.a, *options.b);
  }
  if (options.from.empty()) return construct(options.name, n);

  // Of several boards, the one that gives the most.
  std::optional<Certificate> best;
  std::string misfit;
  ReadOptions reading = options.reading;
  if (options.name == "lift") reading.kind = Kind::kTorus;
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
                  {"stripes 101", "plaid 20 4 4 --json", "lift 51 --from records/torus-017.json"});
  ConstructOptions& options = command.runs(run_construct);
  command.text("NAME", "", options.name, "The construction").required().among(kConstructionNames);
  command.size(options.n, kMaxSide).required();
  command.number("A,-a,--a", options.a, 0, kMaxSide, "The plaid's a (the best)");
  command.number("B,-b,--b", options.b, 0, kMaxSide, "The plaid's b (the best)");
  command.source("--from", "FILE", options.from, "The board to lift, or the stripe pattern");
  command.numbered_notations(options.reading);
  command.text("--out", "DIR", options.out, "Also offer the board to this store");
  command.json(options.json);
  return command;
}

}  // namespace peaceable
