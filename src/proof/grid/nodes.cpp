#include "proof/grid/nodes.hpp"

namespace peaceable::proof::on_grid {

std::vector<Child> children_of(int n, int level, Split left) {
  if (level == last_level(n)) return {{0, {}, left, 1}};
  const int first = level / 2;
  const int last = n - 1 - first;
  std::vector<Child> children;
  for (int choice = 0; choice < (first == last ? 2 : 4); ++choice) {
    const uint32_t lines = (choice & 1U) << first | (choice >> 1U) << last;
    const Node added = level % 2 == 0 ? Node{lines, 0} : Node{0, lines};
    const Split rest = left_in(left, added);
    if (const uint64_t pairs = pairs_below(n, level + 1, rest); pairs > 0)
      children.push_back({choice, added, rest, pairs});
  }
  return children;
}

uint64_t reversed(uint64_t set, int lines) {
  uint64_t image = 0;
  for (; set != 0; set &= set - 1) image |= uint64_t{1} << (lines - 1 - std::countr_zero(set));
  return image;
}

}  // namespace peaceable::proof::on_grid
