#pragma once

#include "host/cli/search_options.hpp"

namespace peaceable {

// `bench --kernel-counts`: what one pass or swap step costs on cuda-sim, for each block size.
int print_kernel_counts(const ProblemOptions& options, Method method, const std::vector<BoardSize>& sizes);

}  // namespace peaceable
