// Lines of numbers with signs or decimals, as NumPy's savetxt, MATLAB and spreadsheets write them. Plain
// digits are a drawing.
#include "peaceable/read/cursor.hpp"
#include "peaceable/read/notations.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

struct NumberRow {
  std::u32string symbols;  // none unless the line is three numbers or more
  bool plain = true;
};

NumberRow number_row(std::string_view line) {
  NumberRow row;
  constexpr CharSet kNumeric(" \t,;[]\"'$0123456789.+-eE\xe2\x88\x92");
  if (line.size() > kMaxRowBytes || !kNumeric.covers(line)) return row;
  for (const std::string_view word : split_at(line, " \t,;[]\"", true)) {
    const char32_t symbol = symbol_of(word);
    if (symbol == U'?' || std::ranges::none_of(word, is_digit) || (word.size() > 1 && symbol == U'9'))
      return {};
    row.symbols += symbol;
    row.plain = row.plain && word.size() == 1;
  }
  return row.symbols.size() < 3 ? NumberRow() : row;
}

}  // namespace

void scan_number_rows(Scan& scan) {
  const std::vector<std::string_view>& lines = scan.lines();
  for (size_t first = 0; first < lines.size();) {
    std::vector<std::u32string> rows;
    bool plain = true;
    for (size_t i = first; i < lines.size(); ++i) {
      NumberRow row = number_row(lines[i]);
      if (row.symbols.empty()) break;
      rows.push_back(std::move(row.symbols));
      plain = plain && row.plain;
    }
    // Only a square is taken, as rows such as "1. .2 .." may be of small drawings side by side.
    if (!plain && rows.size() == rows[0].size() && offer_rows(scan, scan.place_of(lines[first]), rows)) {
      for (size_t i = 0; i < rows.size(); ++i) scan.take(lines[first + i]);
    }
    first += rows.size() + 1;
  }
}

}  // namespace peaceable
