#pragma once

#include "kernels/proof/decider.hpp"

namespace peaceable::proof {

// All the units, with no control.
inline Findings decide_every_unit(const Question& question, const std::string& simd = "") {
  return make_decider(question, {simd})->decide({0, units_of(question)->count()}, 1, never);
}

inline Findings exhaust(const Question& question, const std::string& simd = "") {
  Findings total = decide_every_unit(question, simd);
  units_of(question)->require_consistent(total);
  return total;
}

}  // namespace peaceable::proof
