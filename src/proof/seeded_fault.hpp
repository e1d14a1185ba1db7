// The seam through which the tests weaken a proof, to show that a control notices. In the program every fault
// has size 0. Only the tests link another definition.
#pragma once

namespace peaceable::proof {

enum class Fault { kSieve, kNormLimit, kRadius, kShapes, kWeights, kCapacity, kMiddle, kHalfRadius };

// A flow test also says how many lines its middle has, as a fault may be kept to the wide ones.
int seeded_fault(Fault fault, int middle = 0);

}  // namespace peaceable::proof
