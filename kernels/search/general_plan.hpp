// A general board as flat tables, and the steps of a restart that the CPU and the GPU take alike.
//
// Restarts run side by side in *lanes*. Every array of their state has a row for each line or army, with an
// entry for each lane, so all lanes walk the same tables together.
#pragma once

#include <vector>

#include "kernels/device/bits.hpp"
#include "kernels/search/plan.hpp"
#include "peaceable/search/general_rules.hpp"

namespace peaceable {

// The tables name a line by its row's offset among this many lanes. A processor's addressing scales that to
// 64 lanes for nothing, and a GPU's takes one instruction for 32.
constexpr int kTableLanes = 8;

// A cost above a cell fits a word.
constexpr int kCellBits = 20;
static_assert(kMaxGeneralCells < 1 << 18 && kMaxArmies < 1 << 5 && kMaxTabuSteps < 1 << 4,
              "see GeneralTables");

// Three of the other lines through a cell of a line, the last repeated if there are fewer.
struct alignas(16) Crossing {
  uint32_t x, y, z;
  int32_t cell;  // −1 if the cell has more, in the next entry
};

struct alignas(16) GeneralLine {
  int32_t first, last;  // its crossings
  int32_t alone;        // its cells that are on no other line, and so have none
};

// Four lines through a cell. A spare line, past the last, fills the gaps.
struct alignas(16) CellLines {
  uint32_t a, b, c, d;
};

struct GeneralTables {
  // A kernel's arguments have little room.
  int cells : 19;
  int armies : 6;
  int tabu_steps : 5;
  bool swaps : 1;
  bool is_simple : 1;  // whether no cell has more than four lines, so that each takes one entry
  uint32_t spare_line;
  const GeneralLine* lines;
  const Crossing* crossings;
  const CellLines* cell_lines;
  const int32_t* first_cell_lines;  // by cell, and the end
  const uint8_t* bytes;             // noise_bytes
};

struct GeneralPlan {
  GeneralPlan(Board board, int /*unused*/);

  template <class Place>
  GeneralTables view(const Job& job, Place&& place) const {
    return {job.board.cells(),
            job.board.armies,
            job.tabu_steps,
            job.method == Method::kSwap,
            std::ssize(cell_lines) == job.board.cells(),
            static_cast<uint32_t>(lines.size() * kTableLanes),
            place(lines),
            place(crossings),
            place(cell_lines),
            place(first_cell_lines),
            place(bytes)};
  }

  std::vector<GeneralLine> lines;
  std::vector<Crossing> crossings;
  std::vector<CellLines> cell_lines;
  std::vector<int32_t> first_cell_lines;
  std::vector<uint8_t> bytes;
};

// The state of one lane among kLanes. The arrays of lines have a row for the spare line too.
template <int kLanes>
struct GeneralLane {
  int32_t* sizes;  // by army
  uint8_t* colours;
  // Annealing keeps here the colours that the pass began with. Swap search keeps what each line costs the
  // army whose turn it is.
  uint8_t* scratch;
  // Only swap search has these: each line's queens, which are its offer to its own army; their cost; and the
  // steps for which it is still tabu.
  int32_t* queens;
  uint8_t* queen_costs;
  uint8_t* tabu;

  // The words of a lane, and where its arrays lie in the memory of all the lanes.
  PEACEABLE_INLINE static int words(const PlanView& plan, int armies) {
    return armies + 2 * (plan.move_count() + 1);
  }
  PEACEABLE_INLINE GeneralLane(uint32_t* memory, const PlanView& plan, int armies, int lane) {
    const int rows = plan.move_count() + 1;
    sizes = reinterpret_cast<int32_t*>(memory) + lane;
    queens = sizes + armies * kLanes;
    colours = reinterpret_cast<uint8_t*>(memory + (armies + rows) * kLanes) + lane;
    scratch = colours + rows * kLanes;
    queen_costs = scratch + rows * kLanes;
    tabu = queen_costs + rows * kLanes;
  }

  PEACEABLE_INLINE static size_t row(uint32_t named) { return size_t{named} * (kLanes / kTableLanes); }

  PEACEABLE_INLINE void start(const PlanView& plan, const GeneralTables& tables, uint64_t restart) const {
    const int lines = plan.move_count();
    const int choice = plan.start_count > 0 ? start_choice(plan.seed, restart, plan.start_count) : 0;
    PEACEABLE_NO_UNROLL
    for (int word = 0; word < plan.colouring_words; ++word) {
      const RandomWords random = start_colours(plan.seed, restart, word);
      const uint32_t given = plan.start_count > 0 ? plan.starts[choice * plan.colouring_words + word] : ~0U;
      for (int i = 0; i < 4 && 4 * word + i < lines; ++i) {
        const uint32_t colour = given >> 8 * i & 0xffU;
        colours[(4 * word + i) * kLanes] =
            colour != 0xff ? colour : random_below(random.of_family(i), tables.armies);
      }
    }
    colours[lines * kLanes] = 0;
    PEACEABLE_NO_UNROLL
    for (int army = 0; army < tables.armies; ++army) sizes[army * kLanes] = 0;
    PEACEABLE_NO_UNROLL
    for (int line = 0; line <= lines; ++line) {
      scratch[line * kLanes] = 0;
      if (!tables.swaps) continue;
      queens[line * kLanes] = tabu[line * kLanes] = 0;
      queen_costs[line * kLanes] = cost_of_queens(0);
    }
    PEACEABLE_NO_UNROLL
    for (int cell = 0; cell < tables.cells; ++cell) {
      const int colour = colours[row(tables.cell_lines[tables.first_cell_lines[cell]].a)];
      if (has_colour(tables, cell, colour, tables.spare_line)) add_queen(tables, cell, colour, 1);
    }
  }

