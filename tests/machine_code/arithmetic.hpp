// The instructions that touch only registers.
#pragma once

#include "tests/machine_code/registers.hpp"

namespace peaceable::machine {

// Throws FaultError if the instruction is not one of them.
void calculate(const Instruction& instruction, RegisterFile& file);

}  // namespace peaceable::machine
