// Annealing for a batch of restarts in lockstep. Lines are scored on bit planes; the scores are then
// transposed into 32-bit lanes for the accept rule, which so needs no branch.
#if defined(PEACEABLE_ANNEAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PEACEABLE_ANNEAL_INL
#undef PEACEABLE_ANNEAL_INL
#else
#define PEACEABLE_ANNEAL_INL
#endif

#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>

#include <algorithm>

#include "kernels/search/cpu/tiles-inl.hpp"
#include "peaceable/search/tally.hpp"

HWY_BEFORE_NAMESPACE();
namespace peaceable::HWY_NAMESPACE {

using Ints = hn::ScalableTag<int32_t>;
using Lanes = hn::Vec<Ints>;

// A plane that is read or written a bit of each word at a time, from bit 31 down. AVX-512 names the bit in a
// masked instruction. Elsewhere bits leave at the top and enter at the bottom, and a mask is −1.
class LaneBits {
 public:
  HWY_INLINE explicit LaneBits(Plane plane) : bits_(hn::BitCast(Ints(), plane)) {}

  HWY_INLINE Plane plane() const { return hn::BitCast(Words(), bits_); }

  HWY_INLINE Lanes negate_where_set(int j, Lanes x) {
    if constexpr (kIsAvx512) return hn::IfThenElse(hn::TestBit(bits_, bit(j)), hn::Zero(Ints()) - x, x);
    const Lanes is_set = hn::ShiftRight<31>(bits_);
    bits_ = bits_ + bits_;
    return (x ^ is_set) - is_set;
  }

  HWY_INLINE void set(int j, hn::Mask<Ints> where) {
    bits_ = kIsAvx512 ? hn::IfThenElse(where, bits_ + bit(j), bits_)
                      : bits_ + bits_ - hn::VecFromMask(Ints(), where);
  }

 private:
  static HWY_INLINE Lanes bit(int j) {
    static constexpr std::array<int32_t, 32> kBits = [] {
      std::array<int32_t, 32> bits{};
      for (uint32_t i = 0; i < 32; ++i) bits[i] = static_cast<int32_t>(1U << i);
      return bits;
    }();
    return hn::Set(Ints(), kBits[j]);
  }

  Lanes bits_;
};

// kDigits, 8 or 16, is the width of a line's score.
template <int kDigits>
class AnnealBatch {
 public:
  AnnealBatch(const Job& job, const PlanView& plan)
      : job_(job),
        plan_(plan),
        bitset_(planes(32 * plan.bitset_words)),
        best_(planes(32 * plan.colouring_words)),
        flips_(planes(plan.move_count())),
        records_(planes(plan.move_count())),
        packed_(static_cast<size_t>(kBatch) * plan.colouring_words) {}

  // Runs restarts `first` and up, a multiple of kBatch, and tallies those in `wanted`.
  bool run(uint64_t first, Range wanted, const Cancelled& cancelled, Tally& tally) {
    first_ = first;
    load_starts();
    recount();
    for (int pass = 0; pass < plan_.passes; ++pass) {
      if (cancelled()) return false;
      prepare(pass);
      if (pass == plan_.first_settling_pass) begin_settling();
      for (int family = 0; family < kFamilies; ++family) {
        if (pass < plan_.first_settling_pass) {
          sweep<false>(family, plan_.cooling[pass].slack);
        } else {
          sweep<true>(family, plan_.cooling[pass].slack);
          keep_records(family);
        }
      }
    }
    report(wanted, tally);
    return true;
  }

 private:
  using Planes = hwy::AlignedFreeUniquePtr<uint32_t[]>;  // NOLINT(modernize-avoid-c-arrays)
  using Fields = std::array<Plane, kDigits>;
  using PerRestart = std::array<int32_t, kBatch>;

  static Planes planes(int count) {
    const size_t words = static_cast<size_t>(count) * kWords;
    Planes result = hwy::AllocateAligned<uint32_t>(words);
    if (!result) throw std::bad_alloc();
    std::fill_n(result.get(), words, 0);
    return result;
  }

  static HWY_INLINE Lanes get(const int32_t* values, ptrdiff_t j) {
    return hn::LoadU(Ints(), values + j * kWords);
  }
  static HWY_INLINE void put(Lanes lanes, int32_t* values, ptrdiff_t j) {
    hn::StoreU(lanes, Ints(), values + j * kWords);
  }

  // The count for bit kDigits · part + row, once its digits are transposed.
  static HWY_INLINE Lanes field(const Fields& fields, int part, int row) {
    Plane bits = fields[row];
    if (part > 0) bits = hn::ShiftRightSame(bits, kDigits * part);
    if (part < 32 / kDigits - 1) bits = bits & hn::Set(Words(), (1U << kDigits) - 1);
    return hn::BitCast(Ints(), bits);
  }

