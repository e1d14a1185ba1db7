// Rows that no reader took and that yet look like a drawing, and what is wrong with them.
#include <fmt/format.h>

#include "peaceable/read/notations.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

// Why rows that were left over are no board.
void name_fault(Scan& scan, const RowBlock& block) {
  std::map<int, int> votes;
  for (const TextRow* row : block) votes[row->width()] += row->holds_cells() ? 2 : 0;
  if (votes.contains(static_cast<int>(block.size()))) ++votes[static_cast<int>(block.size())];
  const int width = std::ranges::max_element(votes, {}, &std::pair<const int, int>::second)->first;
  for (const TextRow* row : block) {
    if (row->holds_cells() && row->width() == width) continue;
    return scan.refuse(scan.place_of(row->source),
                       row->holds_cells()
                           ? fmt::format("this row has {} cells, but the others have {}", row->width(), width)
                           : unknown_symbol(row->stranger));
  }
  scan.refuse(scan.place_of(block[0]->source),
              fmt::format("the drawing on lines {} to {} has {} rows of {} cells, but a board is square",
                          block[0]->number, block.back()->number, block.size(), width));
}

// Rules, ellipses, titles and columns of numbers do not.
bool looks_drawn(const RowBlock& block) {
  int plain = 0;
  int garbled = 0;
  int lettered = 0;
  int widest = 0;
  bool queens = false;
  for (const TextRow* row : block) {
    if (row->is_plain() && row->width() >= 3 && row->has("BW")) return true;
    plain += row->is_plain() && row->width() >= 2 ? 1 : 0;
    garbled += row->type == TextRow::Type::kGarbled && row->symbols >= 3 ? 1 : 0;
    lettered += row->width() >= 3 && row->has("BW") && row->has(".-0 ") ? 1 : 0;
    widest = std::max(widest, row->symbols);
    queens = queens || row->has("BW12") || row->stranger != 0;
  }
  const bool squarish = std::ssize(block) <= 2 * widest || std::ranges::none_of(block, &TextRow::stranger);
  return lettered > 1 || (queens && squarish && (plain > 1 || (plain == 1 && garbled > 1)));
}

}  // namespace

void name_broken_drawings(Scan& scan) {
  std::vector<TextRow>& rows = scan.rows();
  // Rows that stand apart are judged together.
  RowBlock block;
  const auto close = [&] {
    while (!block.empty() && block.back()->is_hollow() && block.back()->width() != block[0]->width())
      block.pop_back();
    if (looks_drawn(block)) {
      name_fault(scan, block);
      for (const TextRow* row : block) scan.take(row->source);
    }
    block.clear();
  };
  for (size_t i = 0; i < rows.size(); ++i) {
    TextRow& row = rows[i];
    const bool title = row.type == TextRow::Type::kProse || row.is_title();
    if (title || (!block.empty() &&
                  row.number - block.back()->number > (row.width() == block.back()->width() ? 2 : 1)))
      close();
    const bool rule =
        row.is_hollow() && block.empty() && (i + 1 == rows.size() || rows[i + 1].width() != row.width());
    if (!title && !rule) block.push_back(&row);
  }
  close();
}

}  // namespace peaceable