  PEACEABLE_INLINE int value(int armies) const {
    int least = sizes[0];
    PEACEABLE_NO_UNROLL
    for (int army = 1; army < armies; ++army)
      least = sizes[army * kLanes] < least ? sizes[army * kLanes] : least;
    return least;
  }

  // Packs the colours up to line `last` as they are, and the rest as the pass of annealing found them.
  PEACEABLE_INLINE void pack(int lines, int last, uint32_t* words) const {
    PEACEABLE_NO_UNROLL
    for (int first = 0; first < lines; first += 4) {
      uint32_t word = 0;
      for (int line = first; line < first + 4 && line < lines; ++line)
        word |= uint32_t{(line <= last ? colours : scratch)[line * kLanes]} << 8 * (line - first);
      words[first / 4] = word;
    }
  }

  // The army whose turn it is, in swap search.
  PEACEABLE_INLINE int short_army(const GeneralTables& tables, uint32_t random_byte, int best_value) const {
    int army = byte_below(random_byte, tables.armies);
    while (sizes[army * kLanes] > best_value) army = army + 1 < tables.armies ? army + 1 : 0;
    return army;
  }

  PEACEABLE_INLINE void take_cell(const GeneralTables& tables, int cell, int army, int tabu_steps) const {
    PEACEABLE_NO_UNROLL
    for (int i = tables.first_cell_lines[cell]; i < tables.first_cell_lines[cell + 1]; ++i) {
      const CellLines four = tables.cell_lines[i];
      const auto take = [&](uint32_t line) {
        tabu[row(line)] = tabu_steps;
        return colours[row(line)] != army && line != tables.spare_line ? 1U : 0U;
      };
      for (uint32_t marks = take(four.a) | take(four.b) << 1U | take(four.c) << 2U | take(four.d) << 3U;
           marks != 0; marks &= marks - 1) {
        const int which = lowest_bit(marks);
        recolour(tables,
                 (which < 2 ? (which == 0 ? four.a : four.b) : (which == 2 ? four.c : four.d)) / kTableLanes,
                 army);
      }
    }
  }

 private:
  template <class Visit>
  PEACEABLE_INLINE static void for_each_line(const GeneralTables& tables, int cell, const Visit& visit) {
    int i = tables.is_simple ? cell : tables.first_cell_lines[cell];
    do {
      const auto four = load_aligned<CellLines, 16>(tables.cell_lines + i);
      visit(four.a);
      visit(four.b);
      visit(four.c);
      visit(four.d);
    } while (!tables.is_simple && ++i < tables.first_cell_lines[cell + 1]);
  }

  // The spare line's count is never read.
  PEACEABLE_INLINE void add_queen(const GeneralTables& tables, int cell, int army, int count) const {
    sizes[army * kLanes] += count;
    if (!tables.swaps) return;
    for_each_line(tables, cell, [&](uint32_t line) {
      queen_costs[row(line)] = cost_of_queens(queens[row(line)] += count);
    });
  }

  // Marks which of up to 32 crossings have three lines of one of two colours. A branch for each would be hard
  // to predict.
  PEACEABLE_INLINE uint32_t agreeing(const Crossing* first, int count, uint32_t two_colours) const {
    uint32_t marks = 0;
    for (int i = count - 1; i >= 0; --i) {
      const auto crossing = load_aligned<Crossing, 16>(first + i);
      const uint32_t colour = colours[row(crossing.x)];
      const uint32_t others = (colours[row(crossing.y)] ^ colour) | (colours[row(crossing.z)] ^ colour);
      marks = 2 * marks + ((others == 0 ? 1U : 0U) & two_colours >> colour);
    }
    return marks;
  }

  PEACEABLE_INLINE void recolour(const GeneralTables& tables, uint32_t line, int to) const {
    const GeneralLine own = tables.lines[line];
    const int from = colours[line * kLanes];
    colours[line * kLanes] = to;
    sizes[from * kLanes] -= own.alone;
    sizes[to * kLanes] += own.alone;
    PEACEABLE_NO_UNROLL
    for (int first = own.first; first < own.last; first += 32) {
      const Crossing* const crossings = tables.crossings + first;
      for (uint32_t marks = agreeing(crossings, lesser(own.last - first, 32), 1U << from | 1U << to);
           marks != 0; marks &= marks - 1) {
        const Crossing crossing = crossings[lowest_bit(marks)];
        const int colour = colours[row(crossing.x)];
        if (tables.is_simple ||
            (crossing.cell >= 0 && has_colour(tables, crossing.cell, colour, line * kTableLanes)))
          add_queen(tables, crossing.cell, colour, colour == to ? 1 : -1);
      }
    }
  }

  // Whether all the cell's lines have it, but perhaps the one left out.
  PEACEABLE_INLINE bool has_colour(const GeneralTables& tables, int cell, int colour,
                                   uint32_t left_out) const {
    bool all = true;
    for_each_line(tables, cell, [&](uint32_t line) {
      all &= colours[row(line)] == colour || line == left_out || line == tables.spare_line;
    });
    return all;
  }
};

}  // namespace peaceable
