// Annealing with a restart for each thread, in blocks of one warp.
//
// Each line has a *plane*: a word with its colour in each of the 32 restarts. To sweep a family, the lanes
// fetch planes by a table and transpose them, which leaves each thread its own restart's views
// (lane_plan.hpp). Then all walk the same lines, so shifts are uniform and accepting needs no branch. Where
// the planes and the views are kept depends on the board, and is left to NarrowPlanes or WidePlanes.
#pragma once

#include <type_traits>

#include "kernels/search/gpu/narrow_planes.hpp"
#include "kernels/search/gpu/wide_planes.hpp"

namespace peaceable {

template <int kVariant, class Threads>
class AnnealLanes {
 public:
  PEACEABLE_INLINE AnnealLanes(Threads& threads, const Launch& launch)
      : threads_(threads),
        launch_(launch),
        plan_(launch.plan),
        tables_(launch.lanes),
        lane_(threads.index()),
        first_slot_(kWarpSize * threads.block()),
        planes_{threads, launch, lane_, first_slot_, launch.saved(first_slot_, kCurrent)},
        best_(launch.saved(first_slot_, kSpare) + lane_),
        noise_(opaque(tables_.noise + lane_)) {}

  PEACEABLE_INLINE void run() {
    if (launch_.first_step == 0) {
      start();
    } else {
      planes_.resume();
      const RestartState state = launch_.states[first_slot_ + lane_];
      black_ = (state.sum + state.difference) / 2;
      difference_ = state.difference;
      best_value_ = state.best_value;
    }
    threads_.sync_warp();

    const int last_pass = launch_.last_step < plan_.passes ? launch_.last_step : plan_.passes;
    PEACEABLE_NO_UNROLL
    for (int pass = launch_.first_step; pass < last_pass; ++pass) {
      // While exploring, only B − W is followed.
      if (pass == 0 || pass == plan_.first_settling_pass) recount();
      if (pass == plan_.first_settling_pass) begin_settling();
      run_pass(pass);
    }

    const bool finished = last_pass == plan_.passes;
    opaque(launch_.states)[first_slot_ + lane_] = {2 * black_ - difference_, difference_, best_value_,
                                                   last_pass, finished ? 1U : 0U};
    if (finished) return report();
    planes_.pause();
  }

 private:
  using Planes = std::conditional_t < kVariant >= kWideLanes, WidePlanes<kVariant == kGridLanes, Threads>,
        NarrowPlanes<kVariant<kWideLanes ? kVariant : 1, Threads>>;

  // The words and the planes of one family.
  PEACEABLE_INLINE int words() const { return planes_.words(); }
  PEACEABLE_INLINE int places() const { return 32 * words(); }

  PEACEABLE_INLINE uint64_t first_restart() const { return launch_.first_restart + first_slot_; }
  PEACEABLE_INLINE uint32_t transpose(uint32_t word) const { return warp_transpose(threads_, word); }

  PEACEABLE_INLINE void start() const {
    const uint64_t restart = first_restart() + lane_;
    const uint32_t* given = plan_.starts;
    if (plan_.start_count > 0)
      given += start_choice(plan_.seed, restart, plan_.start_count) * kFamilies * words();
    PEACEABLE_NO_UNROLL
    for (int i = 0; i < words(); ++i) {
      const RandomWords colours =
          plan_.start_count > 0
              ? RandomWords{given[i], given[words() + i], given[2 * words() + i], given[3 * words() + i]}
              : random_colours(plan_.seed, restart, i);
      PEACEABLE_UNROLL
      for (int family = 0; family < kFamilies; ++family)
        planes_.store(family * places() + 32 * i + lane_, transpose(colours.of_family(family)));
    }
  }

  // The weights of a chunk, in loads as wide as its length allows.
  template <int kChunk>
  PEACEABLE_INLINE Registers<kChunk> weights_from(int line) const {
    return load_aligned < Registers<kChunk>, kChunk % 4 == 0   ? 16
                                             : kChunk % 2 == 0 ? 8
                                                               : 4 > (tables_.weights + line);
  }

