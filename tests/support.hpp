#pragma once

#include <random>
#include <string>

#include "kernels/search/cpu/cpu_backend.hpp"
#include "peaceable/board/given_lines.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {

inline Board torus(int n) { return {Surface::kTorus, n}; }
inline Board grid(int n) { return {Surface::kGrid, n}; }
inline Board stripes(int n) { return {kStripeKind, n}; }

inline int between(std::mt19937& random, int low, int high) {
  return low + static_cast<int>(random() % (high - low + 1));
}

inline Colouring random_colouring(Board board, std::mt19937& random) {
  Colouring colouring(board);
  for (auto& family : colouring.lines) {
    for (uint8_t& colour : family) colour = random() % 2;
  }
  return colouring;
}

// Of any surface, or with random lines.
inline Board random_general_board(std::mt19937& random, int longest, int most_armies) {
  using enum Surface;
  const int armies = random() % 2 == 0 ? 2 : between(random, 2, most_armies);
  if (random() % 4 == 0) {
    LineList lines(between(random, 1, 2 * longest));
    for (std::vector<int>& line : lines) {
      for (int cells = between(random, 1, 4); cells > 0; --cells)
        line.push_back(between(random, 0, 3 * longest));
    }
    return board_of_lines(lines, armies);
  }
  const std::array surfaces = {kTorus, kGrid, kCylinder, kMoebius, kKlein, kProjective};
  const Board board = {BoardKind(surfaces[random() % surfaces.size()]).with_armies(armies),
                       {between(random, 1, longest), between(random, 1, longest)}};
  return board.is_general() ? board : random_general_board(random, longest, most_armies);
}

inline Tally search_on_cpu(Board board, Method method, uint64_t restarts) {
  return make_cpu_backend()->run(make_job(board, method, 1), {0, restarts}, never).value();
}

// The message of the error that `work` throws.
template <class Error, class Work>
std::string error_of(const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace peaceable

#define EXPECT_CONTAINS(text, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, text)
