// The rule: a drawing is n lines of n cells, or of several groups of n. The lines follow each other, or else
// stand evenly apart. A doubtful line, one with words beside it or with no queen and no sure mark of an empty
// cell, is a row if the square needs it and it is drawn like the others.
#include "peaceable/read/drawing_reader.hpp"

#include <algorithm>

#include "peaceable/read/notations.hpp"

namespace peaceable {
namespace {

// The side of each of the boards that these rows, all as wide, would hold.
int side_of(const RowBlock& block) {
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
void drop_rules(RowBlock& block) {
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

// Lines of prose easily hold a few cells each. Those of a log are at least three, and all drawn alike.
bool is_only_prose(const RowBlock& block) {
  const auto is_unlike = [&](const TextRow* row) {
    return row->spaced != block[0]->spaced || row->groups != block[0]->groups;
  };
  return std::ranges::all_of(block,
                             [](const TextRow* row) { return row->type == TextRow::Type::kAnnotated; }) &&
         (block.size() < 3 || std::ranges::any_of(block, is_unlike));
}

// The rows of the square, or none.
RowBlock square_of(RowBlock block) {
  drop_rules(block);
  const auto is_doubtful = [](const TextRow* row) { return row->is_title() || row->is_hollow(); };
  if (block.empty() ||
      (std::ranges::all_of(block, is_doubtful) && std::ranges::any_of(block, &TextRow::is_title)))
    return {};
  const auto spare = [&] { return std::ssize(block) > side_of(block); };
  const auto plain = std::ranges::find_if(block, &TextRow::is_plain);
  const auto is_prose = [model = plain == block.end() ? nullptr : *plain](const TextRow* row) {
    return row->is_title() ||
           (model != nullptr && row->type == TextRow::Type::kAnnotated && row->spaced != model->spaced);
  };
  while (spare() && is_prose(block.front())) block.erase(block.begin());
  while (spare() && (is_prose(block.back()) || (block.back()->is_hollow() && !block.front()->is_hollow())))
    block.pop_back();
  if (is_only_prose(block)) return {};
  return block.size() > 1 && std::ssize(block) == side_of(block) ? block : RowBlock();
}

// Cells such as bQ and wQ are no two cells of boards side by side.
bool has_two_letter_cells(const RowBlock& block) {
  return !block.empty() && block[0]->width() > std::ssize(block) &&
         std::ranges::any_of(block, [](const TextRow* row) {
           return row->marks.find_first_of(U"Qq") != std::u32string::npos &&
                  row->marks.find_first_of(U"BbWw") != std::u32string::npos;
         });
}

void take_square(Scan& scan, const RowBlock& candidates) {
  const RowBlock block = square_of(candidates);
  if (has_two_letter_cells(block)) return;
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
    row->type = TextRow::Type::kProse;
  }
}

// Then the square is only a part of something.
bool touches_garbled_row(const std::vector<TextRow>& rows, const RowBlock& block) {
  const auto continues = [&](const TextRow* end, int step) {
    const ptrdiff_t index = end - rows.data() + step;
    if (index < 0 || index >= std::ssize(rows)) return false;
    const TextRow& next = rows[index];
    return next.type == TextRow::Type::kGarbled && next.number == end->number + step &&
           next.symbols == end->symbols;
  };
  return continues(block.front(), -1) || continues(block.back(), 1);
}

// Offers each stretch of lines of one width. With `apart`, blank and ruled lines may lie between them, if
// evenly.
void take_squares(Scan& scan, std::vector<TextRow>& rows, bool apart) {
  RowBlock block;
  int spacing = 1;
  const auto close = [&] {
    if (block.size() > 1 && !touches_garbled_row(rows, block)) take_square(scan, block);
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

}  // namespace

void scan_drawings(Scan& scan) {
  std::vector<TextRow>& rows = scan.rows();
  take_squares(scan, rows, false);
  take_squares(scan, rows, true);
}

void scan_single_cell(Scan& scan) {
  const std::vector<TextRow>& rows = scan.rows();
  if (std::ranges::count_if(rows, &TextRow::is_plain) != 1) return;
  const TextRow& row = *std::ranges::find_if(rows, &TextRow::is_plain);
  if (row.width() == 1) scan.add_grid(scan.place_of(row.source), {1, row.marks});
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
