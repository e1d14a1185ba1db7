// The instructions that touch shared or global memory.
#pragma once

#include "tests/machine_code/registers.hpp"

namespace peaceable::machine {

struct Memory {
  std::span<uint8_t> shared;
  uint32_t shared_origin;                  // its first address
  std::vector<std::span<uint8_t>> global;  // a global address is the host's
};

// Returns the *sectors* that it moves: the aligned pieces of 32 bytes that it touches in global memory.
// Throws FaultError for an address that is out of bounds or misaligned.
int access(const Instruction& instruction, RegisterFile& file, const Memory& memory);

}  // namespace peaceable::machine