  PEACEABLE_INLINE void recount() {
    auto views = planes_.template views_of<false>(kRows);
    constexpr int kChunk = decltype(views)::kChunk;
    int white = 0;
    black_ = 0;
    PEACEABLE_NO_UNROLL
    for (int first = 0; first < tables_.lines; first += kChunk) {
      views.begin_chunk();
      const Registers<kChunk> weights = weights_from<kChunk>(first);
      PEACEABLE_UNROLL
      for (int j = 0; j < kChunk; ++j) {
        const LaneScore score = views.next(j);
        const bool is_black = (planes_.load(first + j) & 1U << lane_) != 0;
        black_ += static_cast<int>(weights[j]) * (is_black ? score.black : 0);
        white += static_cast<int>(weights[j]) * (is_black ? 0 : score.either - score.black);
      }
    }
    difference_ = black_ - white;
    threads_.sync_warp();
  }

  PEACEABLE_INLINE void begin_settling() {
    best_value_ = value_from(2 * black_ - difference_, difference_);
    planes_.each_word([&](int word) { best_[word] = planes_.load(word + lane_); });
    threads_.sync_warp();
  }

  PEACEABLE_INLINE void run_pass(int pass) {
    const Pass cooling = plan_.cooling[pass];
    const bool settling = pass >= plan_.first_settling_pass;
    LaneWalk walk = {cooling.slack, Planes::heat_of(cooling),
                     cooling.shift, 2 * difference_ + cooling.slack,
                     black_,        kRankScale * (2 * best_value_ - cooling.slack)};
    RandomWords random = noise_words(plan_.seed, first_restart(), pass, lane_);
    PEACEABLE_NO_UNROLL
    for (int family = 0; family < kFamilies; ++family) {
      if (!Planes::kKeepsNoiseWords)
        random.x = noise_words(plan_.seed, first_restart(), pass, lane_).of_family(family);
      const auto sweep_with = [&](auto views) {
        if (settling) return sweep<true>(family, views, walk, random.x);
        sweep<false>(family, views, walk, random.x);
      };
      if (family < kDiagonals) {
        sweep_with(planes_.template views_of<false>(family));
      } else {
        sweep_with(planes_.template views_of<true>(family));
      }
      random = {random.y, random.z, random.w, 0};
    }
    difference_ = (walk.lean - walk.slack) >> 1;
    black_ = walk.black;
    best_value_ = (walk.best_rank / kRankScale + walk.slack) >> 1;
  }

  // Takes the family a *tile* at a time: as many whole chunks as a word holds.
  template <bool kSettling, class Views>
  PEACEABLE_INLINE void sweep(int family, Views& views, LaneWalk& walk, uint32_t random) const {
    constexpr int kChunk = Views::kChunk;
    constexpr int kTile = 32 / kChunk * kChunk;
    int record_tile = -1;  // the first line of the last tile in which this restart set a record
    PEACEABLE_NO_UNROLL
    for (int first = 0; first < planes_.lines_to_test(family); first += kTile) {
      const int lines =
          planes_.lines_to_test(family) - first < kTile ? planes_.lines_to_test(family) - first : kTile;
      const bool has_line = kTile == kWarpSize || (lane_ < kTile && first + lane_ < places());
      const int plane = family * places() + first;
      const uint32_t old_colours = transpose(has_line ? planes_.load(plane + lane_) : 0);
      // Until the tile is done its lines' places in the noise are in shared memory, where its planes may have
      // been.
      const int draws = Planes::kAreGlobal ? 0 : plane;
      const int entry = planes_.first_entry(family) + first;
      const uint32_t move = has_line ? load_constant(tables_.moves + entry + lane_) : 0;
      const uint32_t draw =
          noise_index(threads_.broadcast(random, move % kNoiseLanes), move, first_restart());
      if (Planes::kAreGlobal || has_line) threads_.store(draws + lane_, draw);
      threads_.sync_warp();
      uint32_t colours = old_colours;  // it turns, so that a chunk's lines are the lowest bits
      int done = 0;
      PEACEABLE_NO_UNROLL
      do {
        views.begin_chunk();
        const Registers<kChunk> weights = weights_from<kChunk>(entry + done);
        const uint32_t chunk_colours = colours;
        PEACEABLE_UNROLL
        for (int j = 0; j < kChunk; ++j) {
          const uint32_t noise = load_constant(noise_ + threads_.load(draws + done + j));
          const bool is_black = logic<kAll>(chunk_colours, 1U << j, chunk_colours) != 0;
          const bool flips =
              walk.test<kSettling, Planes>(views.next(j), is_black, static_cast<int>(weights[j]), noise);
          if (flips) colours = logic<kParity>(colours, 1U << j, 0);
          if (kSettling) walk.note_rank(j + 1);
        }
        colours = funnel_shift(colours, colours, kChunk);
        if (kSettling) walk.best_rank += kChunk;
        done += kChunk;
      } while (done < lines);

      colours = funnel_shift(colours, colours, 32 - done);
      threads_.sync_warp();
      const uint32_t planes = transpose(colours);
      if (has_line) planes_.store(plane + lane_, planes);
      if constexpr (kSettling) {
        const int until_record = done - walk.lines_since_record();  // of this tile's lines
        if (until_record > 0) record_tile = first;
        if (Planes::kAreGlobal) walk.restart_line_count();  // their families can be too long for a rank
        if (const uint32_t restarts = threads_.ballot(record_tile >= 0); restarts != 0) {
          const uint32_t changed = low_bits(until_record > 0 ? until_record : 0);
          const uint32_t at_record = transpose(logic<kSelect>(changed, colours, old_colours));
          if (has_line) keep(plane, at_record, restarts);
        }
      }
    }
    threads_.sync_warp();
    if constexpr (kSettling) {
      walk.restart_line_count();
      keep_records<kTile>(family, record_tile);
    }
  }

