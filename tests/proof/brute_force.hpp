#pragma once

#include <cstdint>
#include <vector>

namespace peaceable {

// Entry v is the number of line colourings of value v, for a torus of side at most 7. It uses no symmetry.
std::vector<uint64_t> count_every_colouring(int n);

}  // namespace peaceable
