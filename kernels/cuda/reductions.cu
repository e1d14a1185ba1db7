#include <thrust/system/cuda/execution_policy.h>

#include "kernels/cuda/kernels.hpp"
#include "kernels/gpu/reduce.hpp"

namespace peaceable {

Summary summarise_on(cudaStream_t stream, Arena& arena, const Results& results) {
  return summarise_with(thrust::cuda::par(arena).on(stream), results);
}

void count_values_on(cudaStream_t stream, Arena& arena, const Results& results, const Histogram& histogram) {
  count_values_with(thrust::cuda::par(arena).on(stream), results, histogram);
}

}  // namespace peaceable
