// Boards drawn as text, SVG, TikZ and pixels. Small boards get discs; large ones, filled cells.
#pragma once

#include <string>
#include <vector>

#include "peaceable/board/board.hpp"

namespace peaceable {

// These draw what they are given: check it first.
std::string draw_text(const Placement& placement);
std::string draw_svg(const Placement& placement);
std::string draw_tikz(const Placement& placement);

// The parts of an SVG file, in which a cell is the unit of length. The changes are drawn over the board
// before.
std::string svg_opening(int n, double height);
std::string svg_board(const Placement& placement);
std::string svg_changes(const Placement& before, const Placement& after);

struct Pixels {
  int width;
  int height;
  std::vector<uint8_t> rgb;
};

Pixels draw_pixels(const Placement& placement);

}  // namespace peaceable
