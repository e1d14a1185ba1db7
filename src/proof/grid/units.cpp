#include "proof/grid/units.hpp"

#include <numeric>

namespace peaceable::proof::on_grid {

GridUnits::GridUnits(const Goal& goal) : exchanges_(!goal.against) {
  require_provable(goal.board);
  board = goal.board;
  symmetries = exchanges_ ? 16 : 8;
  const int n = board.side();
  pairs_per_sample = uint64_t{1} << std::clamp(34 - n, 6, 16);
  pairs_per_gpu_sample = n < 21 ? 1000 : 128 * pairs_per_sample;
  units_per_gpu_sample = 512;
  const int ends = std::min((n + 1) / 4, 6);
  root_level = 2 * ends;

  const uint32_t outside = ((1U << n) - 1) ^ Side { n, ends }.middle_mask();
  const auto mirrored = [&](uint32_t lines) { return static_cast<uint32_t>(reversed(lines, n)); };
  for (uint32_t bits = 0; bits < 1U << 2 * ends; ++bits) {
    const uint32_t lines = bits % (1U << ends) | bits >> ends << (n - ends);
    if (lines <= mirrored(lines)) rims.push_back({lines, lines == mirrored(lines) ? 1 : 2, 0});
  }
  for (Rim& rim : rims)
    rim.complement = number_of(std::min(rim.lines ^ outside, mirrored(rim.lines ^ outside)));

  for (int rows = 0; rows <= n; ++rows) {
    for (int columns = rows; columns <= (exchanges_ ? n - rows : n); ++columns)
      splits.push_back({rows, columns});
  }
  blocks = std::min(rims.size(), size_t{1} << std::max(0, n - 16));
  const uint64_t total = splits.size() * blocks;
  for (step_ = total * 618 / 1000 + 1; std::gcd(step_, total) != 1;) ++step_;
  for (uint64_t number = 0; number < total; ++number)
    pairs_before.push_back(pairs() + (rims.size() - unit(number).first + blocks - 1) / blocks * rims.size());
}

size_t GridUnits::number_of(uint32_t rim) const {
  return std::ranges::lower_bound(rims, rim, {}, &Rim::lines) - rims.begin();
}

GridUnits::Unit GridUnits::unit(uint64_t number) const {
  const uint64_t place = number * step_ % (splits.size() * blocks);
  return {splits[place / blocks], place % blocks};
}

int GridUnits::weight_of(Split split, size_t rows, size_t columns) const {
  const int n = board.side();
  const auto [r, c] = split;
  const int mirrors = rims[rows].mirrors * rims[columns].mirrors;
  const int others = exchanges_ ? 4 : 2;
  if (r < c && (r + c < n || !exchanges_)) return mirrors * others;

  using Root = std::tuple<int, int, size_t, size_t>;
  const std::array<Root, 4> images = {
      {{r + c, r, rows, columns},
       {r + c, c, columns, rows},
       {2 * n - r - c, n - r, rims[rows].complement, rims[columns].complement},
       {2 * n - r - c, n - c, rims[columns].complement, rims[rows].complement}}};
  int fixing = 1;
  for (int i = 1; i < others; ++i) {
    if (images[i] < images[0]) return 0;
    fixing += images[i] == images[0] ? 1 : 0;
  }
  return mirrors * others / fixing;
}

int GridUnits::weight_of(Split split, Node root) const {
  if (root.rows > reversed(root.rows, board.side()) || root.columns > reversed(root.columns, board.side()))
    return 0;
  return weight_of(split, number_of(root.rows), number_of(root.columns));
}

}  // namespace peaceable::proof::on_grid
