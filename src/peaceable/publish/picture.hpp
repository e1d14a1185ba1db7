// Boards drawn as text, SVG, TikZ and pixels. Small boards get discs; large ones, filled cells.
#pragma once

#include <string>
#include <vector>

#include "peaceable/board/board.hpp"

namespace peaceable {

// These draw what they are given: check it first. As text, two armies are B and W, and more are A, B, C, …
std::string draw_text(const Position& position);
std::string draw_svg(const Position& position);
std::string draw_tikz(const Position& position);
inline std::string draw_text(const Placement& placement) {
  return draw_text(position_of(placement, Surface::kGrid));
}

// The parts of an SVG file, in which a cell is the unit of length. The changes are drawn over the board
// before.
std::string svg_opening(double width, double height, double margin = 0);
std::string svg_board(const Position& position);
std::string svg_changes(const Placement& before, const Placement& after);

struct Pixels {
  int width;
  int height;
  std::vector<uint8_t> rgb;
};
Pixels draw_pixels(const Position& position);

}  // namespace peaceable
