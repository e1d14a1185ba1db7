#include "proof/torus/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

namespace peaceable::proof::on_torus {

TorusUnits::TorusUnits(int n, const Cancelled& cancelled)
    : ring(n), classes(affine_classes(ring, cancelled)), first_of_size(n / 2 + 2, classes.size()) {
  board = {Surface::kTorus, n};
  symmetries = symmetry_count(ring);
  pairs_per_sample = 30000;
  pairs_per_gpu_sample = n < 21 ? 1000 : 100000;
  for (size_t i = 0; i < classes.size(); ++i) {
    if (i % 256 == 0) leave_if(cancelled);
    const LineSet set = classes[i].set;
    spectra.push_back(spectrum_of(ring, set));
    size_t& first = first_of_size[std::popcount(set)];
    first = std::min(first, i);
    pairs_before.push_back(pairs() + 2 * bracelets_of(ring, set).size() * (classes.size() - i));
  }
}

std::shared_ptr<const TorusUnits> TorusUnits::of(int n, const Cancelled& cancelled) {
  require_provable({Surface::kTorus, n});
  static std::mutex mutex;
  static std::shared_ptr<const TorusUnits> last;
  const std::lock_guard lock(mutex);
  if (!last || last->ring.n != n) last = std::make_shared<TorusUnits>(n, cancelled);
  return last;
}

void TorusUnits::require_consistent(const Findings& total) const {
  require_whole(total.counts);
  if (!total.has_every_class()) return;
  uint64_t colourings = 0;
  for (const Masks& masks : total.classes)
    colourings += symmetries / least_image(ring, narrowed(masks)).fixing;
  if (colourings != total.counts.colourings) {
    throw CheckError(fmt::format("the classes found hold {} colourings, but {} were counted", colourings,
                                 total.counts.colourings));
  }
}

std::map<Lines, uint64_t> TorusUnits::listed_images(const Lines& lines) const {
  const auto index_of = [&](LineSet set) {
    const auto rank = [](LineSet s) { return std::pair(std::popcount(s), s); };
    return std::ranges::lower_bound(classes, rank(class_of(ring, set)), {},
                                    [&](const Representative& least) { return rank(least.set); }) -
           classes.begin();
  };
  std::map<Lines, uint64_t> listed;
  for_each_linear_image(ring, lines, [&](const Lines& image) {
    if (2 * std::popcount(image[kRows]) > ring.n) return;
    const LineSet rows = ring.least_turn(image[kRows]);
    if (ring.least_turn(ring.scaled(rows, ring.n - 1)) < rows) return;  // not its bracelet's least set
    const LineSet flip = 2 * std::popcount(image[kColumns]) > ring.n ? ring.full : 0;
    const uint64_t columns_class = index_of(image[kColumns]);
    if (ring.least_turn(image[kColumns] ^ flip) != classes[columns_class].set) return;
    const uint64_t unit = index_of(rows);
    for (int down = 0; down < ring.n && unit <= columns_class; ++down) {
      for (int across = 0; across < ring.n && ring.turned(image[kRows], down) == rows; ++across) {
        if (ring.turned(image[kColumns] ^ flip, across) == classes[columns_class].set)
          listed[translated(ring, image, down, across)] = unit;
      }
    }
  });
  return listed;
}

}  // namespace peaceable::proof::on_torus
