#include "peaceable/table.hpp"

#include <fmt/format.h>

#include "host/commands.hpp"
#include "host/console.hpp"
#include "host/files.hpp"
#include "host/store.hpp"

namespace peaceable {

int table_command(const Options& options) {
  if (!options.plot.empty() && !options.plot.ends_with(".svg"))
    throw InputError("--plot writes SVG: name a .svg file");
  int status = kDone;
  std::vector<TableRow> rows;
  for (const StoreFile& file : list_store(options.paths.at(0))) {
    if (options.board && options.board != file.board.kind) continue;
    try {
      rows.push_back(table_row(read_store_file(file)));
    } catch (const NewerFormatError& error) {
      warn(fmt::format("{} is left out: {}", file.path.string(), error.what()));
      status = kBadInput;
    } catch (const std::runtime_error& error) {
      warn(fmt::format("{} is damaged, and left out: {}", file.path.string(), error.what()));
      status = std::max<int>(status, kCheckFailed);
    }
  }
  if (rows.empty()) warn(options.paths[0] + " holds no certificates to list");
  const std::string table = format_table(rows, options.json ? "json" : options.format);
  if (!options.plot.empty()) write_output(options.plot, plot_density(rows));
  print(table);
  return status;
}

}  // namespace peaceable
