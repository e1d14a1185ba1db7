// What a picture of a board shows, and where, in whichever format. A cell is the unit of length.
#pragma once

#include "peaceable/board/board.hpp"

namespace peaceable {

// The board is mid-toned, so that black and white both stand out in grey print too.
constexpr uint32_t kBoardColour = 0x8fa6b8;
constexpr uint32_t kLightSquare = 0xa3b7c6;
constexpr uint32_t kBlackColour = 0x14181c;
constexpr uint32_t kWhiteColour = 0xffffff;
constexpr double kDiscRadius = 0.38;
constexpr double kRim = 0.05;

struct PictureLayout {
  explicit PictureLayout(const Position& of);

  // A user's own lines have their cells in rows of about √cells, so the last row may be short.
  int row_length(int row) const { return std::min(columns, position.board.cells() - row * columns); }
  int army_at(int row, int column) const {
    return position.cells[static_cast<size_t>(row) * columns + column];
  }
  bool is_light(int row, int column) const { return has_discs && (row + column) % 2 == 0; }
  double width() const { return columns + 2 * margin; }
  double height() const { return rows + 2 * margin; }
  int longer_side() const { return std::max(rows, columns); }

  const Position& position;
  int rows;
  int columns;
  bool has_discs;    // or else filled cells
  bool has_letters;  // on the queens, so that more than two armies differ in grey print
  double margin = 0;
  // In the margin, as convex polygons of (x, y): edges with like arrows are glued, in the arrows' direction.
  std::vector<std::vector<std::array<double, 2>>> arrows;
};

uint32_t army_colour(int army);    // from 1
uint32_t letter_colour(int army);  // black or white, to stand out on that

}  // namespace peaceable
