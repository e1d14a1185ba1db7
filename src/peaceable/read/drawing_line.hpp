// One line of text, read as a possible row of a drawn board.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace peaceable {

struct DrawingLine {
  enum class Type {
    kSpace,      // blank, or part of a frame
    kProse,      // a title or a log line
    kGarbled,    // mostly cells, but with a symbol that is not one
    kRow,        // cells and nothing else
    kAnnotated,  // cells beside some words: a row if it fits those around it
    kHollow,     // only dashes, pluses or blank fields: a row if the board draws empty cells that way
  };

  Type type = Type::kSpace;
  // One character a cell: B and W, 1 and 2, '.', '-' for dashes, ' ' for a blank field.
  std::string cells;
  std::vector<int> groups;  // widths of the runs that frames or wider gaps set apart
  int symbols = 0;          // all but spaces, frames and field separators
  char32_t stranger = 0;    // the first symbol that is no cell
  std::u32string marks;     // the cells as they are drawn
  bool spaced = false;      // whether something stands between any two cells

  int width() const { return static_cast<int>(cells.size()); }
  bool has(std::string_view any) const { return cells.find_first_of(any) != std::string::npos; }
  // Where empty cells have a symbol, blank fields at the ends are only margins.
  void drop_margins();
};

DrawingLine read_drawing_line(std::string_view line);

}  // namespace peaceable
