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

struct Pixels {
  int width;
  int height;
  std::vector<uint8_t> rgb;
};

Pixels draw_pixels(const Placement& placement);

}  // namespace peaceable
