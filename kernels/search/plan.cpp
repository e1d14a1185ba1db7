#include "kernels/search/plan.hpp"

#include <map>
#include <tuple>

#include "peaceable/board/geometry.hpp"
#include "peaceable/board/incidence.hpp"
#include "peaceable/board/symmetry.hpp"
#include "peaceable/search/general_schedules.hpp"
#include "peaceable/search/tally.hpp"

namespace peaceable {
namespace {

// Place i of a view holds line origin + step · i of its family.
struct View {
  int family;
  int step;
  int origin;

  bool operator<(const View& other) const {
    return std::tie(family, step, origin) < std::tie(other.family, other.step, other.origin);
  }
};

struct Run {
  View view;
  int offset;
};

// Where a strand of `family` finds its crossings with its j-th other family.
Run crossings(Board board, int family, const Strand& strand, int j) {
  const int other = j < family ? j : j + 1;
  const int step = kStep[family][other];
  const int line = strand.first[other];
  if (step < 0) return {{other, step, board.lines(other) - 1}, board.lines(other) - 1 - line};
  return {{other, step, line % step}, line / step};
}

// A GPU reads a cell of a general board alone, where the tuned kernels read a word of them.
constexpr int kGeneralCellCost = 16;

uint16_t narrow(size_t x) { return static_cast<uint16_t>(x); }

// No family is in the bitset more than eight times over.
static_assert(kFamilies * 8 * kMaxSearchSide + 1024 <= UINT16_MAX);

}  // namespace

const std::vector<int32_t>& wrapped_noise() {
  static const std::vector<int32_t> table = [] {
    std::vector<int32_t> noise = noise_table();
    noise.insert(noise.end(), noise_table().begin(), noise_table().begin() + kMaxLanes);
    return noise;
  }();
  return table;
}

Plan::Plan(const Job& job)
    : bitset(shared_tables<BitsetPlan>(job.board, job.multiplier)),
      shape(bitset->shape),
      cooling(cooling_passes(job)) {
  shape.seed = job.seed;
  shape.passes = job.board.is_general() ? general_steps(job) : job.schedule.passes();
  if (job.board.is_general())
    shape.n = 1 + static_cast<int>(kGeneralCellCost * general_step_cost(job.board, job.method)) /
                      shape.move_count();
  shape.first_settling_pass = job.schedule.explore.passes;
  shape.step_limit = job.step_limit;
  shape.start_count = static_cast<int>(job.starts.size());
  for (const Colouring& start : job.starts) {
    const std::vector<uint32_t> words = pack(start);
    starts.insert(starts.end(), words.begin(), words.end());
  }
}

BitsetPlan::BitsetPlan(Board board, int multiplier) {
  shape.colouring_words = colouring_words(board);
  if (board.is_general()) {
    shape.family_start[kFamilies] = incidence_of(board)->lines();
    return;
  }
  const int family_places = 32 * words_per_family(board);
  shape.n = board.side();
  shape.strands_per_move = strands_per_line(board);

  // The moves, and the runs that their strands read.
  std::array<std::vector<uint16_t>, kFamilies> move_of;
  std::vector<Run> runs;
  std::map<View, int> view_length;
  for (int family = 0; family < kFamilies; ++family) {
    move_of[family].resize(board.lines(family));
    for (const Orbit& orbit : orbits_of(board, multiplier, family)) {
      for (const int line : orbit) move_of[family][line] = narrow(moves.size());
      moves.push_back({narrow(family * family_places + orbit.front()), narrow(orbit.size()), 0, 0});
      for (int s = 0; s < shape.strands_per_move; ++s) {
        const Strand strand = strand_of(board, family, orbit.front(), s);
        strands.push_back({0, 0, 0, narrow(strand.length)});
        for (int j = 0; j < 3; ++j) {
          const Run run = runs.emplace_back(crossings(board, family, strand, j));
          view_length[run.view] = std::max(view_length[run.view], run.offset + strand.length);
        }
      }
    }
    shape.family_start[family + 1] = static_cast<int>(moves.size());
  }

  // The bitset.
  std::vector<std::vector<uint16_t>> places_of(moves.size());
  for (std::vector<uint16_t>& places : places_of) places.reserve(8);
  const auto append = [&](View view, int length, int room) {
    const size_t first = move_at.size();
    move_at.resize(first + room);
    for (int i = 0; i < length; ++i) {
      const int line = modulo(view.origin + view.step * i, board.lines(view.family));
      move_at[first + i] = move_of[view.family][line];
      places_of[move_at[first + i]].push_back(narrow(first + i));
    }
    return first;
  };
  for (int family = 0; family < kFamilies; ++family)
    append({family, 1, 0}, board.lines(family), family_places);
  std::map<View, size_t> view_start;
  for (const auto& [view, length] : view_length)
    view_start[view] = append(view, length, (length + 63) / 32 * 32);
  shape.bitset_words = static_cast<int>(move_at.size() / 32);

  const auto place = [&](size_t run) { return narrow(view_start[runs[run].view] + runs[run].offset); };
  for (size_t s = 0; s < strands.size(); ++s) {
    strands[s] = {place(3 * s), place(3 * s + 1), place(3 * s + 2), strands[s].length};
  }
  for (size_t move = 0; move < moves.size(); ++move) {
    // Neighbouring lines lie in the same words. Taking their copies in different orders keeps a warp's
    // atomics apart.
    std::vector<uint16_t>& places = places_of[move];
    std::rotate(places.begin(), places.begin() + static_cast<ptrdiff_t>(move % places.size()), places.end());
    moves[move].first_copy = narrow(copies.size());
    copies.insert(copies.end(), places.begin(), places.end());
    moves[move].last_copy = narrow(copies.size());
  }
}

}  // namespace peaceable
