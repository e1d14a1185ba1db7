#include "proof/units.hpp"

#include <fmt/format.h>

namespace peaceable::proof {

uint64_t Units::end_after(uint64_t first, uint64_t pairs) const {
  const auto end = std::lower_bound(pairs_before.begin(), pairs_before.end(), pairs_before[first] + pairs);
  return std::clamp<uint64_t>(end - pairs_before.begin(), first + 1, count());
}

std::vector<Range> Units::ranges() const {
  constexpr uint64_t kMaxRanges = 256;
  std::vector<Range> list;
  for (uint64_t first = 0; first < count(); first = list.back().last)
    list.push_back({first, end_after(first, pairs() / kMaxRanges + 1)});
  return list;
}

void Units::require_whole(const Counts& total) const {
  if (total.orbit_sizes != uint64_t{1} << 2 * board.side())
    throw CheckError(
        fmt::format("the orbit sizes add up to {}, and not to 4^{}", total.orbit_sizes, board.side()));
  if (total.fixings % symmetries != 0) throw CheckError("the colourings found are not whole classes");
}

}  // namespace peaceable::proof
