// The argyle of Clinch, Drescher, Huynh and Saffidine.
#include "peaceable/board/geometry.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/parity_counts.hpp"

namespace peaceable {

Certificate argyle(int n) {
  require_parity("argyle", n, 1);
  const int third = n / 3;
  Placement placement(n);
  for (int i = 2; i <= n; i += 2) {
    for (int j = 2; j <= n; j += 2) {
      const bool on_skew = (2 * n + 2) / 3 + 1 <= i + j && i + j <= (4 * n + 2) / 3;
      if (on_skew && (i - j <= -third - 1 || i - j >= third)) placement.at(i - 1, j - 1) = Queen::kBlack;
    }
  }
  return Certificate(colouring_around(placement, Surface::kTorus), R"({"method": "argyle"})");
}

}  // namespace peaceable
