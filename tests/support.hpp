#pragma once

#include <random>
#include <string>

#include "kernels/search/cpu/cpu_backend.hpp"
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
