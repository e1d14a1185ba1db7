#include "peaceable/publish/table.hpp"

#include <fmt/format.h>

#include "host/cli/commands.hpp"
#include "host/cli/console.hpp"
#include "host/engine/files.hpp"
#include "host/engine/proof_store.hpp"

namespace peaceable {
namespace {

struct TableOptions {
  std::string store;
  std::string format = "text";
  std::optional<Kind> board;
  std::string plot;
  bool json = false;
};

int run_table(const TableOptions& options) {
  if (!options.plot.empty() && !options.plot.ends_with(".svg"))
    throw InputError("--plot writes SVG: name a .svg file");
  int status = kDone;
  std::vector<TableRow> rows;
  for (const StoreFile& file : list_store(options.store)) {
    if (options.board && options.board != file.board.kind) continue;
    try {
      rows.push_back(store_row(options.store, read_store_file(file)));
    } catch (const NewerFormatError& error) {
      warn(fmt::format("{} is left out: {}", file.path.string(), error.what()));
      status = kBadInput;
    } catch (const std::runtime_error& error) {
      warn(fmt::format("{} is damaged, and left out: {}", file.path.string(), error.what()));
      status = std::max<int>(status, kCheckFailed);
    }
  }
  if (rows.empty()) warn(options.store + " holds no certificates to list");
  const std::string table = format_table(rows, options.json ? "json" : options.format);
  if (!options.plot.empty()) write_output(options.plot, plot_density(rows));
  print(table);
  return status;
}

}  // namespace

Command table_command() {
  Command command("table", "Print a store beside the published values");
  TableOptions& options = command.runs(run_table);
  command.text("DIR", "", options.store, "The store").required();
  command.text("--format", "FORMAT", options.format, "The format (text)").among(kTableFormats);
  command.board(options.board, "Only boards of this kind (all)");
  command.text("--plot", "FILE.svg", options.plot, "Also plot density against n");
  command.json(options.json);
  return command;
}

}  // namespace peaceable
