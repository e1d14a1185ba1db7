// Runs a kernel's machine code: block after block, and within a block warp after warp from barrier to
// barrier.
#pragma once

#include "tests/machine_code/listing.hpp"
#include "tests/machine_code/memory.hpp"

namespace peaceable::machine {

struct Grid {
  uint32_t columns;
  uint32_t rows;
  uint32_t threads;
  size_t shared_bytes;
  std::span<const uint8_t> argument;
  std::vector<std::span<uint8_t>> global;
};

struct Cost {
  uint64_t instructions = 0;  // of warps, with those that no lane's guard let through
  uint64_t sectors = 0;       // see memory.hpp
};

// Throws FaultError.
Cost run_grid(const Routine& routine, const Grid& grid);

}  // namespace peaceable::machine
