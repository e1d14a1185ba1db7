#include "peaceable/read/text_rows.hpp"

#include <algorithm>

namespace peaceable {
namespace {

// The stretches of neighbouring lines that hold cells.
std::vector<RowBlock> stretches(std::vector<TextRow>& rows) {
  std::vector<RowBlock> found;
  for (TextRow& row : rows) {
    if (!row.holds_cells()) continue;
    if (found.empty() || found.back().back()->number != row.number - 1) found.emplace_back();
    found.back().push_back(&row);
  }
  return found;
}

// Blank fields beside marked cells are margins, and a dash before an author's name is no cell.
void drop_edges(const RowBlock& block) {
  const bool marked =
      std::ranges::any_of(block, [](const TextRow* row) { return row->is_plain() && row->has(".-0"); });
  for (size_t i = 0; i < block.size(); ++i) {
    TextRow& row = *block[i];
    if (marked) row.drop_margins();
    const TextRow& neighbour = *block[i > 0 ? i - 1 : std::min<size_t>(1, block.size() - 1)];
    if (row.type == TextRow::Type::kAnnotated && row.cells.ends_with('-') &&
        row.width() == neighbour.width() + 1) {
      row.cells.pop_back();
      row.marks.pop_back();
      if (--row.groups.back() == 0) row.groups.pop_back();
    }
  }
}

}  // namespace

std::vector<TextRow> read_text_rows(const std::vector<std::string_view>& lines) {
  std::vector<TextRow> rows;
  int number = 0;
  for (const std::string_view line : lines) {
    TextRow row = {read_drawing_line(line), line, ++number};
    if (row.type != TextRow::Type::kSpace) rows.push_back(std::move(row));
  }
  for (const RowBlock& block : stretches(rows)) drop_edges(block);
  return rows;
}

}  // namespace peaceable
