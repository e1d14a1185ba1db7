// Floating-point instructions, with their rounding and their flushing to zero.
#pragma once

#include "tests/machine_code/registers.hpp"

namespace peaceable::machine {

// MUFU.RCP is correctly rounded here, where a GPU's may be a unit off. The code around it must mend that.
void calculate_floats(const Instruction& instruction, RegisterFile& file);

}  // namespace peaceable::machine
