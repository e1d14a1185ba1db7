#include "proof/general/split_bound.hpp"

#include <bit>

#include "peaceable/errors.hpp"
#include "proof/seeded_fault.hpp"

namespace peaceable::proof::general {

SplitBound::SplitBound(const Incidence& incidence)
    : incidence_(incidence), is_contested_(incidence.lines()), lead_(incidence.lines()) {}

// A cell takes the last two of its contested lines, which on a surface are the last to be coloured.
void SplitBound::list_shares(CellSet cells, CellSet at_stake, int weight) {
  for (size_t word = 0; word < cells.size(); ++word) {
    for (uint64_t left = cells[word] & at_stake[word]; left != 0; left &= left - 1) {
      const int cell = static_cast<int>(64 * word) + std::countr_zero(left);
      int first = -1;
      int second = -1;
      for (const int line : incidence_.lines_through[cell]) {
        first = is_contested_[line] != 0 ? second : first;
        second = is_contested_[line] != 0 ? line : second;
      }
      if (first < 0) first = second;
      shares_.push_back({cell, first, second, weight, weight / 2});
      lead_[first] += weight / 2;
      lead_[second] += weight - weight / 2;
    }
  }
}

// The bound is least where the armies' sums are level on every line.
void SplitBound::level_lines() {
  for (Share& share : shares_) {
    const int wanted = share.on_first + ((lead_[share.second] - lead_[share.first]) >> 1);
    const int moved =
        std::clamp(wanted, std::min(share.weight, 0), std::max(share.weight, 0)) - share.on_first;
    share.on_first += moved;
    lead_[share.first] += moved;
    lead_[share.second] -= moved;
  }
}

int SplitBound::margin(CellSet black, CellSet white, std::span<const int> contested, CellSet at_stake,
                       int target) {
  std::array<int, 2> safe{};
  std::array<int, 2> open{};
  for (size_t word = 0; word < at_stake.size(); ++word) {
    for (int army = 0; const uint64_t cells : {black[word], white[word]}) {
      safe[army] += std::popcount(cells & ~at_stake[word]);
      open[army++] += std::popcount(cells & at_stake[word]);
    }
  }
  // These weights make the armies' open cells equal in all.
  weights_[0] = (kWeightSum * open[1] + (open[0] + open[1]) / 2) / (open[0] + open[1]);
  weights_[1] = kWeightSum - weights_[0];
  // The greater of two sums is half their sum and their difference.
  const auto margin_with = [&](int differences) {
    return weights_[0] * safe[0] + weights_[1] * safe[1] - kWeightSum * target +
           (weights_[0] * open[0] + weights_[1] * open[1] + differences) / 2;
  };
  const int least = margin_with(std::abs(weights_[0] * open[0] - weights_[1] * open[1]));
  if (least >= 0) return least;

  for (const int line : contested) {
    is_contested_[line] = 1;
    lead_[line] = 0;
  }
  shares_.clear();
  list_shares(black, at_stake, weights_[0]);
  list_shares(white, at_stake, -weights_[1]);
  for (const int line : contested) is_contested_[line] = 0;
  for (int before = INT32_MAX;;) {
    level_lines();
    int differences = 0;
    for (const int line : contested) differences += std::abs(lead_[line]);
    const int now = margin_with(differences) - seeded_fault(Fault::kCapacity);
    if (now < 0 || before - now <= now) return now;
    before = now;
  }
}

void SplitBound::audit(CellSet black, CellSet white, int target) const {
  std::vector<std::array<int, 2>> sums(incidence_.lines());
  std::array<std::vector<int>, 2> unshared;
  for (int army = 0; const CellSet cells : {black, white}) {
    for (size_t cell = 0; cell < incidence_.lines_through.size(); ++cell)
      unshared[army].push_back((cells[cell / 64] >> cell % 64 & 1U) != 0 ? weights_[army] : 0);
    ++army;
  }
  for (const Share& share : shares_) {
    const int army = share.weight > 0 ? 0 : 1;
    for (const auto& [line, part] :
         {std::pair{share.first, share.on_first}, {share.second, share.weight - share.on_first}}) {
      if (std::ranges::count(incidence_.cells_on[line], share.cell) == 0) continue;
      const int taken = std::min(std::abs(part), unshared[army][share.cell]);
      sums[line][army] += taken;
      unshared[army][share.cell] -= taken;
    }
  }
  int bound = 0;
  for (const auto& [to_black, to_white] : sums) bound += std::max(to_black, to_white);
  for (size_t cell = 0; cell < unshared[0].size(); ++cell) bound += unshared[0][cell] + unshared[1][cell];
  if (std::min(weights_[0], weights_[1]) < 0 || bound >= (weights_[0] + weights_[1]) * target)
    throw CheckError("the proof is unsound: a bound that it pruned by does not add up");
}

}  // namespace peaceable::proof::general
