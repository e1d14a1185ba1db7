// Decides the units of a proof on a general board. It runs on the CPU, whatever the worker.
#pragma once

#include "kernels/proof/decider.hpp"

namespace peaceable::proof::general {

std::unique_ptr<Decider> make_general_decider(const Question& question);

}  // namespace peaceable::proof::general
