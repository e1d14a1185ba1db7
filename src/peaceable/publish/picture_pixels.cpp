// A board's picture as pixels.
#include <cmath>

#include "peaceable/publish/picture.hpp"
#include "peaceable/publish/picture_layout.hpp"

namespace peaceable {
namespace {

// The build may have no font, and the letters must be sharp in a cell of nine pixels.
constexpr int kLetterWidth = 5;
constexpr int kLetterHeight = 7;
constexpr int kLettersAbreast = 13;
constexpr std::array<std::string_view, size_t{2}* kLetterHeight> kLetterDots = {
    ".###. ####. .###. ###.. ##### ##### .###. #...# .###. ..### #...# #.... #...#",
    "#...# #...# #...# #..#. #.... #.... #...# #...# ..#.. ...#. #..#. #.... ##.##",
    "#...# #...# #.... #...# #.... #.... #.... #...# ..#.. ...#. #.#.. #.... #.#.#",
    "##### ####. #.... #...# ####. ####. #.### ##### ..#.. ...#. ##... #.... #.#.#",
    "#...# #...# #.... #...# #.... #.... #...# #...# ..#.. ...#. #.#.. #.... #...#",
    "#...# #...# #...# #..#. #.... #.... #...# #...# ..#.. #..#. #..#. #.... #...#",
    "#...# ####. .###. ###.. ##### #.... .#### #...# .###. .##.. #...# ##### #...#",
    "#...# .###. ####. .###. ####. .#### ##### #...# #...# #...# #...# #...# #####",
    "#...# #...# #...# #...# #...# #.... ..#.. #...# #...# #...# #...# #...# ....#",
    "##..# #...# #...# #...# #...# #.... ..#.. #...# #...# #...# .#.#. .#.#. ...#.",
    "#.#.# #...# ####. #...# ####. .###. ..#.. #...# #...# #.#.# ..#.. ..#.. ..#..",
    "#..## #...# #.... #.#.# #.#.. ....# ..#.. #...# #...# #.#.# .#.#. ..#.. .#...",
    "#...# #...# #.... #..#. #..#. ....# ..#.. #...# .#.#. #.#.# #...# ..#.. #....",
    "#...# .###. #.... .##.# #...# ####. ..#.. .###. ..#.. .#.#. #...# ..#.. #####",
};

bool is_on_letter(int army, int x, int y, int cell, bool has_discs) {
  const int dot = std::max(cell / (has_discs ? 14 : 9), 1);
  const int right = x - (cell - kLetterWidth * dot) / 2;
  const int down = y - (cell - kLetterHeight * dot) / 2;
  if (right < 0 || down < 0 || right >= kLetterWidth * dot || down >= kLetterHeight * dot) return false;
  return kLetterDots[(army - 1) / kLettersAbreast * kLetterHeight + down / dot]
                    [(army - 1) % kLettersAbreast * (kLetterWidth + 1) + right / dot] == '#';
}

bool is_on_arrow(const PictureLayout& layout, double x, double y) {
  return std::ranges::any_of(layout.arrows, [&](const auto& polygon) {
    size_t on_left = 0;
    for (size_t i = 0; i < polygon.size(); ++i) {
      const auto [x0, y0] = polygon[i];
      const auto [x1, y1] = polygon[(i + 1) % polygon.size()];
      on_left += (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0) ? 1 : 0;
    }
    return on_left % polygon.size() == 0;
  });
}

// `cover` parts of `top` over `bottom`.
uint32_t blend(uint32_t bottom, uint32_t top, double cover) {
  uint32_t colour = 0;
  for (const unsigned shift : {16U, 8U, 0U}) {
    const double below = bottom >> shift & 0xffU;
    colour |= static_cast<uint32_t>(below + ((top >> shift & 0xffU) - below) * std::clamp(cover, 0.0, 1.0))
              << shift;
  }
  return colour;
}

// (x, y) counts from the board's corner.
uint32_t colour_at(const PictureLayout& layout, int cell, int x, int y) {
  const int row = y / cell;
  const int column = x / cell;
  if (x < 0 || y < 0 || row >= layout.rows || column >= layout.row_length(row))
    return is_on_arrow(layout, (x + 0.5) / cell, (y + 0.5) / cell) ? kBlackColour : kWhiteColour;
  const uint32_t square = layout.is_light(row, column) ? kLightSquare : kBoardColour;
  const int army = layout.army_at(row, column);
  if (army == 0) return square;
  if (layout.has_letters && is_on_letter(army, x % cell, y % cell, cell, layout.has_discs))
    return letter_colour(army);
  if (!layout.has_discs) return army_colour(army);
  // How far inside the disc's edge the pixel lies.
  const double depth =
      kDiscRadius * cell - std::hypot(x % cell + 0.5 - cell / 2.0, y % cell + 0.5 - cell / 2.0);
  return blend(blend(square, kBlackColour, depth + kRim * cell / 2 + 0.5), army_colour(army),
               depth - kRim * cell / 2 + 0.5);
}

}  // namespace

Pixels draw_pixels(const Position& position) {
  const PictureLayout layout(position);
  const int cell = std::clamp(1024 / layout.longer_side(), layout.has_letters ? kLetterHeight + 2 : 1, 80);
  const int margin = static_cast<int>(layout.margin * cell);
  Pixels pixels = {layout.columns * cell + 2 * margin, layout.rows * cell + 2 * margin, {}};
  pixels.rgb.reserve(size_t{3} * pixels.width * pixels.height);
  for (int y = 0; y < pixels.height; ++y) {
    for (int x = 0; x < pixels.width; ++x) {
      const uint32_t colour = colour_at(layout, cell, x - margin, y - margin);
      for (const unsigned shift : {16U, 8U, 0U}) pixels.rgb.push_back(static_cast<uint8_t>(colour >> shift));
    }
  }
  return pixels;
}

}  // namespace peaceable
