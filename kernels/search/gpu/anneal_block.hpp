// One restart of annealing, as a block of threads runs it.
//
// Lines of one family never meet, so the threads score them all at once. The warps then accept in line order:
// every lane tests its line, a ballot finds the first that passes, the armies move, and the later lanes test
// again. That equals the sequential loop, in one round per accepted flip.
#pragma once

#include "kernels/search/gpu/bitset.hpp"

namespace peaceable {

// Word offsets in shared memory, after the bitset.
struct AnnealShared {
  int best, sum, difference, best_value, size;

  PEACEABLE_INLINE explicit AnnealShared(const PlanView& plan)
      : best(plan.bitset_words),
        sum(best + plan.colouring_words),
        difference(sum + 1),
        best_value(sum + 2),
        size(sum + 3) {}
};

template <class Threads>
class AnnealBlock {
 public:
  PEACEABLE_INLINE AnnealBlock(Threads& threads, const Launch& launch)
      : threads_(threads),
        launch_(launch),
        plan_(launch.plan),
        bitset_(threads, launch.plan),
        at_(launch.plan),
        restart_(launch.first_restart + threads.block()),
        lane_(threads.index() % kWarpSize) {}

  PEACEABLE_INLINE void run() {
    const int block = threads_.block();
    if (launch_.first_step == 0) {
      fetch_start();
    } else {
      bitset_.fetch(launch_.saved(block, kCurrent), at_.best);
    }
    bitset_.paint_from(at_.best);
    if (launch_.first_step > plan_.first_settling_pass) {
      bitset_.fetch(launch_.saved(block, kBest), at_.best);
      if (threads_.index() == 0) threads_.store(at_.best_value, launch_.states[block].best_value);
    } else if (threads_.index() == 0) {
      threads_.store(at_.best_value, 0);
    }

    const int last_pass = launch_.last_step < plan_.passes ? launch_.last_step : plan_.passes;
    PEACEABLE_NO_UNROLL
    for (int pass = launch_.first_step; pass < last_pass; ++pass) {
      // While exploring, only B − W is followed.
      if (pass == launch_.first_step || pass == plan_.first_settling_pass) recount();
      if (pass == plan_.first_settling_pass) begin_settling();
      if (pass < plan_.first_settling_pass) {
        run_pass<false>(pass);
      } else {
        run_pass<true>(pass);
      }
    }

    bitset_.save(0, launch_.saved(block, kCurrent));
    bitset_.save(at_.best, launch_.saved(block, kBest));
    if (threads_.index() == 0) {
      launch_.states[block] = {0, 0, read(at_.best_value), last_pass, last_pass == plan_.passes ? 1U : 0U};
    }
  }

 private:
  // A thread's line. One with no line is never accepted.
  struct Candidate {
    Move move = {0, 0, 0, 0};
    LineScore score = {0, 0};
    int allowed_loss = -1;
  };

  PEACEABLE_INLINE int read(int word) const { return static_cast<int>(threads_.load(word)); }

  PEACEABLE_INLINE void fetch_start() const {
    if (plan_.start_count > 0) return bitset_.fetch_start(restart_, at_.best);
    const int stride = plan_.colouring_words / kFamilies;
    bitset_.each(stride, [&](int word) {
      const RandomWords random = random_colours(plan_.seed, restart_, word);
      for (int f = 0; f < kFamilies; ++f) threads_.store(at_.best + f * stride + word, random.of_family(f));
    });
  }

  PEACEABLE_INLINE void recount() const {
    if (threads_.index() == 0) {
      threads_.store(at_.sum, 0);
      threads_.store(at_.difference, 0);
    }
    threads_.sync_block();
    bitset_.count_armies(at_.sum, at_.difference);
  }

  PEACEABLE_INLINE void begin_settling() const {
    if (threads_.index() == 0)
      threads_.store(at_.best_value, value_from(read(at_.sum), read(at_.difference)));
    bitset_.copy_colouring(at_.best);
    threads_.sync_block();
  }