  PEACEABLE_INLINE void keep(int plane, uint32_t colours, uint32_t restarts) const {
    best_[plane] = logic<kSelect>(restarts, colours, best_[plane]);
  }

  // The sweep kept the tiles from each restart's last record on. All else is as it was at that record.
  template <int kTile>
  PEACEABLE_INLINE void keep_records(int family, int record_tile) const {
    const uint32_t restarts = threads_.ballot(record_tile >= 0);
    if (restarts == 0) return;
    PEACEABLE_NO_UNROLL
    for (int first = 0; first + kTile < planes_.lines_to_test(family); first += kTile) {
      const uint32_t later = threads_.ballot(record_tile > first);
      const int plane = family * places() + first;
      if (lane_ < kTile) keep(plane, planes_.load(plane + lane_), later);
    }
    PEACEABLE_UNROLL
    for (int other = 1; other < kFamilies; ++other) {
      const int first = (family ^ other) * places();
      planes_.each_word([&](int word) { keep(first + word, planes_.load(first + word + lane_), restarts); },
                        1);
    }
    threads_.sync_warp();
  }

  // Writes each restart's best colouring, packed.
  PEACEABLE_INLINE void report() const {
    planes_.each_word([&](int word) { planes_.store(word + lane_, best_[word]); });
    threads_.sync_warp();
    uint32_t* packed = launch_.saved(first_slot_ + lane_, kBest);
    PEACEABLE_NO_UNROLL
    for (int i = 0; i < words(); ++i) {
      const int straight = tables_.leaders[32 * i + lane_];
      const int slanted = tables_.leaders[planes_.first_entry(kDiagonals) + 32 * i + lane_];
      PEACEABLE_UNROLL
      for (int family = 0; family < kFamilies; ++family) {
        packed[family * words() + i] =
            transpose(planes_.load(family * places() + (family < kDiagonals ? straight : slanted))) &
            planes_.lines_in_word(family, i);
      }
    }
  }

  Threads& threads_;
  const Launch& launch_;
  const PlanView& plan_;
  const LaneTables& tables_;
  int lane_;
  int first_slot_;
  Planes planes_;
  uint32_t* best_;         // the planes of the best colourings, from this lane's offset
  const uint32_t* noise_;  // from this lane's offset too
  int black_ = 0;
  int difference_ = 0;
  int best_value_ = 0;
};

static_assert(kNoiseGroup % kWarpSize == 0, "a warp's restarts share their noise words");

}  // namespace peaceable
