#include "proof/general/units.hpp"

#include <fmt/format.h>

#include <numeric>
#include <utility>

#include "peaceable/errors.hpp"

namespace peaceable::proof::general {

GeneralUnits::GeneralUnits(Board of) : order(of) {
  board = of;
  const int lines = static_cast<int>(order.lines.size());
  const size_t wanted = size_t{1} << std::clamp((lines - 12) / 2, 1, 13);
  std::vector<LineColours> starts(1);
  LineOrder::Symmetries undecided;
  while (starts.size() < wanted && std::ssize(starts[0]) < lines) {
    for (LineColours& start : std::exchange(starts, {})) {
      const int colours = std::min(armies_named(start) + 1, board.armies);
      for (start.push_back(0); start.back() < colours; ++start.back()) {
        if (LineOrder::may_be_least(start, order.all, undecided)) starts.push_back(start);
      }
    }
  }
  size_t step = starts.size() * 5 / 8;
  while (std::gcd(step, starts.size()) != 1) ++step;
  for (size_t unit = 0; unit < starts.size(); ++unit) {
    roots.push_back(starts[unit * step % starts.size()]);
    pairs_before.push_back(unit + 1);
  }
}

void GeneralUnits::require_whole(const Counts& total) const {
  if (total.pairs != roots.size())
    throw CheckError(fmt::format("{} roots were searched, and not {}", total.pairs, roots.size()));
}

}  // namespace peaceable::proof::general
