// Figures as pixels, one below another. A build without stb_truetype and a font throws FaultError.
#pragma once

#include "peaceable/publish/figure.hpp"
#include "peaceable/publish/picture.hpp"

namespace peaceable {

Pixels figure_pixels(const std::vector<Figure>& figures);

}  // namespace peaceable