  template <bool kSettling>
  PEACEABLE_INLINE void run_pass(int pass) const {
    const Pass cooling = plan_.cooling[pass];
    RandomWords random = noise_words(plan_.seed, restart_, pass, lane_);
    PEACEABLE_NO_UNROLL
    for (int family = 0; family < kFamilies; ++family) {
      const int first_move = plan_.family_start[family];
      const int moves = plan_.family_start[family + 1] - first_move;
      PEACEABLE_NO_UNROLL
      for (int tile = 0; tile < moves; tile += threads_.count()) {
        const int number = tile + threads_.index();
        Candidate candidate;
        if (number < moves) {
          const int32_t noise = plan_.noise[noise_index(random.x, number, restart_)];
          candidate = {plan_.moves[first_move + number], bitset_.score(first_move + number),
                       allowed_loss(cooling, noise)};
        }
        take_turns<kSettling>(candidate, cooling.slack, moves - tile);
      }
      random = {random.y, random.z, random.w, 0};
    }
  }

  // A flip touches only its own family's views, which nobody is scoring from.
  template <bool kSettling>
  PEACEABLE_INLINE void take_turns(const Candidate& candidate, int slack, int moves_left) const {
    if (threads_.count() == kWarpSize) {
      accept<kSettling>(candidate, slack);
      return threads_.sync_warp();
    }
    PEACEABLE_NO_UNROLL
    for (int turn = 0; turn < threads_.count() && turn < moves_left; turn += kWarpSize) {
      if (threads_.index() - lane_ == turn) accept<kSettling>(candidate, slack);
      threads_.sync_block();
    }
  }

  template <bool kSettling>
  PEACEABLE_INLINE void accept(const Candidate& candidate, int slack) const {
    const int sign = bitset_.is_black(candidate.move.place) ? -1 : 1;
    const int gain = sign * (candidate.score.black - candidate.score.white);
    const int tilt = sign * (candidate.score.black + candidate.score.white);
    const int whole_tilt = tilt * candidate.move.weight;
    int difference = read(at_.difference);
    int sum = kSettling ? read(at_.sum) : 0;
    int best_value = kSettling ? read(at_.best_value) : 0;

    int winner = -1;
    int record_lane = -1;
    int wins = 0;
    // The loss is linear in B − W, so a round tests it with one product.
    const int even_loss = PEACEABLE_MOVE_LOSS(slack, gain, tilt, 0, whole_tilt);
    while (true) {
      const int loss = multiply_add(2 * tilt, difference, even_loss);
      const uint32_t passing = threads_.ballot(lane_ > winner && loss <= candidate.allowed_loss);
      if (passing == 0) break;
      winner = lowest_bit(passing);
      wins = winner == lane_ ? 1 : wins;
      difference += static_cast<int>(threads_.broadcast(whole_tilt, winner));
      if constexpr (kSettling) {
        sum += static_cast<int>(threads_.broadcast(gain * candidate.move.weight, winner));
        if (value_from(sum, difference) > best_value) {
          best_value = value_from(sum, difference);
          record_lane = winner;
        }
      }
    }
    if (winner < 0) return;
    const bool flip = wins != 0;

    threads_.sync_warp();
    if (lane_ == 0) {
      threads_.store(at_.difference, difference);
      if (kSettling) threads_.store(at_.sum, sum);
      if (kSettling) threads_.store(at_.best_value, best_value);
    }
    if (kSettling && record_lane >= 0) {
      if (flip && lane_ <= record_lane) bitset_.flip(candidate.move);
      threads_.sync_warp();
      PEACEABLE_NO_UNROLL
      for (int word = lane_; word < plan_.colouring_words; word += kWarpSize) {
        threads_.store(at_.best + word, threads_.load(word));
      }
      threads_.sync_warp();
    }
    if (flip && lane_ > record_lane) bitset_.flip(candidate.move);
  }

  Threads& threads_;
  const Launch& launch_;
  const PlanView& plan_;
  Bitset<Threads> bitset_;
  AnnealShared at_;
  uint64_t restart_;
  int lane_;
};

static_assert(kNoiseLanes == kWarpSize, "each lane draws the noise of its own moves");

}  // namespace peaceable
