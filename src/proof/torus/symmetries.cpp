#include "proof/torus/symmetries.hpp"

#include "peaceable/board/geometry.hpp"

namespace peaceable::proof::on_torus {
namespace {

constexpr int kFamilyMaps = 8;

// The colouring read through (r, c) → (r − c, r + c), and through (r, c) → (r, −c). These two make the eight
// maps, up to multipliers.
Lines turned_an_eighth(const Ring& ring, const Lines& lines) {
  return {ring.scaled(lines[kSkewDiagonals], modulo(2, ring.n)),
          ring.scaled(lines[kDiagonals], modulo(-2, ring.n)), lines[kRows], lines[kColumns]};
}

Lines mirrored(const Ring& ring, const Lines& lines) {
  return {lines[kRows], ring.scaled(lines[kColumns], ring.n - 1), lines[kSkewDiagonals], lines[kDiagonals]};
}

void try_translations(const Ring& ring, const Lines& lines, LeastImage& least) {
  for (int down = 0; down < ring.n; ++down) {
    const LineSet rows = ring.turned(lines[kRows], down);
    for (int across = 0; across < ring.n && rows <= least.lines[kRows]; ++across) {
      const Lines image = translated(ring, lines, down, across);
      if (image < least.lines) least = {image, 0};
      if (image == least.lines) ++least.fixing;
    }
  }
}

}  // namespace

uint64_t symmetry_count(const Ring& ring) {
  return uint64_t{2} * kFamilyMaps * ring.units.size() * ring.n * ring.n;
}

Lines translated(const Ring& ring, const Lines& lines, int down, int across) {
  return {ring.turned(lines[kRows], down), ring.turned(lines[kColumns], across),
          ring.turned(lines[kDiagonals], (down + ring.n - across) % ring.n),
          ring.turned(lines[kSkewDiagonals], (down + across) % ring.n)};
}

void for_each_linear_image(const Ring& ring, const Lines& lines,
                           const std::function<void(const Lines&)>& visit) {
  Lines turned = lines;
  for (int turn = 0; turn < kFamilyMaps / 2; ++turn, turned = turned_an_eighth(ring, turned)) {
    for (const Lines& mapped : {turned, mirrored(ring, turned)}) {
      for (const int unit : ring.units) {
        Lines image;
        for (int family = 0; family < kFamilies; ++family) image[family] = ring.scaled(mapped[family], unit);
        visit(image);
        for (LineSet& set : image) set ^= ring.full;
        visit(image);
      }
    }
  }
}

LeastImage least_image(const Ring& ring, const Lines& lines) {
  LeastImage least = {lines, 0};
  for_each_linear_image(ring, lines, [&](const Lines& image) { try_translations(ring, image, least); });
  return least;
}

}  // namespace peaceable::proof::on_torus
