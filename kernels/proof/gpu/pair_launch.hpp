// What the kernels of a proof on the torus are given. Pairs go from one kernel to the next in queues.
#pragma once

#include "kernels/device/bits.hpp"
#include "proof/torus/shapes.hpp"

namespace peaceable::proof::on_torus {

struct alignas(16) QueuedPair {
  uint32_t rows;
  uint32_t columns;
  int32_t size;  // for a sieve the greatest sum of the two spectra, and for a probe its limit
  uint32_t tag;  // its weight, above the bits of a probe's tilt + kMaxTilt
};
constexpr uint32_t kTiltBits = 5;

struct alignas(8) ListedSet {
  uint32_t set;
  uint32_t count;        // of the sets that it stands for
  uint32_t spectrum[4];  // NOLINT(modernize-avoid-c-arrays): a byte for each frequency
};

// The pairs of one set of rows with some evenly spaced classes of columns.
struct PairRun {
  ListedSet rows;
  uint32_t unit;
  uint32_t first_class;
  uint32_t length;
  uint32_t place;  // in the queue
};

struct ScreenView {
  int tilt;
  int count;
  const ScreenTerm* terms;
};

// What the kernels add to.
enum PairTotal : int { kQueued, kListed, kListedWeight, kProbedChecksum, kPairTotals };

// A variant of the norm kernel is numbered by half its greatest side, rounded down.
constexpr int kLeastNormVariant = 12;
constexpr int kMostNormVariant = 15;
constexpr int kTermChunk = 4 * kQuad;  // a screen's terms are padded with repeats to a multiple of it
constexpr int kPairBlockThreads = 128;

// A thread of the probing kernel keeps each tilt's limit too.
constexpr int kProbingWords = kProbingRoom + kTilts;

struct PairLaunch {
  int n;
  int count;  // of `in`
  const QueuedPair* in;
  QueuedPair* out;
  uint64_t* totals;

  // To list, with a block for each run.
  const PairRun* runs;
  const ListedSet* classes;
  uint32_t stride;
  uint32_t flip;
  int weight_fault;

  // To test norms: a sieve's screens, or none for probes.
  int screen_count;
  ScreenView screens[2];  // NOLINT(modernize-avoid-c-arrays): read on the device
  float limit_factor;     // 1, but for a seeded fault
  float inverse_n;

  // To choose probes.
  ShapeTable shapes;
  int32_t* room;  // kProbingWords for each thread
};

}  // namespace peaceable::proof::on_torus
