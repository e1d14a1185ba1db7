#include <gtest/gtest.h>

#include <set>

#include "peaceable/board/checker.hpp"
#include "peaceable/board/incidence.hpp"
#include "peaceable/constructions/windows.hpp"
#include "peaceable/publish/picture.hpp"
#include "peaceable/read/board_reader.hpp"
#include "peaceable/read/lines_file.hpp"
#include "peaceable/search/origin.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

Position random_peace(Board board, std::mt19937& random) {
  Job job = make_job(board, Method::kSwap, random());
  job.step_limit = 20;
  return position_of(reference_restart(job, 0));
}

TEST(GeneralBoards, TheCheckersWalksAndTheGluedLinesAgreeOnEveryPair) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 150; ++trial) {
    const Board board = random_general_board(random, 7, 2);
    const Incidence incidence(board);
    for (int a = 0; a < board.cells(); ++a) {
      for (int b = 0; b < a; ++b) {
        Position pair(board);
        pair.cells[a] = 1;
        pair.cells[b] = 2;
        const bool share = std::ranges::any_of(incidence.lines_through[a], [&](int line) {
          return std::ranges::binary_search(incidence.cells_on[line], b);
        });
        ASSERT_EQ(check(pair).peaceful(), !share) << board_name(board) << ", cells " << a << " and " << b;
      }
    }
  }
}

TEST(GeneralBoards, AnAttackIsFoundPastQueensOfTheSameArmy) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 300; ++trial) {
    const Board board = random_general_board(random, 9, 4);
    Position position = random_peace(board, random);
    ASSERT_TRUE(check(position).peaceful());
    position.cells[random() % board.cells()] = between(random, 1, board.armies);
    const bool is_mixed = std::ranges::any_of(Incidence(board).cells_on, [&](const std::vector<int>& line) {
      std::set<int> armies = {0};
      for (const int cell : line) armies.insert(position.cells[cell]);
      return armies.size() > 2;
    });
    ASSERT_EQ(check(position).peaceful(), !is_mixed) << board_name(board);
  }
}

TEST(GeneralBoards, ASquareCylinderHasTheLinesOfTheTorus) {
  for (int n = 1; n < 10; ++n) {
    Board cylinder = torus(n);
    cylinder.surface = Surface::kCylinder;
    EXPECT_EQ(Incidence(cylinder).cells_on, Incidence(torus(n)).cells_on);
    EXPECT_EQ(Board(Surface::kCylinder, n), torus(n));
  }
}

TEST(GeneralBoards, NamesCertificatesAndDrawingsReadBack) {
  std::mt19937 random(3);
  for (int trial = 0; trial < 300; ++trial) {
    const Board board = random_general_board(random, 12, 5);
    SCOPED_TRACE(board_name(board));
    EXPECT_EQ(board_of_stem(board_stem(board)), board);
    const Position position = random_peace(board, random);
    const Certificate certificate((Colouring(position)));
    EXPECT_EQ(parse_certificate(certificate_text(certificate)).colouring(), certificate.colouring());
    if (std::min(board.rows, board.columns) < 3 || certificate.value() == 0) continue;
    const Reading reading = read_all(draw_text(position), {board.kind()});
    ASSERT_EQ(reading.boards.size(), 1U) << draw_text(position);
    EXPECT_EQ(reading.boards[0].position(), position) << draw_text(position);
  }
}

TEST(GeneralBoards, LinesKeepTheirNameHoweverTheyAreWritten) {
  const Board board = board_of_lines({{0, 1, 2}, {2, 5}});
  EXPECT_EQ(board_stem(board), "lines-1411dc29-006");
  EXPECT_EQ(board_of_lines(parse_lines("# two\r\n[5, 2],\r\n\r\n2;1;0;;\r\n0 1 2.0 2")), board);
  EXPECT_CONTAINS(error_of<InputError>([] { parse_lines("0 1\n2 x"); }), "line 2: 'x' is no cell");
  EXPECT_CONTAINS(error_of<InputError>([] { parse_lines("[[0, 1], [1, 2]]"); }), "several lists");
  LineList star;
  for (int cell = 1; cell < 5000; ++cell) star.push_back({0, cell});
  EXPECT_CONTAINS(error_of<InputError>([&] { board_of_lines(star); }), "too many lines meet");
}

TEST(Windows, ModularSolutionsGiveEachArmyItsShare) {
  for (const auto& [armies, n] : {std::pair{5, 30}, {7, 28}, {11, 22}, {13, 39}}) {
    const Certificate best = best_modular_board({BoardKind(Surface::kGrid).with_armies(armies), n}).value();
    EXPECT_EQ(best.value(), n * n / (armies * armies));
    EXPECT_EQ(replay(best), best.colouring());
  }
}

TEST(Windows, TwistedBoardsLift) {
  for (const int d : {7, 10}) {
    for (const auto& [surface, times] : {std::pair{Surface::kMoebius, 2},
                                         {Surface::kMoebius, 3},
                                         {Surface::kKlein, 3},
                                         {Surface::kProjective, 3}}) {
      const Certificate small(search_on_cpu({surface, d}, Method::kAnneal, 64).best);
      EXPECT_GE(Certificate(window_on(small.colouring(), {surface, times * d}, {0, 0})).value(),
                times * times * small.value());
    }
  }
}

// The map of docs/boards.md is one to one, and takes each line of the torus from within one line of the
// strip.
TEST(GeneralBoards, AnOddMoebiusStripHasAllTheAttacksOfTheTorus) {
  for (int n = 1; n <= 31; n += 2) {
    std::vector<int> from(static_cast<size_t>(n) * n, -1);
    for (int cell = 0; cell < n * n; ++cell) {
      int even = cell / n + cell % n;
      int odd = cell % n - cell / n - 1 + 2 * n;
      if (even % 2 != 0) std::swap(even, odd);
      ASSERT_EQ(std::exchange(from[even % n * n + odd % n], cell), -1);
    }
    const Incidence strip({Surface::kMoebius, n});
    for (std::vector<int> line : Incidence(torus(n)).cells_on) {
      for (int& cell : line) cell = from[cell];
      std::ranges::sort(line);
      EXPECT_TRUE(std::ranges::any_of(strip.cells_on,
                                      [&](const auto& own) { return std::ranges::includes(own, line); }));
    }
  }
}

// Stored origins replay only while these hold.
TEST(GeneralBoards, SignaturesArePinned) {
  const Board board = {BoardKind(Surface::kProjective).with_armies(3), {9, 12}};
  EXPECT_EQ(search_on_cpu({Surface::kKlein, 12}, Method::kAnneal, 64).signature, 0xa8868cfa687a6845U);
  EXPECT_EQ(search_on_cpu(board, Method::kAnneal, 64).signature, 0x5336c7161b191211U);
  Job swaps = make_job(board, Method::kSwap, 1);
  swaps.step_limit = 1536;
  EXPECT_EQ(make_cpu_backend()->run(swaps, {0, 64}, never).value().signature, 0xc88865ff5730340cU);
}

}  // namespace
}  // namespace peaceable
