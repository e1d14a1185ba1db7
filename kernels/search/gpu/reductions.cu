#include <thrust/system/cuda/execution_policy.h>

#include "kernels/search/gpu/kernels.hpp"
#include "kernels/search/gpu/reduce.hpp"

namespace peaceable {

void reduce_on_cuda(void* stream, Arena& arena, const void* reduction) {
  reduce_with(thrust::cuda::par_nosync(arena).on(static_cast<cudaStream_t>(stream)),
              *static_cast<const Reduction*>(reduction));
}

}  // namespace peaceable
