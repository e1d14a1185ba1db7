// What an exhaustive proof is asked, on any board.
#pragma once

#include "peaceable/requests/proof.hpp"

namespace peaceable::proof {

struct Question : Goal {
  uint64_t seed = 1;        // chooses the controls
  bool first_only = false;  // whether one colouring that reaches the target ends the work

  bool operator==(const Question&) const = default;
};

// Throws InputError for a board that has no proof, or is past its limits.
void require_provable(Board board);

// "torus-019" or "grid-020-against-58"
std::string file_stem(const Goal& goal);
// "t(19)", "a(21)", "a(20, against 58)" or "value(klein 12)"
std::string quantity_name(const Goal& goal);

// Leaves long work from any depth.
struct Stopped : std::exception {};
inline void leave_if(const Cancelled& cancelled) {
  if (cancelled()) throw Stopped();
}

// A colouring as four masks, numbered as in a certificate. A set bit is a black line.
using Masks = std::array<uint64_t, kFamilies>;
Masks masks_of(const Colouring& colouring);
Colouring colouring_of(const Masks& masks, Board board);

}  // namespace peaceable::proof
