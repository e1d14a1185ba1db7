#include "tests/proof/seeded_fault.hpp"

namespace peaceable::proof {
namespace {

Fault seeded = {};
int seeded_size = 0;

}  // namespace

SeededFault::SeededFault(Fault fault, int size) {
  seeded = fault;
  seeded_size = size;
}

SeededFault::~SeededFault() { seeded_size = 0; }

int seeded_fault(Fault fault) { return fault == seeded ? seeded_size : 0; }

}  // namespace peaceable::proof
