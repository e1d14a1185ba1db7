#include "kernels/search/gpu/lane_plan.hpp"

#include "peaceable/board/geometry.hpp"
#include "peaceable/board/symmetry.hpp"
#include "peaceable/search/cooling.hpp"
#include "peaceable/search/tally.hpp"

namespace peaceable {
namespace {

// The families that a family sees in its fixed, rising and falling views.
struct Seen {
  int fixed, rising, falling;
};

constexpr std::array<Seen, kFamilies> kSeen = {{{kColumns, kSkewDiagonals, kDiagonals},
                                                {kRows, kSkewDiagonals, kDiagonals},
                                                {kSkewDiagonals, kRows, kColumns},
                                                {kDiagonals, kRows, kColumns}}};

// Cell u of a strand of line 0 or 1, with its lines' numbers not yet reduced to the board.
Cell cell_of(Board board, int family, int strand, int line, int u) {
  const Cell corner = strand_of(board, kRows, 0, strand).first;
  const int own = line - corner[family];
  // On the grid, the slanted lines that the fixed view holds must be those of the board.
  const int slanted_row = u + line - (board.surface == Surface::kGrid ? board.side() / 2 : 0);
  const Cell rows = {own, u, slanted_row, slanted_row};
  const Cell columns = {u, own, slanted_row - own, own - slanted_row};
  const int r = rows[family];
  const int c = columns[family];
  return {r, c, r - c + corner[kDiagonals], r + c + corner[kSkewDiagonals]};
}

// Makes the sources of one family's views.
struct ViewWriter {
  Board board;
  int family;
  LanePlan& plan;

  // Interleaves 32 · words places from `first`. place(u) gives the source of one.
  template <class Place>
  void interleave(int first, int words, const Place& place) const {
    for (int i = 0; i < 32 * words; ++i) plan.sources.push_back(place(first + i % 32 * words + i / 32));
  }

  uint16_t source(int seen, int strand, int line, int u) const {
    const int crossed = cell_of(board, family, strand, line, u)[seen];
    if (board.surface == Surface::kGrid && (crossed < 0 || crossed >= board.lines(seen))) return kOffBoard;
    const size_t half = seen >= kDiagonals && lane_variant(board) >= kWideLanes ? plan.leaders.size() / 2 : 0;
    return static_cast<uint16_t>(seen * 32 * words_per_family(board) +
                                 plan.leaders[half + modulo(crossed, board.lines(seen))]);
  }

  void write_narrow() const {
    const Seen seen = kSeen[family];
    const bool halved = family >= kDiagonals;
    const int words = words_per_family(board);
    const int places = 32 * words;
    const auto before = [&](int u) { return source(seen.falling, 0, 0, u - places); };
    interleave(0, words, [&](int u) { return source(seen.fixed, 0, 0, u); });
    interleave(0, words, [&](int u) { return source(seen.rising, 0, 0, u); });
    interleave(0, words, [&](int u) { return source(seen.falling, 0, 0, u); });
    interleave(0, words, [&](int u) {
      return halved && 2 * u >= places ? before(u) : source(seen.rising, 0, 0, u + places);
    });
    interleave(0, words, [&](int u) { return halved ? source(seen.fixed, 0, 1, u) : before(u); });
  }

  void write_wide(int strand) const {
    const Seen seen = kSeen[family];
    const int length = 32 * kSegmentWords * segments_of(board.side());
    const auto write = [&](int first, int last, const auto& place) {
      for (; first < last; first += 32 * kSegmentWords) interleave(first, kSegmentWords, place);
    };
    write(0, 2 * length, [&](int u) { return source(seen.rising, strand, 0, u); });
    write(-length, length, [&](int u) { return source(seen.falling, strand, 0, u); });
    for (const int line : {0, 1})
      write(0, length,
            [&](int u) { return u < board.side() ? source(seen.fixed, strand, line, u) : kOffBoard; });
  }
};

// Adds the tables by line of a family, and returns its lines up to the last leader.
int add_orbits(LanePlan& plan, const std::vector<Orbit>& orbits, int room) {
  const size_t first = plan.leaders.size();
  plan.leaders.resize(first + room);
  plan.moves.resize(first + room);
  plan.weights.resize(first + room);
  uint16_t move = 0;
  for (const Orbit& orbit : orbits) {
    for (const int line : orbit) plan.leaders[first + line] = static_cast<uint16_t>(orbit.front());
    plan.moves[first + orbit.front()] = move++;
    plan.weights[first + orbit.front()] = static_cast<int32_t>(orbit.size());
  }
  return orbits.back().front() + 1;
}

}  // namespace

int lane_variant(Board board) {
  switch (board.surface) {
    case Surface::kTorus: return std::min(words_per_family(board), kWideLanes);
    case Surface::kGrid: return kGridLanes;
    case Surface::kPattern: return kWideLanes;
    default: break;
  }
  unknown_surface();
}

LanePlan::LanePlan(Board board, int multiplier) {
  const bool is_wide = lane_variant(board) >= kWideLanes;
  const int room = 32 * (words_per_family(board) + (is_wide ? 1 : 0));
  lines = add_orbits(*this, orbits_of(board, multiplier, kRows), room);
  slanted_lines = is_wide ? add_orbits(*this, orbits_of(board, multiplier, kDiagonals), room) : lines;

  for (int family = 0; family < kFamilies; ++family) {
    const ViewWriter writer = {board, family, *this};
    if (!is_wide) writer.write_narrow();
    for (int strand = 0; is_wide && strand < strands_per_line(board); ++strand) writer.write_wide(strand);
  }

  const std::vector<int32_t>& quantiles = noise_table();
  for (int i = 0; i < kNoiseSize + 32; ++i)
    noise.push_back(quantiles[i % kNoiseSize] << (is_wide ? 0 : kLaneNoiseShift));
}

}  // namespace peaceable
