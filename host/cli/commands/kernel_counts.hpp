#pragma once

#include "host/commands.hpp"

namespace peaceable {

// `bench --kernel-counts`: what one pass or swap step costs on cuda-sim, for each block size.
int print_kernel_counts(const Options& options);

}  // namespace peaceable
