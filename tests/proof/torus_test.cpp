#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <numeric>

#include "kernels/proof/norm_tester.hpp"
#include "peaceable/board/checker.hpp"
#include "proof/torus/units.hpp"
#include "tests/proof/brute_force.hpp"
#include "tests/proof/exhaust.hpp"
#include "tests/support.hpp"

namespace peaceable::proof::on_torus {
namespace {

Findings decide_all(int n, int target, const std::string& simd = "") {
  return exhaust({{torus(n), target}}, simd);
}

// With no spectral test and no limit on the sizes. Of the symmetries it keeps only those that act on the rows
// and columns without exchanging them.
uint64_t count_plainly(int n, int target) {
  const Ring ring(n);
  const std::vector<Representative> classes = affine_classes(ring);
  std::vector<Representative> all_columns;
  for (const Representative& least : classes) {
    for (const auto& [set, count] : bracelets_of(ring, least.set))
      all_columns.insert(all_columns.end(), {{set, count}, {set ^ ring.full, count}});
  }
  uint64_t colourings = 0;
  for (const Representative& rows : classes) {
    for (const Representative& columns : all_columns)
      decide_plainly(ring, {rows.set, columns.set}, target,
                     [&](const Lines&) { colourings += uint64_t{2} * rows.count * columns.count; });
  }
  return colourings;
}

TEST(TorusProof, AgreesWithBruteForce) {
  for (const int n : {1, 3, 5, 7}) {
    const std::vector<uint64_t> counts = count_every_colouring(n);
    for (int target = n == 7 ? 2 : 1; target <= std::min(n, 5); ++target) {
      EXPECT_EQ(decide_all(n, target).counts.colourings,
                std::accumulate(counts.begin() + target, counts.end(), uint64_t{0}))
          << n << " at " << target;
    }
  }
}

TEST(TorusProof, AgreesWithThePlainPath) {
  const std::map<int, std::vector<int>> targets = {{1, {1}},          {3, {1, 2}},    {5, {1, 2, 3}},
                                                   {7, {3, 4, 5}},    {9, {6, 7, 8}}, {11, {9, 10, 11}},
                                                   {13, {14, 16, 17}}};
  for (const auto& [n, values] : targets) {
    for (const int target : values)
      EXPECT_EQ(decide_all(n, target).counts.colourings, count_plainly(n, target)) << n << " at " << target;
  }
}

TEST(TorusProof, MeetsTheKnownCounts) {
  EXPECT_EQ(decide_all(7, 4).counts.colourings, 395136U);
  EXPECT_EQ(decide_all(13, 16).counts.colourings, 16224U);
  EXPECT_EQ(decide_all(17, 28).counts.colourings, 101728U);
  EXPECT_EQ(decide_all(15, 21).counts.colourings, 0U);
}

TEST(TorusProof, IsTheSameOnEveryInstructionSet) {
  const Findings expected = decide_all(15, 20);
  EXPECT_GT(expected.counts.survivors, 100U);
  for (const std::string& simd : simd_targets()) EXPECT_TRUE(decide_all(15, 20, simd) == expected) << simd;
}

TEST(TorusProof, OrbitSizesAddUp) {
  for (int n = 1; n <= 21; n += 2) {
    const Ring ring(n);
    uint64_t sets = 0;
    for (const auto& [set, count] : affine_classes(ring)) {
      uint32_t in_bracelets = 0;
      for (const Representative& bracelet : bracelets_of(ring, set)) in_bracelets += bracelet.count;
      ASSERT_EQ(in_bracelets, count);
      sets += uint64_t{2} * count;
    }
    EXPECT_EQ(sets, uint64_t{1} << n);
  }
  Counts short_by_one = decide_all(5, 3).counts;
  --short_by_one.orbit_sizes;
  EXPECT_CONTAINS(error_of<CheckError>([&] { TorusUnits::of(5)->require_whole(short_by_one); }),
                  "not to 4^5");
}

TEST(TorusProof, TheLeastImageIsTheSameBoard) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 100; ++trial) {
    const Ring ring(2 * between(random, 0, 15) + 1);
    const Colouring colouring = random_colouring(torus(ring.n), random);
    const Lines least = least_image(ring, narrowed(masks_of(colouring))).lines;
    const Armies before = recount(colouring);
    const Armies after = recount(colouring_of(widened(least), torus(ring.n)));
    ASSERT_EQ(std::minmax(before.black, before.white), std::minmax(after.black, after.white));
    ASSERT_EQ(least_image(ring, least).lines, least);
  }
}

