// The kernels in nvdisasm's listing of a cubin.
#pragma once

#include <istream>

#include "tests/machine_code/instruction.hpp"

namespace peaceable::machine {

struct Routine {
  int sm = 0;
  int registers = 0;
  std::vector<Instruction> code;
  std::vector<uint8_t> literals;  // constant bank 2
};

// By mangled name. Every instruction is decoded, whether or not it will run. Throws FaultError.
std::map<std::string, Routine> read_listing(std::istream& listing);

}  // namespace peaceable::machine
