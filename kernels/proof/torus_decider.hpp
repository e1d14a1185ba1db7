// Decides the pairs of a torus: by their sizes, then the sieves, then probes, and the rest by the sphere.
#pragma once

#include "kernels/proof/decider.hpp"

namespace peaceable::proof::on_torus {

std::unique_ptr<Decider> make_torus_decider(const Question& question, const ProofHardware& hardware,
                                            const Cancelled& cancelled);

}  // namespace peaceable::proof::on_torus