  // Comes before each `score`, for the moves of a family in order.
  HWY_INLINE void look_ahead(int move, int family) {
    constexpr int kLines = Tile<kDigits>::kLines;
    if (!kIsAvx512 || (move - plan_.family_start[family]) % kLines != 0) return;
    tile_start_ = move;
    tile_.score(bitset_.get(), plan_.strands + ptrdiff_t{move} * plan_.strands_per_move,
                plan_.strands_per_move, std::min(kLines, plan_.family_start[family + 1] - move));
  }

  // The queens that a flip would win and lose, by the line's present colour.
  HWY_INLINE void score(int move, Plane black, Fields& won, Fields& lost) const {
    const int strands = plan_.strands_per_move;
    if constexpr (kIsAvx512) {
      tile_.read(move - tile_start_, won.data(), lost.data());
    } else {
      score_planes<kDigits>(bitset_.get(), plan_.strands + ptrdiff_t{move} * strands, strands, won.data(),
                            lost.data());
    }
#pragma GCC unroll 16
    for (int digit = 0; digit < kDigits; ++digit) {
      const Plane exchanged = (won[digit] ^ lost[digit]) & black;
      won[digit] = won[digit] ^ exchanged;
      lost[digit] = lost[digit] ^ exchanged;
    }
    transpose<kDigits>(won.data());
    transpose<kDigits>(lost.data());
  }

  HWY_INLINE void paint(Move move, Plane black) {
    uint32_t* bitset = bitset_.get();
    const uint16_t* copies = plan_.copies;
    for (int copy = move.first_copy; copy < move.last_copy; ++copy) store_plane(black, bitset, copies[copy]);
  }

  // packed_ holds word i of every restart's colouring, then word i + 1.
  void load_starts() {
    const int stride = plan_.colouring_words / kFamilies;
    for (int r = 0; r < kBatch; ++r) {
      if (plan_.start_count > 0) {
        const ptrdiff_t choice = start_choice(plan_.seed, first_ + r, plan_.start_count);
        const uint32_t* start = plan_.starts + choice * plan_.colouring_words;
        for (int i = 0; i < plan_.colouring_words; ++i) packed_[i * kBatch + r] = start[i];
        continue;
      }
      for (int i = 0; i < stride; ++i) {
        const RandomWords random = random_colours(plan_.seed, first_ + r, i);
        for (int f = 0; f < kFamilies; ++f) packed_[(f * stride + i) * kBatch + r] = random.of_family(f);
      }
    }
    transpose_words(packed_.data(), best_.get());
    for (int move = 0; move < plan_.move_count(); ++move) {
      paint(plan_.moves[move], load_plane(best_.get(), plan_.moves[move].place));
    }
  }

  // Turns packed colourings into planes, or back.
  void transpose_words(const uint32_t* from, uint32_t* to) const {
    std::array<Plane, 32> square;
    for (ptrdiff_t i = 0; i < plan_.colouring_words; ++i) {
      for (ptrdiff_t j = 0; j < 32; ++j) square[j] = hn::LoadU(Words(), from + i * kBatch + j * kWords);
      transpose<32>(square.data());
      for (ptrdiff_t j = 0; j < 32; ++j) hn::StoreU(square[j], Words(), to + i * kBatch + j * kWords);
    }
  }

  // The armies are what the rows stand to lose.
  void recount() {
    sum_.fill(0);
    difference_.fill(0);
    for (int row = 0; row < plan_.family_start[1]; ++row) {
      const Move move = plan_.moves[row];
      const Plane black = load_plane(bitset_.get(), move.place);
      Fields won;
      Fields lost;
      look_ahead(row, kRows);
      score(row, black, won, lost);
      for (int j = 0; j < 32; ++j) {
        const Lanes queens = field(lost, j / kDigits, j % kDigits) * hn::Set(Ints(), move.weight);
        const Lanes is_black = hn::ShiftRight<31>(hn::BitCast(Ints(), hn::ShiftLeftSame(black, 31 - j)));
        put(get(sum_.data(), j) + queens, sum_.data(), j);
        put(get(difference_.data(), j) + is_black - (queens ^ is_black), difference_.data(), j);
      }
    }
  }

  void prepare(int pass) {
    const Pass cooling = plan_.cooling[pass];
    const int32_t* HWY_RESTRICT noise = plan_.noise;
    for (int i = 0; i < kNoiseSize; ++i) allowed_[i] = allowed_loss(cooling, noise[i]);
    std::copy_n(allowed_.begin(), kBatch, allowed_.begin() + kNoiseSize);
    for (int lane = 0; lane < kNoiseLanes; ++lane)
      random_[lane] = noise_words(plan_.seed, first_, pass, lane);
  }

  // Until now only B − W has been followed.
  void begin_settling() {
    recount();
    for (int r = 0; r < kBatch; ++r) twice_best_[r] = 2 * value_from(sum_[r], difference_[r]);
    std::copy_n(bitset_.get(), plan_.colouring_words * kBatch, best_.get());
  }

