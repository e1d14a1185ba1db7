#pragma once

#include <fmt/format.h>

#include <cmath>
#include <string>

namespace peaceable {

// To the nearest, with a half rounded up, as the page does.
inline std::string decimals(double x, int places) {
  const double scale = std::pow(10, places);
  return fmt::format("{:.{}f}", std::floor(x * scale + 0.5 + 1e-9) / scale, places);
}

// Nine decimals, rounded so that a bound stays true.
inline std::string decimals_down(double x) {
  const double nearest = std::round(x * 1e9);
  return fmt::format("{:.9f}", (std::fma(x, 1e9, -nearest) < 0 ? nearest - 1 : nearest) / 1e9);
}

inline std::string decimals_up(double x) {
  const double nearest = std::round(x * 1e9);
  return fmt::format("{:.9f}", (std::fma(x, 1e9, -nearest) > 0 ? nearest + 1 : nearest) / 1e9);
}

}  // namespace peaceable
