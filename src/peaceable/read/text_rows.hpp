// The lines of a text, each read as a possible row of a drawn board.
#pragma once

#include "peaceable/read/drawing_line.hpp"

namespace peaceable {

struct TextRow : DrawingLine {
  std::string_view source;
  int number;

  bool holds_cells() const { return type >= Type::kRow; }
  bool is_plain() const { return type == Type::kRow; }
  bool is_hollow() const { return type == Type::kHollow; }
  // Words that happen to hold a few cells, or a number, such as "best 120".
  bool is_title() const {
    const bool is_number = !spaced && cells.find_first_not_of("012") == std::string::npos;
    return type == Type::kAnnotated && (is_number || width() < 3);
  }
};

using RowBlock = std::vector<TextRow*>;

// Reads again the lines that have changed, by their indexes. `rows` has all but the blank and ruled ones.
void update_text_rows(std::vector<TextRow>& rows, const std::vector<std::string_view>& lines,
                      const std::vector<bool>& changed);

}  // namespace peaceable
