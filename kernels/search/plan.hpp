// A job as flat tables, so that the kernels need know nothing of grids, tori, stripes or symmetry.
//
// A restart's state is a bitset of colours, which opens with the packed colouring. Then come *views*: each
// family written out again forwards, backwards or at every second line, and past its end on a torus, so that
// the lines which any strand crosses are three runs of consecutive places. Each view starts on a 32-bit word
// and has a spare word behind it.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "peaceable/search/cooling.hpp"
#include "peaceable/search/rules.hpp"

namespace peaceable {

// Where a strand's crossings start in the three other families. Narrower fields would cost a GPU more
// instructions to unpack than to load.
struct alignas(16) StrandPlaces {
  int32_t first, second, third;
  int32_t length;
};

// A line, or an orbit of lines. It is scored on its lowest line.
struct alignas(16) Move {
  int32_t place;                  // of that line in the packed colouring
  int32_t weight;                 // lines flipped
  int32_t first_copy, last_copy;  // its places in the bitset, as a range of Plan::copies
};

// The tables are on the host or on a device; the pointers say which.
struct PlanView {
  uint64_t seed;
  int n;  // the side; of a general board, what a line costs to score, in cells
  int colouring_words;
  int bitset_words;
  int strands_per_move;
  int family_start[kFamilies + 1];  // NOLINT(modernize-avoid-c-arrays): read on the device
  int passes;
  int first_settling_pass;
  int step_limit;
  int start_count;
  const Move* moves;
  const StrandPlaces* strands;
  const uint16_t* copies;
  const uint16_t* move_at;  // for each place in the bitset
  const Pass* cooling;
  const int32_t* noise;
  const uint32_t* starts;  // packed

  PEACEABLE_INLINE int move_count() const { return family_start[kFamilies]; }
};

// The tables that depend only on the board and the multiplier. A general board has only their sizes, with a
// move for each line.
struct BitsetPlan {
  BitsetPlan(Board board, int multiplier);

  PlanView shape{};  // its sizes
  std::vector<Move> moves;
  std::vector<StrandPlaces> strands;
  std::vector<uint16_t> copies;
  std::vector<uint16_t> move_at;
};

// The plays of a search share a few such tables, and each takes longer to make than a GPU takes over a small
// play. All threads share them.
template <class Tables>
std::shared_ptr<const Tables> shared_tables(Board board, int parameter) {
  constexpr size_t kMaxKeptBytes = size_t{50} << 20U;
  static size_t kept_bytes = 0;  // roughly
  static std::mutex mutex;
  static std::map<std::pair<Board, int>, std::shared_ptr<const Tables>> kept;
  std::unique_lock lock(mutex);
  if (const auto found = kept.find({board, parameter}); found != kept.end()) return found->second;
  lock.unlock();
  const auto tables = std::make_shared<const Tables>(board, parameter);
  lock.lock();
  if (kept_bytes > kMaxKeptBytes) {
    kept.clear();
    kept_bytes = 0;
  }
  kept_bytes += size_t{200} * (board.is_general() ? board.cells() : board.side());
  return kept.try_emplace({board, parameter}, tables).first->second;
}

// Tables of noise repeat so many entries at their ends, for a vector to read on into.
constexpr int kMaxLanes = 64;
const std::vector<int32_t>& wrapped_noise();

struct Plan {
  explicit Plan(const Job& job);

  // `place(table)` returns the address from which the kernel is to read a table.
  template <class Place>
  PlanView view(Place&& place) const {
    PlanView result = shape;
    result.moves = place(bitset->moves);
    result.strands = place(bitset->strands);
    result.copies = place(bitset->copies);
    result.move_at = place(bitset->move_at);
    result.cooling = place(cooling);
    result.noise = place(wrapped_noise());
    result.starts = place(starts);
    return result;
  }

  PlanView host_view() const {
    return view([](const auto& table) { return table.data(); });
  }

  std::shared_ptr<const BitsetPlan> bitset;
  PlanView shape;  // without its pointers
  std::vector<Pass> cooling;
  std::vector<uint32_t> starts;
};

}  // namespace peaceable
