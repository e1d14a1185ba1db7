#include <thrust/system/cuda/execution_policy.h>

#include "kernels/cuda/kernels.hpp"
#include "kernels/gpu/reduce.hpp"

namespace peaceable {

Summary summarise_on(cudaStream_t stream, Scratch& scratch, const Launch& launch, int blocks) {
  return summarise_with(thrust::cuda::par(scratch).on(stream), launch, blocks);
}

void count_values_on(cudaStream_t stream, Scratch& scratch, const Launch& launch, int blocks,
                     const Histogram& histogram) {
  count_values_with(thrust::cuda::par(scratch).on(stream), launch, blocks, histogram);
}

}  // namespace peaceable
