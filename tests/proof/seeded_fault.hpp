#pragma once

#include "proof/seeded_fault.hpp"

namespace peaceable::proof {

// While one lives, every proof of this process has this fault.
class SeededFault {
 public:
  SeededFault(Fault fault, int size, int least_middle = 0);
  SeededFault(const SeededFault&) = delete;
  SeededFault& operator=(const SeededFault&) = delete;
  ~SeededFault();
};

}  // namespace peaceable::proof
