// The two small kernels of a proof on the torus: one lists pairs, and one chooses their probes.
#pragma once

#include "kernels/proof/gpu/pair_launch.hpp"
#include "kernels/proof/gpu/queues.hpp"
#include "proof/torus/weights.hpp"

namespace peaceable::proof::on_torus {

// No byte of a spectrum is above 4n + 1, so their sums do not carry.
PEACEABLE_INLINE int greatest_sum_of_spectra(const ListedSet& a, const ListedSet& b) {
  uint32_t most = 0;
  PEACEABLE_UNROLL
  for (uint32_t i = 0; i < 16; ++i) {
    const uint32_t sum = (a.spectrum[i / 4] + b.spectrum[i / 4]) >> 8 * (i % 4) & 0xffU;
    most = sum > most ? sum : most;
  }
  return static_cast<int>(most);
}

template <class Threads>
PEACEABLE_INLINE void list_pairs(Threads& threads, const PairLaunch& launch) {
  const PairRun run = launch.runs[threads.block()];
  uint64_t pairs = 0;
  uint64_t weights = 0;
  PEACEABLE_NO_UNROLL
  for (uint32_t i = threads.index(); i < run.length; i += kPairBlockThreads) {
    const uint32_t number = run.first_class + i * launch.stride;
    const ListedSet columns = launch.classes[number];
    const uint32_t weight =
        pair_weight(run.rows.count, columns.count, number == run.unit, launch.weight_fault);
    launch.out[run.place + i] = {run.rows.set, columns.set ^ launch.flip,
                                 greatest_sum_of_spectra(run.rows, columns), weight << kTiltBits};
    ++pairs;
    weights += weight;
  }
  add_by_warp(threads, &launch.totals[kListed], pairs);
  add_by_warp(threads, &launch.totals[kListedWeight], weights);
}

// A thread for each pair. `out` must have room for every tilt of each.
template <class Threads>
PEACEABLE_INLINE void choose_probes(Threads& threads, const PairLaunch& launch) {
  constexpr int kNoProbe = INT32_MAX;
  constexpr double kAboveAnyLimit = 2.0 * kMaxNorm * kMaxNorm;
  const uint32_t index = threads.block() * kPairBlockThreads + threads.index();
  const LaneArray<int32_t> room = {launch.room + index / kWarpSize * kWarpSize * kProbingWords +
                                   index % kWarpSize};
  const LaneArray<int32_t> limits = room + kProbingRoom;
  for (int i = 0; i < kTilts; ++i) limits[i] = kNoProbe;
  QueuedPair pair{};
  uint64_t checksum = 0;
  if (index < static_cast<uint32_t>(launch.count)) {
    pair = launch.in[index];
    share_out_shapes(launch.shapes, pair.rows, pair.columns, room, [&](const Shape&, int tilt, double limit) {
      int32_t& least = limits[tilt + kMaxTilt];
      const auto whole = static_cast<int32_t>(limit < kAboveAnyLimit ? limit : kAboveAnyLimit);
      least = whole < least ? whole : least;
    });
    checksum = probed_checksum(pair.rows, pair.columns, 0, 0);
  }
  add_by_warp(threads, &launch.totals[kProbedChecksum], checksum);
  PEACEABLE_NO_UNROLL
  for (int i = 0; i < kTilts; ++i) {
    const int32_t limit = limits[i];
    const uint32_t place = claim_place(threads, &launch.totals[kQueued], limit != kNoProbe);
    if (limit != kNoProbe) launch.out[place] = {pair.rows, pair.columns, limit, pair.tag | i};
  }
}

}  // namespace peaceable::proof::on_torus
