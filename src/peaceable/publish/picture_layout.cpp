#include "peaceable/publish/picture_layout.hpp"

#include <cmath>

namespace peaceable {
namespace {

constexpr int kMaxDiscSide = 40;

// An arrow along an edge, which is `length` long, with its middle `offset` to the side.
void add_arrow(PictureLayout& layout, bool is_upright, double length, double offset, int direction) {
  const auto add = [&](std::initializer_list<std::array<double, 2>> corners) {
    auto& polygon = layout.arrows.emplace_back();
    for (const auto [along, across] : corners) {
      const double place = length / 2 + direction * along;
      const double side = offset + across * layout.margin;
      polygon.push_back(is_upright ? std::array{side, place} : std::array{place, side});
    }
  };
  add({{-length / 2, -0.05}, {length / 2, -0.05}, {length / 2, 0.05}, {-length / 2, 0.05}});
  const double head = std::min(0.7 * layout.margin, length / 2);
  for (const double base : is_upright ? std::vector{-head / 2} : std::vector{-head, 0.0})
    add({{base, -0.32}, {base + head, 0}, {base, 0.32}});
}

}  // namespace

PictureLayout::PictureLayout(const Position& of)
    : position(of), rows(of.board.rows), columns(of.board.columns), has_letters(of.board.armies > 2) {
  if (of.board.surface == Surface::kLines) {
    columns = static_cast<int>(std::ceil(std::sqrt(of.board.cells())));
    rows = (of.board.cells() + columns - 1) / columns;
  }
  has_discs = longer_side() <= kMaxDiscSide;
  const auto [sides, ends] = seams_of(of.board.surface);
  if (!of.board.is_general() || sides == Seam::kNone) return;
  margin = std::ceil(longer_side() / 12.0) / 2;
  add_arrow(*this, true, rows, -margin / 2, 1);
  add_arrow(*this, true, rows, columns + margin / 2, sides == Seam::kTwisted ? -1 : 1);
  if (ends == Seam::kNone) return;
  add_arrow(*this, false, columns, -margin / 2, 1);
  add_arrow(*this, false, columns, rows + margin / 2, ends == Seam::kTwisted ? -1 : 1);
}

// Dark and light take turns.
uint32_t army_colour(int army) {
  constexpr std::array<uint32_t, kMaxArmies> kColours = {
      kBlackColour, kWhiteColour, 0xb3202c, 0xffd92f, 0x0b4f9e, 0x9be58a, 0x6a2c91, 0xffb870, 0x14652f,
      0xffb3d9,     0x6b3d12,     0x8fe8f0, 0x8a1461, 0xe6f28c, 0x075e66, 0xd9c2ff, 0x4d4d00, 0xffd9c2,
      0x29297a,     0xc2f2dc,     0x943c00, 0xd6e4ff, 0x4a4a52, 0xe8d5a3, 0x5c0f1a, 0xdcdcdc};
  return kColours.at(army - 1);
}

uint32_t letter_colour(int army) { return army % 2 == 1 ? kWhiteColour : kBlackColour; }

}  // namespace peaceable
