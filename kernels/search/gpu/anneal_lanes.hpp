// Annealing with a restart for each thread, in blocks of one warp.
//
// Each line has a *plane*: a word with its colour in each of the 32 restarts. The narrow variants keep these
// in shared memory, and the wide ones in global memory, as they would leave room for too few warps. To sweep
// a family, the lanes fetch planes by a table and transpose them, which leaves each thread its own restart's
// views (lane_plan.hpp). Then all walk the same lines, so shifts are uniform and accepting needs no branch.
#pragma once

#include "kernels/search/gpu/launch.hpp"
#include "kernels/search/gpu/warp_transpose.hpp"
#include "kernels/search/gpu/wide_views.hpp"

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
        current_(launch.saved(first_slot_, kCurrent)),
        best_(launch.saved(first_slot_, kSpare) + lane_),
        noise_(opaque(tables_.noise + lane_)) {}

  PEACEABLE_INLINE void run() {
    uint32_t* const paused = current_ + lane_;
    if (launch_.first_step == 0) {
      start();
    } else {
      if (!kWide) each_word([&](int word) { threads_.store(word + lane_, paused[word]); });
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
    if (!kWide) each_word([&](int word) { paused[word] = threads_.load(word + lane_); });
  }

 private:
  static constexpr bool kWide = kVariant >= kWideLanes;

  // A rank is kRankScale · (twice the value − slack), plus how long ago that was reached, in lines. So one
  // maximum finds the best value and the first line to reach it. The wide variants count from the start of a
  // tile.
  static constexpr int kRankScale = 512;
  static_assert(32 * kMaxLaneWords < kRankScale);

  // What a pass holds fixed, and the armies in the form that makes a test shortest. For a flip that adds b to
  // B and t to B − W, PEACEABLE_MOVE_LOSS is t · (lean + weight · t) − 2 · slack · b.
  struct Walk {
    int slack;
    uint32_t heat;  // allowed_loss is the high half of its product with the noise
    int shift;      // or, in the wide variants, that product shifted by this
    int lean;       // 2(B − W) + slack
    int black;
    int best_rank;
  };

  // Of a family.
  PEACEABLE_INLINE int words() const { return kWide ? plan_.colouring_words >> 2 : kVariant; }
  PEACEABLE_INLINE int places() const { return 32 * words(); }
  PEACEABLE_INLINE int lines_of(int family) const {
    return kWide && family >= kDiagonals ? tables_.slanted_lines : tables_.lines;
  }
  // Its first entry in the tables by line.
  PEACEABLE_INLINE int entry_of(int family) const {
    return kWide && family >= kDiagonals ? places() + 32 : 0;
  }

  PEACEABLE_INLINE uint32_t load_plane(int plane) const {
    return kWide ? current_[plane] : threads_.load(plane);
  }
  PEACEABLE_INLINE void store_plane(int plane, uint32_t colours) const {
    if (!kWide) return threads_.store(plane, colours);
    current_[plane] = colours;
  }

  // Calls visit(first plane) for every 32 planes. A lane looks after the one at its own offset.
  template <class Visit>
  PEACEABLE_INLINE void each_word(const Visit& visit, int families = kFamilies) const {
    if constexpr (kWide) {
      PEACEABLE_NO_UNROLL
      for (int word = 0; word < families * places(); word += kWarpSize) visit(word);
    } else {
      PEACEABLE_UNROLL
      for (int word = 0; word < families * places(); word += kWarpSize) visit(word);
    }
  }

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
        store_plane(family * places() + 32 * i + lane_, transpose(colours.of_family(family)));
    }
  }

  template <bool kHalved>
  PEACEABLE_INLINE auto views_of(int family) const {
    if constexpr (kWide) {
      const uint16_t* sources =
          tables_.sources + family * 32 * wide_view_words(plan_.n, plan_.strands_per_move) + lane_;
      return WideViews<kHalved, kVariant == kGridLanes>(
          launch_.views(first_slot_) + lane_, plan_.n, plan_.strands_per_move, [&](int word) {
            const uint16_t source = load_constant(sources + 32 * word);
            const uint32_t colours = transpose(source == kOffBoard ? 0 : load_plane(source));
            return Registers<2>{colours, colours | threads_.ballot(source == kOffBoard)};
          });
    } else {
      const uint16_t* sources = tables_.sources + family * kLaneViews * places() + lane_;
      return LaneViews<kVariant, kHalved>(plan_.n, [&](int view, int word) {
        return transpose(load_plane(load_constant(sources + view * places() + 32 * word)));
      });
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
    auto views = views_of<false>(kRows);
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
        const bool is_black = (load_plane(first + j) & 1U << lane_) != 0;
        black_ += static_cast<int>(weights[j]) * (is_black ? score.black : 0);
        white += static_cast<int>(weights[j]) * (is_black ? 0 : score.either - score.black);
      }
    }
    difference_ = black_ - white;
    threads_.sync_warp();
  }

  PEACEABLE_INLINE void begin_settling() {
    best_value_ = value_from(2 * black_ - difference_, difference_);
    each_word([&](int word) { best_[word] = load_plane(word + lane_); });
    threads_.sync_warp();
  }

  PEACEABLE_INLINE void run_pass(int pass) {
    const Pass cooling = plan_.cooling[pass];
    const bool settling = pass >= plan_.first_settling_pass;
    Walk walk = {cooling.slack,
                 static_cast<uint32_t>(cooling.heat) << (kWide ? 0 : 32 - kLaneNoiseShift - cooling.shift),
                 cooling.shift,
                 2 * difference_ + cooling.slack,
                 black_,
                 kRankScale * (2 * best_value_ - cooling.slack)};
    RandomWords random = noise_words(plan_.seed, first_restart(), pass, lane_);
    PEACEABLE_NO_UNROLL
    for (int family = 0; family < kFamilies; ++family) {
      // The wide variants have no registers for the other families' words.
      if (kWide) random.x = noise_words(plan_.seed, first_restart(), pass, lane_).of_family(family);
      const auto sweep_with = [&](auto views) {
        if (settling) return sweep<true>(family, views, walk, random.x);
        sweep<false>(family, views, walk, random.x);
      };
      if (family < kDiagonals) {
        sweep_with(views_of<false>(family));
      } else {
        sweep_with(views_of<true>(family));
      }
      random = {random.y, random.z, random.w, 0};
    }
    difference_ = (walk.lean - walk.slack) >> 1;
    black_ = walk.black;
    best_value_ = (walk.best_rank / kRankScale + walk.slack) >> 1;
  }

  // Takes the family a *tile* at a time: as many whole chunks as a word holds.
  template <bool kSettling, class Views>
  PEACEABLE_INLINE void sweep(int family, Views& views, Walk& walk, uint32_t random) const {
    constexpr int kChunk = Views::kChunk;
    constexpr int kTile = 32 / kChunk * kChunk;
    int record_tile = -1;  // the first line of the last tile in which this restart set a record
    PEACEABLE_NO_UNROLL
    for (int first = 0; first < lines_of(family); first += kTile) {
      const int lines = lines_of(family) - first < kTile ? lines_of(family) - first : kTile;
      const bool has_line = kTile == kWarpSize || (lane_ < kTile && first + lane_ < places());
      const int plane = family * places() + first;
      const uint32_t old_colours = transpose(has_line ? load_plane(plane + lane_) : 0);
      // Until the tile is done, the shared room of its planes holds its lines' places in the noise.
      const int draws = kWide ? 0 : plane;
      const int entry = entry_of(family) + first;
      const uint32_t move = has_line ? load_constant(tables_.moves + entry + lane_) : 0;
      const uint32_t draw =
          noise_index(threads_.broadcast(random, move % kNoiseLanes), move, first_restart());
      if (kWide || has_line) threads_.store(draws + lane_, draw);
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
              test<kSettling>(walk, views.next(j), is_black, static_cast<int>(weights[j]), noise);
          if (flips) colours = logic<kParity>(colours, 1U << j, 0);
          if (kSettling) rank(walk, j + 1);
        }
        colours = funnel_shift(colours, colours, kChunk);
        if (kSettling) walk.best_rank += kChunk;
        done += kChunk;
      } while (done < lines);

      colours = funnel_shift(colours, colours, 32 - done);
      threads_.sync_warp();
      const uint32_t planes = transpose(colours);
      if (has_line) store_plane(plane + lane_, planes);
      if constexpr (kSettling) {
        const int until_record = done - (walk.best_rank & (kRankScale - 1));  // of this tile's lines
        if (until_record > 0) record_tile = first;
        if (kWide) walk.best_rank &= ~(kRankScale - 1);
        if (const uint32_t restarts = threads_.ballot(record_tile >= 0); restarts != 0) {
          const uint32_t changed = low_bits(until_record > 0 ? until_record : 0);
          const uint32_t at_record = transpose(logic<kSelect>(changed, colours, old_colours));
          if (has_line) keep(plane, at_record, restarts);
        }
      }
    }
    threads_.sync_warp();
    if constexpr (kSettling) {
      walk.best_rank &= ~(kRankScale - 1);
      keep_records<kTile>(family, record_tile);
    }
  }

  // Whether the line flips. One that leads no orbit has weight 0: it changes nothing, and nothing reads it.
  template <bool kSettling>
  PEACEABLE_INLINE static bool test(Walk& walk, LaneScore score, bool is_black, int weight, uint32_t noise) {
    const int won = is_black ? -score.black : score.black;
    const int tilt = is_black ? -score.either : score.either;
    const int halfway = multiply_add(weight, tilt, walk.lean);
    // On the widest boards only the whole loss is sure to fit in 32 bits, and not its two terms.
    const bool flips =
        kWide ? static_cast<int>(static_cast<uint32_t>(tilt) * halfway - 2U * walk.slack * won) <=
                    static_cast<int>(noise * walk.heat >> walk.shift)
              : tilt * halfway <= static_cast<int>(high_product(noise, walk.heat)) + 2 * walk.slack * won;
    if (flips) walk.lean = multiply_add(weight, tilt, halfway);
    if (kSettling && flips) walk.black = multiply_add(weight, won, walk.black);
    return flips;
  }

  // Twice the value is 2B − max(2(B − W), 0).
  PEACEABLE_INLINE static void rank(Walk& walk, int lines_into_chunk) {
    const int rank = multiply_add(walk.lean > walk.slack ? walk.lean : walk.slack, -kRankScale,
                                  multiply_add(walk.black, 2 * kRankScale, -lines_into_chunk));
    walk.best_rank = rank > walk.best_rank ? rank : walk.best_rank;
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
    for (int first = 0; first + kTile < lines_of(family); first += kTile) {
      const uint32_t later = threads_.ballot(record_tile > first);
      const int plane = family * places() + first;
      if (lane_ < kTile) keep(plane, load_plane(plane + lane_), later);
    }
    PEACEABLE_UNROLL
    for (int other = 1; other < kFamilies; ++other) {
      const int first = (family ^ other) * places();
      each_word([&](int word) { keep(first + word, load_plane(first + word + lane_), restarts); }, 1);
    }
    threads_.sync_warp();
  }

  // Writes each restart's best colouring, packed.
  PEACEABLE_INLINE void report() const {
    each_word([&](int word) { store_plane(word + lane_, best_[word]); });
    threads_.sync_warp();
    uint32_t* packed = launch_.saved(first_slot_ + lane_, kBest);
    PEACEABLE_NO_UNROLL
    for (int i = 0; i < words(); ++i) {
      const int straight = tables_.leaders[32 * i + lane_];
      const int slanted = kWide ? tables_.leaders[entry_of(kDiagonals) + 32 * i + lane_] : straight;
      PEACEABLE_UNROLL
      for (int family = 0; family < kFamilies; ++family) {
        const int left =
            (kVariant == kGridLanes && family >= kDiagonals ? 2 * plan_.n - 1 : plan_.n) - 32 * i;
        packed[family * words() + i] =
            transpose(load_plane(family * places() + (family < kDiagonals ? straight : slanted))) &
            low_bits(kVariant == kGridLanes && left < 0 ? 0 : left);
      }
    }
  }

  Threads& threads_;
  const Launch& launch_;
  const PlanView& plan_;
  const LaneTables& tables_;
  int lane_;
  int first_slot_;
  uint32_t* current_;      // planes in global memory
  uint32_t* best_;         // the same, from this lane's offset
  const uint32_t* noise_;  // likewise
  int black_ = 0;
  int difference_ = 0;
  int best_value_ = 0;
};

static_assert(kNoiseGroup % kWarpSize == 0, "a warp's restarts share their noise words");

}  // namespace peaceable
