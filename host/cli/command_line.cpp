// Every command and option, each defined once.
#include <CLI/CLI.hpp>
#include <climits>

#include "host/arguments.hpp"
#include "host/commands.hpp"
#include "peaceable/constructions.hpp"
#include "peaceable/table.hpp"

namespace peaceable {
namespace {

// Declares the options of one command.
class Command {
 public:
  Command(CLI::App& app, Options& options) : app_(app), options_(options) {}

  template <class Parse>
  CLI::Option* parsed(const std::string& name, const char* type, const std::string& help, Parse parse) {
    return app_.add_option_function<std::string>(name, std::function<void(const std::string&)>(parse), help)
        ->type_name(type);
  }

  template <class Number>
  CLI::Option* number(const std::string& name, Number& into, uint64_t low, uint64_t high,
                      const std::string& help) {
    return parsed(name, "N", help,
                  [=, &into](const std::string& text) { into = parse_number(name, text, low, high); });
  }

  CLI::Option* text(const std::string& name, const char* type, std::string& into, const std::string& help) {
    return parsed(name, type, help, [=, &into](const std::string& value) {
      if (value.empty()) throw InputError(name + " is empty");
      into = value;
    });
  }

  void flag(const std::string& name, bool& into, const std::string& help) { app_.add_flag(name, into, help); }
  void json() { flag("--json", options_.json, "Print JSON alone"); }

  CLI::Option* size() {
    return parsed("N", "", "The side of the board", [&o = options_](const std::string& text) {
      o.sizes = {static_cast<int>(parse_number("size", text, 1, kMaxSide))};
    });
  }

  void sizes() {
    parsed("SIZES", "", "Such as 13..63 or 13,17,21", [&o = options_](const std::string& text) {
      o.sizes = parse_list("size", text, 1, kMaxSide);
    })->required();
  }

  CLI::Option* paths(const std::string& name, const std::string& help) {
    return app_.add_option(name, options_.paths, help);
  }

  CLI::Option* path(const std::string& name, const std::string& help) {
    return parsed(name, "", help, [&o = options_](const std::string& text) { o.paths = {text}; });
  }

  void board(const std::string& help) {
    parsed("--board", "torus|grid|stripes", help,
           [&o = options_](const std::string& text) { o.board = parse_kind(text); });
  }

  void time(const std::string& help) {
    parsed("--time", "DURATION", help,
           [&o = options_](const std::string& text) { o.seconds = parse_duration(text); });
  }

  void hardware() {
    text("--backend", "", options_.fleet.backend, "Where restarts run (auto: GPUs if one works)")
        ->check(CLI::IsMember(kBackendNames));
    number("--threads", options_.fleet.threads, 1, 4096, "CPU threads (all cores)");
    parsed(
        "--devices", "LIST", "GPUs as nvidia-smi numbers them, such as 0,2 (all)",
        [&o = options_](const std::string& list) { o.fleet.devices = parse_list("device", list, 0, 255); });
    text("--simd", "NAME", options_.fleet.simd, "The CPU's instruction set, from `devices` (the best)");
  }

  void problem() {
    board("The kind of board (torus)");
    parsed("--strategy", "auto|anneal|swap", "How to search",
           [&o = options_](const std::string& text) { o.strategy = text; });
    number("--target", options_.target, 0, INT_MAX - 1, "The value to reach");
    number("--seed", options_.seed, 0, UINT64_MAX, "The key of all random numbers (1)");
    hardware();
    json();
  }

  void search() {
    problem();
    number("--restarts", options_.restarts, 1, uint64_t{1} << 62U,
           "Restarts per size; makes the result reproducible");
    time("Time per size, such as 500ms, 30s or 2h (3s, unless --restarts is given)");
    text("--from", "FILE", options_.from, "Start from the boards in this file or folder");
  }

