#include <fmt/format.h>

#include <span>

#include "host/cli/board_report.hpp"
#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/search_options.hpp"
#include "peaceable/board/equivalence.hpp"
#include "peaceable/search/json.hpp"

namespace peaceable {
namespace {

struct SearchOptions : SearchingOptions {
  std::vector<BoardSize> size;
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

std::string steps_line(const Result& result) {
  if (!result.steps) return "";
  return fmt::format("{}, {:.1f} a restart; the best came after {}\n", counted(result.steps->total, "step"),
                     static_cast<double>(result.steps->total) / static_cast<double>(result.total.restarts),
                     counted(result.steps->to_best, "swap"));
}

std::string distinct_lines(const Result& result, const std::string& folder) {
  constexpr size_t kMostListed = 20;
  if (!result.distinct || result.distinct->boards.empty()) return "";
  const std::vector<DistinctBoard>& boards = result.distinct->boards;
  std::string text = fmt::format("{} of value {}; {} saved in {}:\n{:>10}{:>8}{:>8}{:>12}  file\n",
                                 distinct_count_text(*result.distinct), boards[0].certificate.value(),
                                 boards.size(), escaped(folder), "restarts", "black", "white", "symmetries");
  for (const DistinctBoard& board : std::span(boards).first(std::min(boards.size(), kMostListed))) {
    const Certificate& found = board.certificate;
    text += fmt::format(
        "{:10}{:8}{:8}{:12}  {}\n", board.restarts, found.armies().black, found.armies().white,
        symmetry_group(queens_of(found.colouring()), found.board().kind()).order, board.file_name);
  }
  if (boards.size() > kMostListed)
    text += fmt::format("and {} more, which --json lists\n", boards.size() - kMostListed);
  return text;
}

int run_one_search(const SearchOptions& options) {
  const auto print_result = [&](const std::vector<Result>& results) {
    if (results.empty()) return warn("stopped before any restart had finished");
    const Result& result = results[0];
    print(options.json ? json_text(result_json(result), 1) + "\n"
                       : board_report(result.best, run_lines(result) + steps_line(result) +
                                                       distinct_lines(result, options.save)));
  };
  return search_sizes(options, options.board.sizes(options.size), {[](const Result&) {}, print_result});
}

}  // namespace

Command search_command() {
  Command command("search", "Search one board",
                  {"17", "101 --time 1m --out results", "30 --board grid --restarts 1e5 --json",
                   "20x30 --board klein --armies 3", "--lines knights.txt", "45 --restarts 1e5 --save boards",
                   "24 --board grid --strategy swap --trace best.json"});
  SearchOptions& options = command.runs(run_one_search);
  command.board_size(options.size, kMaxSearchSide);
  declare_searching(command, options);
  command.text("--out", "DIR", options.out, "Also keep the board and the progress in this store");
  command.text("--trace", "FILE", options.trace,
               "For swap: write the best restart step by step, as .json, or .svg to play");
  return command;
}

}  // namespace peaceable
