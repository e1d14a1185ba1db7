#include <fmt/format.h>

#include "host/cli/board_report.hpp"
#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/search_options.hpp"
#include "peaceable/search/json.hpp"

namespace peaceable {
namespace {

struct SearchOptions : SearchingOptions {
  int n = 0;
};

std::string run_lines(const Result& result) {
  if (result.total.restarts == 0 && !result.cut_short) return "no restart was needed\n";
  const std::string finding =
      result.best.value() == result.found.value
          ? effort_text(result.found)
          : fmt::format("it is the store's; this search has {}",
                        result.found.value < 0 ? "none" : std::to_string(result.found.value));
  return fmt::format("{}\n{} in {} on {}, signature {}{}\n", finding,
                     counted(result.total.restarts, "restart"), format_duration(result.seconds),
                     result.backend, signature_text(result.total.signature),
                     result.cut_short ? ", cut short" : "");
}

int run_one_search(const SearchOptions& options) {
  const auto print_result = [&](const std::vector<Result>& results) {
    if (results.empty()) return warn("stopped before any restart had finished");
    const Result& result = results[0];
    print(options.json ? json_text(result_json(result), 1) + "\n"
                       : board_report(result.best, run_lines(result)));
  };
  return search_sizes(options, {options.n}, {[](const Result&) {}, print_result});
}

}  // namespace

Command search_command() {
  Command command("search", "Search one board",
                  {"17", "101 --time 1m --out results", "30 --board grid --restarts 1e5 --json"});
  SearchOptions& options = command.runs(run_one_search);
  command.size(options.n, kMaxAnnealSide).required();
  declare_searching(command, options);
  command.text("--out", "DIR", options.out, "Also keep the board and the progress in this store");
  return command;
}

}  // namespace peaceable
