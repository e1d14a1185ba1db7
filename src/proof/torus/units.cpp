#include "proof/torus/units.hpp"

#include <algorithm>
#include <mutex>

namespace peaceable::proof {

Units::Units(int n)
    : ring(n), classes(affine_classes(ring)), first_of_size(n / 2 + 2, classes.size()), pairs_before{0} {
  for (size_t i = 0; i < classes.size(); ++i) {
    const LineSet set = classes[i].set;
    spectra.push_back(spectrum_of(ring, set));
    size_t& first = first_of_size[std::popcount(set)];
    first = std::min(first, i);
    pairs_before.push_back(pairs_before.back() + 2 * bracelets_of(ring, set).size() * (classes.size() - i));
  }
}

std::shared_ptr<const Units> Units::of(int n) {
  require_provable(n);
  static std::mutex mutex;
  static std::shared_ptr<const Units> last;
  const std::lock_guard lock(mutex);
  if (!last || last->ring.n != n) last = std::make_shared<Units>(n);
  return last;
}

uint64_t Units::end_after(uint64_t first, uint64_t pairs) const {
  const auto end = std::lower_bound(pairs_before.begin(), pairs_before.end(), pairs_before[first] + pairs);
  return std::clamp<uint64_t>(end - pairs_before.begin(), first + 1, count());
}

uint64_t Units::unit_of(Pair pair) const {
  const auto index_of = [&](LineSet set) {
    return std::ranges::find(classes, class_of(ring, set), &Representative::set) - classes.begin();
  };
  return std::min(index_of(pair.rows), index_of(pair.columns));
}

const SizePlan& SizePlans::of(int rows, int columns) {
  return plans_.try_emplace({rows, columns}, question_.n, question_.target, rows, columns).first->second;
}

}  // namespace peaceable::proof
