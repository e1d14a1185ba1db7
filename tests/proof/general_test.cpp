// Proofs on general boards: against every colouring, and with seeded faults.
#include <gtest/gtest.h>

#include <cmath>

#include "peaceable/board/checker.hpp"
#include "peaceable/board/incidence.hpp"
#include "tests/proof/exhaust.hpp"
#include "tests/proof/seeded_fault.hpp"
#include "tests/support.hpp"

namespace peaceable::proof {
namespace {

int best_of_all_colourings(Board board) {
  LineColours colours(incidence_of(board)->lines());
  int best = 0;
  for (size_t carried = 0; carried < colours.size();) {
    const Position position = queens_under(board, colours);
    int value = board.cells();
    for (int army = 1; army <= board.armies; ++army)
      value = std::min<int>(value, static_cast<int>(std::ranges::count(position.cells, army)));
    best = std::max(best, value);
    for (carried = 0; carried < colours.size() && ++colours[carried] == board.armies; ++carried)
      colours[carried] = 0;
  }
  return best;
}

void expect_value(Board board, int value) {
  SCOPED_TRACE(board_name(board));
  EXPECT_FALSE(exhaust({{board, value + 1}, 1, true}).board);
  if (value == 0) return;
  const std::optional<Colouring> found = decide_every_unit({{board, value}, 1, true}).board;
  EXPECT_EQ(found ? Certificate(*found).value() : -1, value);
}

TEST(GeneralProofs, AgreeWithEveryColouring) {
  std::mt19937 random(1);
  for (int tried = 0; tried < 200;) {
    const Board board = random_general_board(random, 7, 3);
    if (std::pow(board.armies, incidence_of(board)->lines()) > 1 << 17) continue;
    expect_value(board, best_of_all_colourings(board));
    ++tried;
  }
}

TEST(GeneralProofs, FindThePublishedValuesOfGridsAndToriGivenAsLines) {
  for (const auto& [board, value] :
       {std::pair{grid(7), 7}, {grid(8), 9}, {torus(8), 8}, {torus(9), 7}, {torus(11), 10}})
    expect_value(board_of_lines(Incidence(board).cells_on), value);
  for (const auto& [n, value] : {std::pair{4, 1}, {5, 1}, {6, 2}, {7, 3}, {8, 4}})
    expect_value({BoardKind(Surface::kGrid).with_armies(3), n}, value);
}

std::string complaint_about(Board board, int target, Fault part, int size, bool plants) {
  const SeededFault fault(part, size);
  return error_of<CheckError>([&] {
    const Question question = {{board, target}, 1, true};
    const auto decider = make_decider(question);
    const uint64_t units = units_of(question)->count();
    if (plants) {
      decider->plant({0, units}, never);
    } else {
      decider->decide({0, units}, 1, never);
    }
  });
}

// At the largest sizes that have records. Each fault is the least of its kind: one queen in a count, a 64th
// of a queen in a bound, and a symmetry that is misread at one place.
TEST(GeneralProofs, TheControlsNoticeEachFault) {
  for (const auto& [board, value] : {std::pair{Board(Surface::kMoebius, 17), 28},
                                     {Board(Surface::kKlein, 24), 54},
                                     {Board(Surface::kProjective, 24), 54},
                                     {Board(BoardKind(Surface::kGrid).with_armies(3), 11), 8}}) {
    SCOPED_TRACE(board_name(board));
    EXPECT_EQ(complaint_about(board, value + 1, {}, 0, true), "no error");
    EXPECT_CONTAINS(complaint_about(board, value + 1, Fault::kSieve, 1, true), "a planted board");
    EXPECT_CONTAINS(
        complaint_about(board, value + 1, Fault::kWeights, board.surface == Surface::kMoebius ? 12 : 5, true),
        "a planted board");
    if (board.armies == 2) {
      EXPECT_CONTAINS(complaint_about(board, value + 1, Fault::kCapacity, 1, false), "does not add up");
    }
  }
}

}  // namespace
}  // namespace peaceable::proof
