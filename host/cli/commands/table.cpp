#include "peaceable/publish/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/records_folder.hpp"
#include "host/engine/store/known_boards.hpp"
#include "host/engine/store/record_files.hpp"
#include "peaceable/constructions/bands.hpp"
#include "peaceable/publish/plot.hpp"
#include "peaceable/publish/plot_file.hpp"
#include "peaceable/publish/sequences.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

struct TableOptions {
  std::string store;
  std::string format = "text";
  BoardOptions board;
  std::vector<BoardSize> sizes;
  Parities parities;
  TableStyle style;
  std::string plot;
  std::string sequence;
  bool bands = false;
  bool json = false;
};

bool is_chosen(Board board, const TableOptions& options) {
  const BoardKind kind =
      options.board.chosen().value_or(board.kind().with_armies(options.board.armies.value_or(board.armies)));
  return options.parities.admit(board.size()) && Board(kind, board.size()) == board &&
         (options.sizes.empty() || std::ranges::binary_search(options.sizes, board.size()));
}

// With no folder, whatever is asked for has a row unless it is general, whether or not a record is shipped
// for it.
void add_known_boards(std::vector<TableRow>& rows, const TableOptions& options) {
  constexpr int kLastGrid = 255;  // that has a record
  constexpr int kLastEvenTorus = 128;
  const BoardKind kind = options.board.kind();
  std::vector<BoardSize> sizes;
  if (kind.is_pattern()) {
    for (const Band& band : shipped_bands()) {
      if (band.pattern.board.kind() == kind) sizes.push_back(band.pattern.board.size());
    }
  } else if (!options.sizes.empty()) {
    sizes = options.sizes;
  } else {
    const int last = kind == Surface::kGrid ? kLastGrid : options.parities.even ? kLastEvenTorus : 0;
    for (int n = 1; n <= last; ++n) sizes.emplace_back(n);
  }
  for (const BoardSize n : sizes) {
    const Board board = {kind, n};
    if (!board.is_general() && is_chosen(board, options) &&
        std::ranges::count(rows, board, &TableRow::board) == 0)
      rows.push_back(table_row(best_known_board(installed_records(), board)));
  }
  std::ranges::sort(rows, {}, &TableRow::board);
}

// The records hold every kind of board, but a choice of sizes, or a sequence, is of one.
TableOptions with_default_board(TableOptions options) {
  const bool is_chosen_from = !options.sizes.empty() || options.parities.odd || options.parities.even;
  if (options.board.chosen() || !options.sequence.empty()) return options;
  if (options.board.armies > 2) return options;
  if (options.store.empty() ? is_chosen_from || options.format == "bfile"
                            : options.format == "bfile" && is_installed_records(options.store))
    options.board.surface = Surface::kTorus;
  return options;
}

int run_table(const TableOptions& given) {
  const TableOptions options = with_default_board(given);
  if (!options.plot.empty()) require_plot_name(options.plot);
  const std::string format = options.json ? "json" : options.format;
  require_style(format, options.style);
  const std::string store = options.store.empty() ? installed_records() : options.store;
  int status = kDone;
  const Warn warn_of_record = [&](const std::string& warning) {
    warn(warning);
    status = std::max<int>(status, kCheckFailed);
  };
  if (!options.sequence.empty()) {
    if (format != "bfile" || options.board.chosen().value_or(Surface::kGrid) != Surface::kGrid ||
        options.board.armies > 2)
      throw InputError("--sequence goes with --format bfile, for two armies on the grid");
    const Sequence sequence = options.sequence == "placements" ? Sequence::kPlacements
                              : options.sequence == "against"  ? Sequence::kAgainst
                                                               : Sequence::kUnattacked;
    print(sequence_bfile(sequence, store_terms(store, sequence, warn_of_record)));
    return status;
  }
  std::vector<TableRow> rows;
  if (options.bands) {
    if (!options.store.empty() || !options.plot.empty())
      throw InputError("--bands lists the shipped patterns, with no folder or plot");
    for (const Band& band : shipped_bands()) {
      if (is_chosen(band.pattern.board, given)) rows.push_back(table_row(Certificate(band.pattern)));
    }
    print(styled_table(rows, format, options.style));
    return status;
  }
  for (const StoreFile& file : list_store(store)) {
    if (!is_chosen(file.board, options)) continue;
    try {
      rows.push_back(store_row(store, read_store_file(file), warn_of_record));
    } catch (const NewerFormatError& error) {
      warn(fmt::format("{} is left out: {}", file.path.string(), error.what()));
      status = kBadInput;
    } catch (const std::runtime_error& error) {
      warn(fmt::format("{} is damaged, and left out: {}", file.path.string(), error.what()));
      status = std::max<int>(status, kCheckFailed);
    }
  }
  if (options.store.empty()) add_known_boards(rows, options);
  if (rows.empty()) warn(store + " holds no certificates to list");
  const std::string table = styled_table(rows, format, options.style);
  if (!options.plot.empty()) write_output(options.plot, plot_file(density_plots(rows), options.plot));
  print(table);
  return status;
}

}  // namespace

Command table_command() {
  Command command("table", "Print a store beside the published and the best known values",
                  {"--sizes 13..63 --odd", "--board grid", "--board grid --armies 3",
                   "results --columns n,value,best_known,standing",
                   "--board torus --sizes 5..255 --odd --format latex --compact"});
  TableOptions& options = command.runs(run_table);
  command.source("DIR", "", options.store, "The store (the best known boards)");
  command.text("--format", "FORMAT", options.format, "The format (text)").among(kTableFormats);
  command.board(options.board, "Only boards of this kind (all)", true,
                "Only boards with so many armies (2 with --board, or else any)");
  command.sizes("--sizes", options.sizes, kMaxSide);
  command.parities(options.parities);
  command.flag("--proved", options.style.proved_only, "Only proved values");
  command.flag("--unproved", options.style.with_unproved,
               "In a b-file, go on past the first term that is not proved");
  command.parsed("--columns", "LIST", fmt::format("Any of {}", fmt::join(table_column_names(), ", ")),
                 [&options](const std::string& list) {
                   for (const std::string_view name : split_at(list, ",", false)) {
                     std::string& column = options.style.columns.emplace_back(trim(name, " "));
                     std::ranges::replace_if(
                         column, [](char c) { return c == ' ' || c == '-'; }, '_');
                   }
                 });
  command
      .text("--sequence", "NAME", options.sequence,
            "In a b-file, another of the grid's sequences (the values)")
      .among({"placements", "against", "unattacked"});
  command.flag("--bands", options.bands, "List the patterns that `construct band` lays out");
  command.flag("--compact", options.style.compact, "In LaTeX, several sizes to a row");
  command.text("--plot", "FILE", options.plot, "Also plot density against n, as .svg, .png or .tex");
  command.json(options.json);
  return command;
}

}  // namespace peaceable
