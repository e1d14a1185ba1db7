// The instructions that touch shared or global memory.
#pragma once

#include "tests/machine_code/registers.hpp"

namespace peaceable::machine {

struct Memory {
  std::span<uint8_t> shared;
  std::vector<std::span<uint8_t>> global;  // a global address is the host's
};

// Throws FaultError for an address that is out of bounds or misaligned.
void access(const Instruction& instruction, RegisterFile& file, const Memory& memory);

}  // namespace peaceable::machine
