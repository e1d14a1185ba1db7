// Turns a schedule into the integer tables that the annealers read.
#pragma once

#include <vector>

#include "peaceable/search/job.hpp"
#include "peaceable/search/rules.hpp"

namespace peaceable {

// kNoiseSize quantiles of the exponential distribution, in 256ths, in a fixed shuffled order.
const std::vector<int32_t>& noise_table();
// kNoiseSize bytes, each value equally often, in a fixed shuffled order.
const std::vector<uint8_t>& noise_bytes();

std::vector<Pass> cooling_passes(const Job& job);

}  // namespace peaceable
