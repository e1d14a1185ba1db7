#include "proof/seeded_fault.hpp"

namespace peaceable::proof {

[[gnu::weak]] int seeded_fault(Fault /*fault*/, int /*middle*/) { return 0; }

}  // namespace peaceable::proof
