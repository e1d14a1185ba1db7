// The units and limits of the flow test, for the host and the device.
#pragma once

#include <cstdint>

namespace peaceable::proof::on_grid {

constexpr int kWeightSum = 64;
constexpr int kPerQueen = 16 * kWeightSum;    // the unit of a bound
constexpr int kPerCrossing = 2 * kWeightSum;  // what a black row or column adds to a line's excess
constexpr int kMaxMiddle = 14;                // a wider one is not worth a test
constexpr int kFullSum = UINT16_MAX;          // where sums stop, so it stands for anything greater too
constexpr int kLeastStripMiddle = 3;  // across a narrower middle, the strips add 2 a cell to the radius

}  // namespace peaceable::proof::on_grid
