#include "peaceable/read/text_rows.hpp"

#include <algorithm>

namespace peaceable {
namespace {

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

void update_text_rows(std::vector<TextRow>& rows, const std::vector<std::string_view>& lines,
                      const std::vector<bool>& changed) {
  if (rows.empty()) {
    rows.reserve(lines.size());
    for (size_t i = 0; i < lines.size(); ++i) rows.push_back({{}, lines[i], static_cast<int>(i) + 1});
  }
  for (TextRow& row : rows) {
    if (changed[row.number - 1]) static_cast<DrawingLine&>(row) = read_drawing_line(row.source);
  }
  std::erase_if(rows, [](const TextRow& row) { return row.type == TextRow::Type::kSpace; });
  // By stretches of neighbouring lines that hold cells.
  RowBlock block;
  const auto close = [&] {
    if (std::ranges::any_of(block, [&](const TextRow* row) { return changed[row->number - 1]; }))
      drop_edges(block);
    block.clear();
  };
  for (TextRow& row : rows) {
    if (!row.holds_cells()) continue;
    if (!block.empty() && block.back()->number != row.number - 1) close();
    block.push_back(&row);
  }
  close();
}

}  // namespace peaceable
