// Refines the window's cover on several threads.
#pragma once

#include <functional>

#include "bounds/window/cover.hpp"

namespace peaceable {

// `go_on` sees the density that is proved and the number of boxes, several times a second, and ends the work
// by returning false. With 0 threads it takes all cores.
void refine_cover(window::Cover& cover, const window::Constraints& constraints, int threads,
                  const std::function<bool(double, size_t)>& go_on);

}  // namespace peaceable
