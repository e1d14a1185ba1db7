// The seam through which the tests weaken a proof, to show that a control notices. In the program every fault
// has size 0. Only the tests link another definition.
#pragma once

namespace peaceable::proof {

enum class Fault { kSieve, kNormLimit, kRadius, kShapes, kWeights, kCapacity, kMiddle };

int seeded_fault(Fault fault);

}  // namespace peaceable::proof