  template <bool kSettling>
  void sweep(int family, int32_t slack) {
    const int first_move = plan_.family_start[family];
    for (int move = first_move; move < plan_.family_start[family + 1]; ++move) {
      look_ahead(move, family);
      const int number = move - first_move;
      const int draw = noise_index(random_[number % kNoiseLanes].of_family(family), number, first_);
      if (plan_.moves[move].weight == 1) {
        test_move<kSettling, false>(move, slack, &allowed_[draw]);
      } else {
        test_move<kSettling, true>(move, slack, &allowed_[draw]);
      }
    }
  }

  template <bool kSettling, bool kWeighted>
  HWY_INLINE void test_move(int index, int32_t slack, const int32_t* allowed) {
    const Move move = plan_.moves[index];
    const Plane black = load_plane(bitset_.get(), move.place);
    Fields won;
    Fields lost;
    score(index, black, won, lost);

    const Lanes slacks = hn::Set(Ints(), slack);
    const Lanes weight = hn::Set(Ints(), move.weight);
    LaneBits colours(black);
    LaneBits refusals(hn::Zero(Words()));
    LaneBits records(hn::Zero(Words()));
#pragma GCC unroll 4
    for (int part = 32 / kDigits - 1; part >= 0; --part) {
#pragma GCC unroll 2
      for (int row = kDigits - 1; row >= 0; --row) {
        const int j = part * kDigits + row;
        const Lanes gain = field(won, part, row) - field(lost, part, row);
        const Lanes tilt = colours.negate_where_set(j, field(won, part, row) + field(lost, part, row));
        const Lanes before = get(difference_.data(), j);
        const Lanes after = before + (kWeighted ? tilt * weight : tilt);
        const auto refused = PEACEABLE_MOVE_LOSS(slacks, gain, tilt, before, after) > get(allowed, j);
        const Lanes difference = hn::IfThenElse(refused, before, after);
        put(difference, difference_.data(), j);
        refusals.set(j, refused);
        if constexpr (kSettling) {
          const Lanes sum =
              get(sum_.data(), j) + hn::IfThenZeroElse(refused, kWeighted ? gain * weight : gain);
          put(sum, sum_.data(), j);
          const Lanes twice_value = sum - hn::Abs(difference);
          const Lanes twice_best = get(twice_best_.data(), j);
          records.set(j, twice_value > twice_best);
          put(hn::Max(twice_value, twice_best), twice_best_.data(), j);
        }
      }
    }
    const Plane flips = hn::Not(refusals.plane());
    paint(move, black ^ flips);
    if constexpr (kSettling) {
      store_plane(flips, flips_.get(), index);
      store_plane(records.plane(), records_.get(), index);
    }
  }

  // A restart that set a record in this family keeps its colouring, less the flips after its last record.
  void keep_records(int family) {
    const int first_move = plan_.family_start[family];
    Plane recorded = hn::Zero(Words());
    for (int move = plan_.family_start[family + 1] - 1; move >= first_move; --move) {
      recorded = recorded | load_plane(records_.get(), move);
      store_plane(hn::AndNot(recorded, load_plane(flips_.get(), move)), flips_.get(), move);
    }
    if (hn::AllTrue(Words(), recorded == hn::Zero(Words()))) return;
    for (int move = 0; move < plan_.move_count(); ++move) {
      const int place = plan_.moves[move].place;
      Plane colour = load_plane(bitset_.get(), place);
      if (move >= first_move && move < plan_.family_start[family + 1])
        colour = colour ^ load_plane(flips_.get(), move);
      store_plane((colour & recorded) | hn::AndNot(recorded, load_plane(best_.get(), place)), best_.get(),
                  place);
    }
  }

  void report(Range wanted, Tally& tally) {
    const int family_places = 32 * plan_.colouring_words / kFamilies;
    for (int family = 0; family < kFamilies; ++family) {
      for (int place = family * family_places; place < family * family_places + job_.board.lines(family);
           ++place) {
        store_plane(load_plane(best_.get(), plan_.moves[plan_.move_at[place]].place), best_.get(), place);
      }
    }
    transpose_words(best_.get(), packed_.data());
    std::vector<uint32_t> words(plan_.colouring_words);
    for (uint64_t restart = std::max(first_, wanted.first); restart < std::min(first_ + kBatch, wanted.last);
         ++restart) {
      const size_t r = restart - first_;
      for (size_t i = 0; i < words.size(); ++i) words[i] = packed_[i * kBatch + r];
      tally.add_restart(job_, restart, twice_best_[r] / 2, words);
      tally.line_scores += static_cast<uint64_t>(plan_.passes) * plan_.move_count();
    }
  }

  const Job& job_;
  PlanView plan_;
  uint64_t first_ = 0;
  Planes bitset_;
  Planes best_;
  Planes flips_;
  Planes records_;
  std::vector<uint32_t> packed_;
  Tile<kDigits> tile_;
  int tile_start_ = 0;
  std::array<RandomWords, kNoiseLanes> random_{};
  alignas(64) PerRestart sum_{};
  alignas(64) PerRestart difference_{};
  alignas(64) PerRestart twice_best_{};
  alignas(64) std::array<int32_t, kNoiseSize + kBatch> allowed_{};
};

}  // namespace peaceable::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
