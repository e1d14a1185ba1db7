#include "peaceable/constructions/parity_counts.hpp"

#include <fmt/format.h>

#include "peaceable/errors.hpp"

namespace peaceable {

void require_parity(const char* name, int n, int remainder) {
  require_side(n);
  if (n % 2 == remainder) return;
  throw InputError(
      fmt::format("{} needs an {} size, and {} is not", name, remainder == 0 ? "even" : "odd", n));
}

Colouring parity_colouring(int n, ParityCounts counts) {
  Colouring colouring(Board{Surface::kTorus, n});
  for (int k = 0; k < n; ++k) {
    const bool odd = k % 2 == 1;
    colouring.lines[kRows][k] = k / 2 < (odd ? counts.r1 : counts.r0) ? 1 : 0;
    colouring.lines[kColumns][k] = k / 2 < (odd ? counts.c1 : counts.c0) ? 1 : 0;
    colouring.lines[kDiagonals][k] = colouring.lines[kSkewDiagonals][k] = k % 2;
  }
  return colouring;
}

}  // namespace peaceable
