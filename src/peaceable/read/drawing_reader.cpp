// The rule: a drawing is n lines of n cells, or of several groups of n. The lines follow each other, or else
// stand evenly apart. A doubtful line, one with words beside it or with no queen and no sure mark of an empty
// cell, is a row if the square needs it and it is drawn like the others.
#include "peaceable/read/drawing_reader.hpp"

#include <fmt/format.h>

#include "peaceable/read/drawing_line.hpp"
#include "peaceable/read/notations.hpp"
#include "peaceable/read/text.hpp"

namespace peaceable {
namespace {

using LineType = DrawingLine::Type;

struct TextRow : DrawingLine {
  std::string_view source;
  int number;

  bool holds_cells() const { return type >= LineType::kRow; }
  bool is_plain() const { return type == LineType::kRow; }
  bool is_hollow() const { return type == LineType::kHollow; }
  // Such as the 120 of "best 120".
  bool is_number() const { return !spaced && cells.find_first_not_of("012") == std::string::npos; }
};

using Block = std::vector<TextRow*>;

// The stretches of neighbouring lines for which `belongs` holds.
template <class Test>
std::vector<Block> stretches(std::vector<TextRow>& rows, const Test& belongs) {
  std::vector<Block> found;
  for (TextRow& row : rows) {
    if (!belongs(row)) continue;
    if (found.empty() || found.back().back()->number != row.number - 1) found.emplace_back();
    found.back().push_back(&row);
  }
  return found;
}

// Blank fields beside marked cells are margins, and a dash before an author's name is no cell.
void drop_edges(const Block& block) {
  const bool marked =
      std::ranges::any_of(block, [](const TextRow* row) { return row->is_plain() && row->has(".-0"); });
  for (size_t i = 0; i < block.size(); ++i) {
    TextRow& row = *block[i];
    if (marked) row.drop_margins();
    const TextRow& neighbour = *block[i > 0 ? i - 1 : std::min<size_t>(1, block.size() - 1)];
    if (row.type == LineType::kAnnotated && row.cells.ends_with('-') &&
        row.width() == neighbour.width() + 1) {
      row.cells.pop_back();
      row.marks.pop_back();
      if (--row.groups.back() == 0) row.groups.pop_back();
    }
  }
}

// All but the blank and ruled lines.
std::vector<TextRow> text_rows(const Scan& scan) {
  std::vector<TextRow> rows;
  int number = 0;
  for (const std::string_view line : scan.lines()) {
    TextRow row = {read_drawing_line(line), line, ++number};
    if (row.type != LineType::kSpace) rows.push_back(std::move(row));
  }
  for (const Block& block : stretches(rows, std::mem_fn(&TextRow::holds_cells))) drop_edges(block);
  return rows;
}

// The side of each of the boards that these rows, all as wide, would hold.
int side_of(const Block& block) {
  const auto model = std::ranges::find_if(block, &TextRow::is_plain);
  const std::vector<int>& groups = (model == block.end() ? block[0] : *model)->groups;
  const bool abreast = std::ranges::count(groups, groups[0]) == std::ssize(groups) &&
                       std::ranges::all_of(block, [&](const TextRow* row) {
                         return !row->is_plain() || row->groups == groups;
                       });
  return abreast && (groups.size() == 1 || std::ssize(block) < block[0]->width()) ? groups[0]
                                                                                  : block[0]->width();
}

// A hollow line is a rule, unless the other rows draw their empty cells that way or have none.
void drop_rules(Block& block) {
  std::u32string empties;
  for (const TextRow* row : block) {
    for (const char32_t mark : row->is_hollow() ? U"" : row->marks) {
      if (!is_queen(mark) && empties.find(mark) == std::u32string::npos) empties += mark;
    }
  }
  std::erase_if(block, [&](const TextRow* row) {
    return row->is_hollow() && !empties.empty() && empties.find(row->marks[0]) == std::u32string::npos;
  });
}

// The rows of the square, or none.
Block square_of(Block block) {
  drop_rules(block);
  const auto is_title = [](const TextRow* row) {
    return row->type == LineType::kAnnotated && (row->is_number() || row->width() < 3);
  };
  if (std::ranges::all_of(block, is_title)) return {};
  const auto spare = [&] { return std::ssize(block) > side_of(block); };
  while (spare() && is_title(block.front())) block.erase(block.begin());
  while (spare() && (is_title(block.back()) || (block.back()->is_hollow() && !block.front()->is_hollow())))
    block.pop_back();
  return block.size() > 1 && std::ssize(block) == side_of(block) ? block : Block();
}

void take_square(Scan& scan, const Block& candidates) {
  const Block block = square_of(candidates);
  const int n = static_cast<int>(block.size());
  std::vector<size_t> places;
  for (const TextRow* row : block) places.push_back(scan.place_of(row->source));
  for (int left = 0; n > 0 && left < block[0]->width(); left += n) {
    Grid grid = {n, {}};
    for (const TextRow* row : block) grid.symbols += row->marks.substr(left, n);
    scan.add_grid(places[0], std::move(grid), places);
  }
  for (TextRow* row : block) {
    scan.take(row->source);
    row->type = LineType::kProse;
  }
}

// Then the square is only a part of something.
bool touches_garbled_row(const std::vector<TextRow>& rows, const Block& block) {
  const auto continues = [&](const TextRow* end, int step) {
    const ptrdiff_t index = end - rows.data() + step;
    if (index < 0 || index >= std::ssize(rows)) return false;
    const TextRow& next = rows[index];
    return next.type == LineType::kGarbled && next.number == end->number + step &&
           next.symbols == end->symbols;
  };
  return continues(block.front(), -1) || continues(block.back(), 1);
}

// Offers each stretch of lines of one width. With `apart`, blank and ruled lines may lie between them, if
// evenly.
void take_squares(Scan& scan, std::vector<TextRow>& rows, bool apart) {
  Block block;
  int spacing = 1;
  const auto close = [&] {
    if (!block.empty() && !touches_garbled_row(rows, block)) take_square(scan, block);
    block.clear();
    spacing = 1;
  };
  for (TextRow& row : rows) {
    if (!block.empty()) {
      const bool as_wide = row.holds_cells() && row.width() == block[0]->width();
      if (apart && !as_wide && row.is_hollow() && !std::ranges::all_of(block, &TextRow::is_hollow)) continue;
      const int step = row.number - block.back()->number;
      if (apart && spacing == 1) spacing = step;
      if (!as_wide || (step != 1 && step != spacing)) close();
    }
    if (row.holds_cells()) block.push_back(&row);
  }
  close();
}

// Why rows that were left over are no board.
void name_fault(Scan& scan, const Block& block) {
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
bool looks_drawn(const Block& block) {
  int plain = 0;
  int garbled = 0;
  int lettered = 0;
  int widest = 0;
  bool queens = false;
  for (const TextRow* row : block) {
    if (row->is_plain() && row->width() >= 3 && row->has("BW")) return true;
    plain += row->is_plain() && row->width() >= 2 ? 1 : 0;
    garbled += row->type == LineType::kGarbled && row->symbols >= 3 ? 1 : 0;
    lettered += row->width() >= 3 && row->has("BW") && row->has(".-0 ") ? 1 : 0;
    widest = std::max(widest, row->symbols);
    queens = queens || row->has("BW12") || row->stranger != 0;
  }
  const bool squarish = std::ssize(block) <= 2 * widest || std::ranges::none_of(block, &TextRow::stranger);
  return lettered > 1 || (queens && squarish && (plain > 1 || (plain == 1 && garbled > 1)));
}

}  // namespace

void scan_drawings(Scan& scan) {
  std::vector<TextRow> rows = text_rows(scan);
  take_squares(scan, rows, false);
  take_squares(scan, rows, true);
}

void name_broken_drawings(Scan& scan) {
  std::vector<TextRow> rows = text_rows(scan);
  // Rows that stand apart are judged together.
  Block block;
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
    const bool title = row.type == LineType::kProse ||
                       (row.type == LineType::kAnnotated && (row.is_number() || row.width() < 3));
    if (title || (!block.empty() &&
                  row.number - block.back()->number > (row.width() == block.back()->width() ? 2 : 1)))
      close();
    const bool rule =
        row.is_hollow() && block.empty() && (i + 1 == rows.size() || rows[i + 1].width() != row.width());
    if (!title && !rule) block.push_back(&row);
  }
  close();
}

void scan_single_cell(Scan& scan) {
  std::vector<TextRow> rows = text_rows(scan);
  std::erase_if(rows, [](const TextRow& row) { return !row.is_plain(); });
  if (rows.size() == 1 && rows[0].width() == 1)
    scan.add_grid(scan.place_of(rows[0].source), {1, rows[0].marks});
}

std::vector<Drawing> read_drawings(const std::vector<std::string_view>& lines) {
  std::string text;
  for (const std::string_view line : lines) (text += line) += '\n';
  Scan scan(std::move(text), {});
  scan_pictures(scan);
  require_all_read(scan.unread);
  return std::move(scan.drawings);
}

}  // namespace peaceable
