#include <fmt/format.h>

#include "host/cli/board_report.hpp"
#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/search_options.hpp"
#include "host/engine/store/record_files.hpp"

namespace peaceable {
namespace {

struct SweepOptions : SearchingOptions {
  std::vector<BoardSize> sizes;
  Parities parities;
};

void print_sweep_json(const std::vector<Result>& results) {
  Json list = Json::array();
  for (const Result& result : results) list.push_back(result_json(result));
  print(json_text(list, 1) + "\n");
}

bool is_own(const Result& result) { return result.found.value == result.best.value(); }

std::string own_value_text(const Result& result) {
  if (is_own(result)) return std::to_string(result.best.value());
  return result.found.value < 0 ? "no board" : std::to_string(result.found.value);
}

void print_sweep_table(const std::string& store, const std::vector<Result>& results) {
  std::vector<TableRow> rows;
  rows.reserve(results.size());
  for (const Result& result : results) rows.push_back(store_row(store, result.best, warn));
  print(format_table(rows, "text"));
  for (const Result& result : results) {
    if (!is_own(result))
      print(fmt::format("At n = {} the row is the store's board; this search found {}.\n",
                        size_name(result.best.board()), own_value_text(result)));
  }
}

int run_sweep(const SweepOptions& options) {
  const auto note_size = [&](const Result& result) {
    if (options.quiet) return;
    note(fmt::format("{}: {} in {}{}{}{}", board_name(result.best.board()), own_value_text(result),
                     format_duration(result.seconds),
                     !is_own(result) ? fmt::format("; the store has {}", result.best.value())
                     : table_row(result.best).is_new_record() ? ", NEW RECORD"
                                                              : "",
                     result.distinct ? ", " + distinct_count_text(*result.distinct) : "",
                     result.cut_short ? ", cut short" : ""));
  };
  const auto print_all = [&](const std::vector<Result>& results) {
    options.json ? print_sweep_json(results) : print_sweep_table(options.out, results);
  };
  return search_sizes(options, options.parities.admitted(options.board.sizes(options.sizes)),
                      {note_size, print_all});
}

}  // namespace

Command sweep_command() {
  Command command(
      "sweep", "Search many boards into a store; run it again to resume",
      {"13..63 --odd --time 5s --out results", "65..255 --odd --time 10m --from records --out results",
       "10..30 --board grid --armies 5 --out results"});
  SweepOptions& options = command.runs(run_sweep);
  command.sizes("SIZES", options.sizes, kMaxSearchSide);
  declare_searching(command, options);
  command.text("--out", "DIR", options.out, "The store").required();
  command.parities(options.parities);
  return command;
}

}  // namespace peaceable
