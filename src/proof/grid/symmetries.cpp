#include "proof/grid/symmetries.hpp"

#include "proof/climb.hpp"
#include "proof/grid/nodes.hpp"

namespace peaceable::proof::on_grid {
namespace {

Masks exchanged(Masks lines, int n) {
  const Masks all = all_lines({Surface::kGrid, n});
  for (int family = 0; family < kFamilies; ++family) lines[family] ^= all[family];
  return lines;
}

// The colouring with only those lines black that hold a black queen.
Masks tightened(const Masks& lines, int n) {
  Masks tight{};
  for (int row = 0; row < n; ++row) {
    if ((lines[kRows] >> row & 1U) == 0) continue;
    for (uint64_t rest = lines[kColumns] & lines[kSkewDiagonals] >> row; rest != 0; rest &= rest - 1) {
      const int column = std::countr_zero(rest);
      const std::array<int, kFamilies> cell = {row, column, row - column + n - 1, row + column};
      if ((lines[kDiagonals] >> cell[kDiagonals] & 1U) == 0) continue;
      for (int family = 0; family < kFamilies; ++family) tight[family] |= uint64_t{1} << cell[family];
    }
  }
  return tight;
}

}  // namespace

std::vector<Masks> images_of(const Masks& lines, int n, bool with_exchange) {
  const int slanted = 2 * n - 1;
  std::vector<Masks> images;
  images.reserve(16);
  Masks image = lines;
  // Transposing and turning the board upside down, in turn, make all eight.
  for (int i = 0; i < 8; ++i) {
    const auto [rows, columns, diagonals, skews] = image;
    image = i % 2 == 0
                ? Masks{columns, rows, reversed(diagonals, slanted), skews}
                : Masks{reversed(rows, n), columns, reversed(skews, slanted), reversed(diagonals, slanted)};
    images.push_back(image);
    if (with_exchange) images.push_back(exchanged(image, n));
  }
  return images;
}

Masks least_board(const Masks& lines, int n) {
  return std::min(std::ranges::min(images_of(tightened(lines, n), n, false)),
                  std::ranges::min(images_of(tightened(exchanged(lines, n), n), n, false)));
}

}  // namespace peaceable::proof::on_grid
