#include "tests/proof/seeded_fault.hpp"

namespace peaceable::proof {
namespace {

Fault seeded = {};
int seeded_size = 0;
int seeded_middle = 0;

}  // namespace

SeededFault::SeededFault(Fault fault, int size, int least_middle) {
  seeded_middle = least_middle;
  seeded = fault;
  seeded_size = size;
}

SeededFault::~SeededFault() { seeded_size = 0; }

int seeded_fault(Fault fault, int middle) {
  return fault == seeded && middle >= seeded_middle ? seeded_size : 0;
}

}  // namespace peaceable::proof
