#include <thrust/system/cuda/execution_policy.h>

#include "kernels/search/gpu/entries.hpp"
#include "kernels/search/gpu/reduce.hpp"

namespace peaceable {

void reduce_on(cudaStream_t stream, Arena& arena, const Reduction& reduction) {
  reduce_with(thrust::cuda::par_nosync(arena).on(stream), reduction);
}

}  // namespace peaceable
