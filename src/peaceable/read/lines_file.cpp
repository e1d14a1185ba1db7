#include "peaceable/read/lines_file.hpp"

#include <fmt/format.h>

#include <cmath>

#include "peaceable/errors.hpp"
#include "peaceable/text/numbers.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

std::vector<int> cells_in(std::string_view row) {
  const size_t closing = row.find_first_of(")]}");
  if (closing != row.npos && row.find_first_of("0123456789", closing) != row.npos)
    throw InputError("it has several lists: put each line on a row of its own");
  std::vector<int> cells;
  for (const std::string_view word : split_at(row, " \t,;\"'()[]{}", true)) {
    // A spreadsheet or NumPy may write 7 as 7.0 or 7.0e+00.
    const double cell = to_number<double>(word).value_or(-1);
    if (!(cell >= 0) || cell != std::floor(cell))
      throw InputError(
          fmt::format("'{}' is no cell: cells are whole numbers from 0", escaped(word.substr(0, 40))));
    if (cell >= kMaxGeneralCells)
      throw InputError(fmt::format("cell {:.40} is out of range: cells are numbered from 0 to {}", word,
                                   kMaxGeneralCells - 1));
    cells.push_back(static_cast<int>(cell));
  }
  return cells;
}

}  // namespace

LineList parse_lines(std::string_view bytes) {
  const std::string text = decode_text(bytes);
  LineList lines;
  size_t entries = 0;
  for (size_t first = 0, number = 1; first < text.size(); ++number) {
    const std::string_view row = std::string_view(text).substr(first, text.find('\n', first) - first);
    first += row.size() + 1;
    try {
      std::vector<int> cells = cells_in(row.substr(0, row.find('#')));
      entries += cells.size();
      if (!cells.empty()) lines.push_back(std::move(cells));
      // Each line may be written once from each of two ends.
      if (entries > size_t{2} * kMaxGivenEntries)
        throw InputError(
            fmt::format("the lines list too many cells: the limit is {} in all", kMaxGivenEntries));
    } catch (const InputError& error) {
      throw InputError(fmt::format("line {}: {}", number, error.what()));
    }
  }
  return lines;
}

}  // namespace peaceable
