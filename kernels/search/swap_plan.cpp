#include "kernels/search/swap_plan.hpp"

#include "peaceable/board/geometry.hpp"
#include "peaceable/search/tally.hpp"

namespace peaceable {
namespace {

uint32_t wrap_of(Board board) {
  switch (board.surface) {
    case Surface::kTorus: return board.side();
    case Surface::kGrid: return 0;
    default: break;
  }
  unknown_surface();
}

SwapLine swap_line(Board board, const SwapPlan& plan, int family, int number) {
  const bool is_slanted = family >= kDiagonals;
  const int x = family == kRows ? kColumns : kRows;
  const int y = is_slanted ? kColumns : kDiagonals;
  const int z = family == kSkewDiagonals ? kDiagonals : kSkewDiagonals;
  const auto [first, length] = strand_of(board, family, number, 0);
  const auto wrap = static_cast<int>(plan.shape.wrap);
  const int y_step = kStep[family][y];
  const int z_step = family == kDiagonals ? 1 : family == kSkewDiagonals ? -1 : 0;
  const int z_start = first[z] - z_step * first[y];
  const RandomWords key = random_words(0, family, kChoiceStream, number);
  return {
      y_step,
      first[y] + (y_step < 0 ? wrap : 0),
      z_step,
      wrap == 0 ? z_start : modulo(z_start, wrap) + (z_step < 0 ? wrap : 0),
      plan.family_start[x] + first[x],
      plan.family_start[y],
      plan.family_start[z],
      length,
      uint64_t{key.x} << 32U | key.y,
      32 * family * words_per_family(board) + number,
      is_slanted && plan.shape.lines_meet_twice ? length / 2 : length,
      {static_cast<uint8_t>(family ^ x), static_cast<uint8_t>(family ^ y), static_cast<uint8_t>(family ^ z)}};
}

}  // namespace

SwapPlan::SwapPlan(Board board, int alignment) : all_black(pack(exchange_colours(Colouring(board)))) {
  shape.wrap = wrap_of(board);
  shape.copies = shape.wrap == 0 ? 2 : 1;
  shape.lines_meet_twice = shape.wrap != 0 && shape.wrap % 2 == 0;
  for (int family = 0; family < kFamilies; ++family)
    family_start[family + 1] =
        family_start[family] + (board.lines(family) + alignment - 1) / alignment * alignment;
  lines.resize(family_start[kFamilies]);
  for (int family = 0; family < kFamilies; ++family) {
    for (int number = 0; number < board.lines(family); ++number)
      shape.all_keys ^= (lines[family_start[family] + number] = swap_line(board, *this, family, number)).key;
  }
}

}  // namespace peaceable
