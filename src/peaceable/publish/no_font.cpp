#include "peaceable/errors.hpp"
#include "peaceable/publish/figure_pixels.hpp"

namespace peaceable {

Pixels figure_pixels(const std::vector<Figure>& /*figures*/) {
  throw FaultError(
      "this build cannot plot to PNG: use .svg or .tex, or install stb and the DejaVu fonts, and rebuild");
}

}  // namespace peaceable