 private:
  CLI::App& app_;
  Options& options_;
};

using Handler = int (*)(const Options&);
using Declare = std::function<Command(const char* name, const char* help, Handler)>;

void declare_searches(const Declare& declare, Options& o) {
  Command search = declare("search", "Search one board", search_command);
  search.size()->required();
  search.search();
  search.text("--out", "DIR", o.out, "Also keep the board and the progress in this store");

  Command sweep = declare("sweep", "Search many boards into a store; run it again to resume", sweep_command);
  sweep.sizes();
  sweep.search();
  sweep.text("--out", "DIR", o.out, "The store")->required();
  sweep.flag("--odd", o.odd, "Only the odd sizes");
  sweep.flag("--even", o.even, "Only the even sizes");

  Command construct = declare("construct", "Build a board from a formula", construct_command);
  construct.text("NAME", "", o.name, "The construction")
      ->required()
      ->check(CLI::IsMember(kConstructionNames));
  construct.size()->required();
  construct.number("A,-a,--a", o.a, 0, kMaxSide, "The plaid's a (the best)");
  construct.number("B,-b,--b", o.b, 0, kMaxSide, "The plaid's b (the best)");
  construct.text("--from", "FILE", o.from, "The board to lift, or the stripe pattern");
  construct.text("--out", "DIR", o.out, "Also offer the board to this store");
  construct.json();

  Command conjecture =
      declare("conjecture", "Test the paper's conjecture, best plaid + 2 >= t(n)", conjecture_command);
  conjecture.sizes();
  conjecture.json();

  Command bound = declare("bound", "Bracket the maximum of one of the paper's programmes", bound_command);
  bound.text("NAME", "", o.name, "The programme")
      ->required()
      ->check(CLI::IsMember({"odd-torus", "even-torus", "grid"}));
  bound.parsed("--tolerance", "WIDTH", "Stop at a bracket this wide (1e-4)", [&o](const std::string& text) {
    if (!CLI::detail::lexical_cast(text, o.tolerance) || !(o.tolerance >= 1e-9 && o.tolerance <= 1)) {
      throw InputError("bad --tolerance '" + text + "': expected a number from 1e-9 to 1");
    }
  });
  bound.time("Stop after this long (5m)");
  bound.flag("--point", o.point, "Print the feasible point");
  bound.json();
}

void declare_files(const Declare& declare, Options& o) {
  const char* judged = "Judge drawings on this board (either)";
  Command verify = declare("verify", "Check certificates and drawn boards", verify_command);
  verify.paths("FILE", "Files or folders; - is standard input")->required();
  verify.board(judged);
  verify.flag("--replay", o.replay, "Also make each certificate's board again from its origin");
  verify.json();

  Command table = declare("table", "Print a store beside the published values", table_command);
  table.path("DIR", "The store")->required();
  table.text("--format", "", o.format, "The format (text)")->check(CLI::IsMember(kTableFormats));
  table.board("Only boards of this kind (all)");
  table.text("--plot", "FILE.svg", o.plot, "Also plot density against n");
  table.json();

  Command merge = declare("merge", "Keep the best boards of several stores or files", merge_command);
  merge.paths("DIR", "Stores, or files of boards")->required();
  merge.text("--out", "DIR", o.out, "The store to improve")->required();
  merge.board(judged);

  Command show = declare("show", "Draw a board", show_command);
  show.path("FILE", "A file of boards; - is standard input")->required();
  show.text("--out", "FILE", o.out, "Write .svg, .png, .tex or .txt");
  show.number("--index", o.index, 1, INT_MAX, "Which board of the file, from 1");
  show.flag("--regular", o.regular,
            "First multiply a torus board by the unit that makes it look most regular");
  show.board(judged);

  Command serve = declare("serve", "Serve the web page on this machine's loopback", serve_command);
  serve.path("DIR", "The store to show");
  serve.number("--port", o.port, 0, 65535, "The port; 0 takes a free one (8080)");
  serve.hardware();
}

void declare_hardware(const Declare& declare, Options& o) {
  Command bench = declare("bench", "Compare the back ends' results, then their speed", bench_command);
  bench.size();
  bench.problem();
  bench.time("Time per measurement (2s)");
  bench.flag("--kernel-counts", o.kernel_counts,
             "Instead count barriers, warp calls and bank conflicts on cuda-sim");

  Command selftest =
      declare("selftest", "Check every available back end against the reference", selftest_command);
  selftest.hardware();
  selftest.json();

  declare("devices", "List the back ends and GPUs", devices_command).json();
}

}  // namespace

int run_command_line(int argc, char** argv) {
  CLI::App app("Batch search for peaceable queens on grids and tori", "peaceable");
  app.set_version_flag("--version", "peaceable " PEACEABLE_VERSION);
  app.require_subcommand(0, 1);
  Options options;
  Handler chosen = nullptr;
  const Declare declare = [&](const char* name, const char* help, Handler handler) {
    CLI::App* command = app.add_subcommand(name, help);
    command->callback([&chosen, handler] { chosen = handler; });
    return Command(*command, options);
  };
  declare_searches(declare, options);
  declare_files(declare, options);
  declare_hardware(declare, options);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return app.exit(error);
    throw InputError(std::string(error.what()) + " (see --help)");
  }
  if (chosen != nullptr) return chosen(options);
  std::cerr << app.help();
  return kBadInput;
}

}  // namespace peaceable