// A lower bound on the squared norm, by the power method on the matrix as docs/proofs.md defines it.
double squared_norm(int n, Pair pair, int tilt) {
  const auto entry = [&](int d, int s) {
    return ((pair.rows >> (d + s) % n & 1U) != 0 ? tilt + 8.0 : tilt - 8.0) *
           ((pair.columns >> (s + n - d) % n & 1U) != 0 ? tilt + 8.0 : tilt - 8.0);
  };
  std::vector<double> x(n);
  for (int i = 0; i < n; ++i) x[i] = std::sin(i * i + 1);
  double length = 0;
  for (int step = 0; step < 200; ++step) {
    const double mean = std::accumulate(x.begin(), x.end(), 0.0) / n;
    for (double& value : x) value -= mean;
    length = std::inner_product(x.begin(), x.end(), x.begin(), 0.0);
    std::vector<double> next(n);
    for (int i = 0; i < n * n; ++i)
      next[i / n] +=
          (step % 2 == 0 ? entry(i / n, i % n) : entry(i % n, i / n)) * x[i % n] / std::sqrt(length);
    x = next;
  }
  return length;
}

// The counts above cannot reach the sizes that matter most, so this does.
TEST(TorusProof, ANormTestPassesOnlyAboveTheNorm) {
  std::mt19937 random(2);
  for (int n = 15; n <= kMaxProofSide; n += 2) {
    const Ring ring(n);
    PairBatch batch;
    batch.resize(12);
    for (size_t i = 0; i < batch.size(); i += 2) {
      const Pair pair = {static_cast<LineSet>(random() & ring.full),
                         static_cast<LineSet>(random() & ring.full)};
      const int tilt = between(random, -kMaxTilt, kMaxTilt);
      const double norm = squared_norm(n, pair, tilt);
      for (const size_t j : {i, i + 1}) {
        batch.rows[j] = pair.rows;
        batch.columns[j] = pair.columns;
        batch.tilts[j] = static_cast<float>(tilt);
        batch.limits[j] = static_cast<float>(j == i ? norm : 1.02 * norm);
      }
    }
    const std::vector<uint8_t> passed = make_norm_tester(n, hwy::SupportedTargets())->probe(batch);
    for (size_t i = 0; i < batch.size(); ++i) EXPECT_EQ(passed[i], i % 2) << n;
  }
}

TEST(TorusProof, FindsSearchedBoardsAtEverySize) {
  for (int n = 15; n <= 25; n += 2) {
    const Tally tally = search_on_cpu(torus(n), Method::kAnneal, 512);
    const auto units = TorusUnits::of(n);
    const Lines lines = narrowed(masks_of(tally.best));
    const std::map<Lines, uint64_t> images = units->listed_images(lines);
    const auto image =
        std::ranges::find_if(images, [&](const auto& listed) { return turn_weight(n, listed.first) > 0; });
    const auto decider = make_decider({{torus(n), tally.best_value}});
    const Findings found = decider->decide({image->second, image->second + 1}, 1, never);
    EXPECT_TRUE(found.classes.contains(widened(least_image(units->ring, lines).lines))) << n;
    EXPECT_NO_THROW(decider->require_found(Certificate(tally.best), never)) << n;
  }
}

}  // namespace
}  // namespace peaceable::proof::on_torus
