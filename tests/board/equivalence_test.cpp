// Canonical forms and symmetry groups, against trying every map on every cell.
#include "peaceable/board/equivalence.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <set>

#include "peaceable/board/geometry.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

Placement image_of(const Placement& queens, const CellMap& map) {
  const int n = queens.n;
  const auto& [m, shift, exchanges] = map;
  Placement image(n);
  for (int r = 0; r < n; ++r) {
    for (int c = 0; c < n; ++c) {
      image.at(modulo(m[0] * r + m[1] * c + shift.row, n), modulo(m[2] * r + m[3] * c + shift.column, n)) =
          exchanges ? opponent(queens.at(r, c)) : queens.at(r, c);
    }
  }
  return image;
}

std::vector<CellMap> all_maps(Board board) {
  const int n = board.side();
  const bool is_grid = board.surface == Surface::kGrid;
  std::set<std::array<int, 4>> matrices;
  for (int u = 1; u <= n; ++u) {
    if (std::gcd(u, n) != 1 || (is_grid && u != 1 && u != n - 1)) continue;
    const int v = n - u;
    matrices.insert({{u, 0, 0, u}, {u, 0, 0, v}, {0, u, u, 0}, {0, u, v, 0}});
    if (board.odd_torus()) matrices.insert({{u, u, u, v}, {u, u, v, u}, {u, v, u, u}, {v, u, u, u}});
  }
  std::vector<CellMap> maps;
  for (const auto& m : matrices) {
    for (int shift = 0; shift < n * n; ++shift) {
      const Square centred = {m[0] + m[1] == 1 ? 0 : n - 1, m[2] + m[3] == 1 ? 0 : n - 1};
      if (is_grid && shift != centred.row * n + centred.column) continue;
      for (const bool exchanges : {false, true}) maps.push_back({m, {shift / n, shift % n}, exchanges});
    }
  }
  return maps;
}

// Small periods and few queens make symmetries likely. Some lack queens that they have room for.
Placement likely_symmetric(Board board, std::mt19937& random) {
  Colouring colouring = random_colouring(board, random);
  for (auto& family : colouring.lines) {
    const size_t period = between(random, 1, board.side());
    for (size_t k = period; k < family.size() && board.side() % period == 0; ++k)
      family[k] = family[k - period];
  }
  Placement queens = queens_of(colouring);
  for (int gone = between(random, -6, 6); gone > 0; --gone)
    queens.cells[random() % queens.cells.size()] = Queen::kNone;
  return queens;
}

TEST(Equivalence, AgreesWithEveryMapTriedInTurn) {
  std::mt19937 random(1);
  for (const Board board :
       {torus(3), torus(4), torus(5), torus(6), torus(8), torus(9), grid(3), grid(4), grid(7)}) {
    SCOPED_TRACE(board_name(board));
    const std::vector<CellMap> maps = all_maps(board);
    std::map<std::vector<Queen>, std::string> forms;  // by least image
    std::set<std::string> different;
    for (int trial = 0; trial < 150; ++trial) {
      const Placement queens = likely_symmetric(board, random);
      uint64_t order = 0;
      std::vector<Queen> least = queens.cells;
      for (const CellMap& map : maps) {
        const Placement image = image_of(queens, map);
        order += image == queens ? 1 : 0;
        least = std::min(least, image.cells);
      }
      const SymmetryGroup group = symmetry_group(queens, board.kind());
      ASSERT_EQ(group.order, order);
      for (const CellMap& generator : group.generators) ASSERT_TRUE(image_of(queens, generator) == queens);
      const std::string form = canonical_form(queens, board.kind());
      ASSERT_EQ(canonical_form(image_of(queens, maps[random() % maps.size()]), board.kind()), form);
      ASSERT_EQ(forms.try_emplace(least, form).first->second, form);
      different.insert(form);
    }
    EXPECT_EQ(different.size(), forms.size());
  }
}

TEST(Equivalence, AColouringHasTheFormOfItsQueens) {
  std::mt19937 random(2);
  for (int n = 1; n <= 20; ++n) {
    for (const Board board : {torus(n), grid(n)}) {
      const Colouring colouring = random_colouring(board, random);
      EXPECT_EQ(canonical_form(colouring), canonical_form(queens_of(colouring), board.kind()));
    }
  }
}

TEST(Equivalence, AnEmptyBoardHasAllTheSymmetriesOfItsSurface) {
  for (const int n : {2, 3, 10}) EXPECT_EQ(symmetry_group(Placement(n), Surface::kGrid).order, 16U);
  EXPECT_EQ(symmetry_group(Placement(15), Surface::kTorus).order, 16U * 8 * 15 * 15);
  EXPECT_EQ(symmetry_group(Placement(10), Surface::kTorus).order, 8U * 4 * 10 * 10);
}

TEST(Equivalence, ALiftRepeats) {
  const Colouring small = search_on_cpu(torus(17), Method::kAnneal, 256).best;
  const SymmetryGroup group = symmetry_group(queens_of(lift(small, 255).colouring()), Surface::kTorus);
  EXPECT_EQ(group.row_period, 17);
  EXPECT_EQ(group.column_period, 17);
  // The units that are 1 mod 17 fix it too.
  EXPECT_EQ(group.order, symmetry_group(queens_of(small), Surface::kTorus).order * 15 * 15 * 8);
}

TEST(Equivalence, AMapReadsAsAFormula) {
  EXPECT_EQ(map_text({{0, 1, 6, 2}, {3, 0}, true}, torus(7)),
            "(r, c) -> (c + 3, -r + 2c), with the colours exchanged");
}

}  // namespace
}  // namespace peaceable
