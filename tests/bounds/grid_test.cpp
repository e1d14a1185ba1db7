// The grid's ceiling against real boards. Each control gives the worst breach that it finds, which is at most
// 0 when all is well, and a seeded fault must make it positive.
#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "bounds/grid/semidefinite.hpp"
#include "bounds/grid/tree.hpp"
#include "peaceable/board/checker.hpp"
#include "peaceable/board/geometry.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "tests/support.hpp"

namespace peaceable::bins {
namespace {

constexpr int kLevels = 60;

Colouring striped(int n, std::mt19937& random, int period) {
  Colouring colouring(grid(n));
  for (auto& family : colouring.lines) {
    const int shift = between(random, 0, period);
    const int width = between(random, period / 3, period - period / 3);
    for (size_t k = 0; k < family.size(); ++k)
      family[k] = static_cast<int>(k + shift) % period < width ? 1 : 0;
  }
  return colouring;
}

// The odd slanted lines are black, as on the even torus.
Colouring parity_plaid(int n) {
  Colouring colouring(grid(n));
  for (int k = 0; k < 2 * n - 1; ++k) {
    if (k < n) colouring.lines[kRows][k] = colouring.lines[kColumns][k] = k % 2 == 1 || 4 * k < n ? 1 : 0;
    colouring.lines[kDiagonals][k] = (k + n - 1) % 2;
    colouring.lines[kSkewDiagonals][k] = k % 2;
  }
  return colouring;
}

const std::vector<Colouring>& real_boards() {
  static const std::vector<Colouring> boards = [] {
    std::mt19937 random(1);
    std::vector<Colouring> list = {search_on_cpu(grid(33), Method::kAnneal, 256).best};
    for (const int n : {7, 48, 203}) {
      list.insert(list.end(), {ainley(n).colouring(), parity_plaid(n), random_colouring(grid(n), random)});
      for (const int period : {2, 3, n / 6 + 2, n / 4 + 2, n / 2, n})
        list.push_back(striped(n, random, period));
    }
    return list;
  }();
  return boards;
}

// c[k][bin] = ∫ f P_k, of the board's step functions.
using Coefficients = std::vector<std::vector<double>>;

std::vector<double> legendre_integrals(double t) {
  std::vector<double> p = {1, 2 * t - 1};
  for (int k = 1; k < kLevels; ++k) p.push_back(((2 * k + 1) * p[1] * p[k] - k * p[k - 1]) / (k + 1));
  std::vector<double> integrals = {t};
  for (int k = 1; k < kLevels; ++k) integrals.push_back((p[k + 1] - p[k - 1]) / (4 * k + 2));
  return integrals;
}

Coefficients coefficients_of(const Bins& bins, const Colouring& board) {
  Coefficients c(kLevels, std::vector<double>(bins.size()));
  c[0][0] = 1;
  const double width = static_cast<double>(bins.m) / board.board.side();
  const std::array<int, kFamilies + 1> firsts = {1, 1 + bins.m, 1 + 2 * bins.m, 1 + 4 * bins.m, bins.size()};
  for (int family = 0; family < kFamilies; ++family) {
    // A slanted family has half a line to spare at each end.
    const int lines = board.board.lines(family);
    for (int line = -1; line <= lines; ++line) {
      const double sign = board.lines[family][std::clamp(line, 0, lines - 1)] == 0 ? -1 : 1;
      const double from = (line + (family < kDiagonals ? 0 : 0.5)) * width;
      for (int bin = 0; bin < firsts[family + 1] - firsts[family]; ++bin) {
        if (from >= bin + 1 || from + width <= bin) continue;
        const std::vector<double> low = legendre_integrals(std::max(from - bin, 0.0));
        const std::vector<double> high = legendre_integrals(std::min(from + width - bin, 1.0));
        for (int k = 0; k < kLevels; ++k) c[k][firsts[family] + bin] += sign * (high[k] - low[k]);
      }
    }
  }
  return c;
}

double moment_by_formula(const Coefficients& c, Term term) {
  const auto f = [&](int k) { return (term.reversed && k % 2 == 1 ? -1 : 1) * c[k][term.straight]; };
  const auto g = [&](int k) { return c[k][term.upper] - c[k][term.lower]; };
  double twice = f(0) * (c[0][term.upper] + c[0][term.lower]);
  for (int k = 0; k + 1 < kLevels; ++k) twice += f(k + 1) * g(k) - f(k) * g(k + 1);
  return twice / 2;
}

// The mean over each square of a function of the state. A cell is shared among the squares that it overlaps.
std::vector<double> means_by_cells(const Bins& bins, const Colouring& board,
                                   const std::function<int(int)>& of_state) {
  const int n = board.board.side();
  const auto overlap = [&](int line, int bin) {
    return std::max(std::min((line + 1) * bins.m, (bin + 1) * n) - std::max(line * bins.m, bin * n), 0) /
           static_cast<double>(n);
  };
  std::vector<double> means(bins.squares());
  for (int place = 0; place < n * n; ++place) {
    const Cell cell = cell_at(board.board, place / n, place % n);
    int state = 0;
    for (int family = 0; family < kFamilies; ++family)
      state += (1 - board.lines[family][cell[family]]) << family;
    for (int i = cell[kRows] * bins.m / n; i < bins.m && overlap(cell[kRows], i) > 0; ++i) {
      for (int j = cell[kColumns] * bins.m / n; j < bins.m && overlap(cell[kColumns], j) > 0; ++j)
        means[i * bins.m + j] += of_state(state) * overlap(cell[kRows], i) * overlap(cell[kColumns], j);
    }
  }
  return means;
}

// A multiplier of 1 on one square has jumps of 2, so its error term is (n + m/4)/2m cells.
double breach_of_formula(const Bins& bins, std::span<const Term> terms,
                         const std::function<int(int)>& of_state, double share_of_error) {
  constexpr double kTruncation = 0.01;
  double worst = -1;
  for (const Colouring& board : real_boards()) {
    const Coefficients c = coefficients_of(bins, board);
    const std::vector<double> means = means_by_cells(bins, board, of_state);
    const double n = board.board.side();
    const double error = (n + bins.m / 4.0) * bins.m / (2 * n * n);
    for (int square = 0; square < bins.squares(); ++square) {
      worst = std::max(worst, std::abs(means[square] - moment_by_formula(c, terms[square])) -
                                  share_of_error * error - kTruncation);
    }
  }
  return worst;
}

double breach_of_moment(const Bins& bins, int moment, double share_of_error = 1) {
  return breach_of_formula(
      bins, std::span(bins.terms).subspan(static_cast<size_t>(moment) * bins.squares()),
      [&](int state) { return moment_in(state, moment); }, share_of_error);
}

TEST(GridCeiling, MomentsObeyTheirFormulas) {
  for (const int m : {4, 5, 7, 16}) {
    for (int moment = 0; moment < kMoments; ++moment)
      EXPECT_LE(breach_of_moment(Bins(m), moment), 0) << moment;
  }
}

TEST(GridCeiling, HalfTheErrorTermIsCaught) {
  double worst = -1;
  for (const int m : {4, 5, 7}) {
    for (int moment = 0; moment < kMoments; ++moment)
      worst = std::max(worst, breach_of_moment(Bins(m), moment, 0.5));
  }
  EXPECT_GT(worst, 0);
}

TEST(GridCeiling, AWrongSignInASlopesTermIsCaught) {
  for (int moment = 5; moment < kMoments; ++moment) {
    Bins faulty(4);
    for (Term& term : faulty.terms) term.reversed = !term.reversed;
    EXPECT_GT(breach_of_moment(faulty, moment), 0) << moment;
  }
}

TEST(GridCeiling, TakingTheSlantedFamiliesAsIndependentIsCaught) {
  const Bins bins(4);
  const Colouring board = parity_plaid(203);
  const Coefficients c = coefficients_of(bins, board);
  const std::vector<double> both =
      means_by_cells(bins, board, [](int state) { return moment_in(state, 2) * moment_in(state, 3); });
  for (int square = 0; square < bins.squares(); ++square) {
    const double apart = moment_by_formula(c, bins.terms[2 * bins.squares() + square]) *
                         moment_by_formula(c, bins.terms[3 * bins.squares() + square]);
    EXPECT_GT(std::abs(both[square] - apart), 0.9);
  }
}

// The least x at which a chain d, charges · d, … with links x stops being positive definite, for d = 1 and a
// first entry of `first`.
double reach_of_chain(double first, const std::vector<int>& charges) {
  double x = 0;
  for (bool definite = true; definite; x += 1e-3) {
    double pivot = HUGE_VAL;
    for (size_t k = charges.size(); k > 0 && pivot > 0; --k) pivot = charges[k - 1] - x * x / pivot;
    definite = pivot > 0 && first - x * x / pivot > 0;
  }
  return x;
}

// The three charges must never admit a link that the true ones, 3, 5, 7 and so on, do not.
double breach_of_charges(const Bins& bins) {
  std::vector<int> whole(kLevels);
  for (int k = 0; k < kLevels; ++k) whole[k] = 2 * k + 3;
  double worst = -1;
  for (const double first : {0.1, 1.0, 10.0, 1e6})
    worst = std::max(worst, reach_of_chain(first, {bins.charges.begin(), bins.charges.end()}) -
                                reach_of_chain(first, whole));
  return worst;
}

TEST(GridCeiling, TooSmallAChargeForTheRemainderIsCaught) {
  Bins bins(4);
  EXPECT_LE(breach_of_charges(bins), 0);
  bins.charges.back() += 1;  // a larger entry of the matrix charges the remainder less
  EXPECT_GT(breach_of_charges(bins), 0);
}

double value_of(const Cut& cut, const std::vector<double>& means) {
  return std::inner_product(cut.begin(), cut.end(), means.begin(), 0.0);
}

// The image of a board that meets the symmetry cuts.
std::optional<Colouring> upright(const Bins& bins, const std::vector<Cut>& cuts, Colouring board) {
  for (int image = 0; image < 16; ++image) {
    const std::vector<double> means = coefficients_of(bins, board)[0];
    if (std::ranges::all_of(cuts, [&](const Cut& cut) { return value_of(cut, means) >= -1e-9; }))
      return board;
    auto& [rows, columns, diagonals, skews] = board.lines;
    if (image % 2 == 0) {
      std::swap(rows, columns);
      std::ranges::reverse(diagonals);
    } else {
      std::ranges::reverse(columns);
      std::swap(diagonals, skews);
    }
    if (image == 7) board = exchange_colours(board);
  }
  return std::nullopt;
}

// A wrong cut may spare most boards, so many small ones are tried too.
int boards_with_no_image(const Bins& bins, const std::vector<Cut>& cuts) {
  std::mt19937 random(2);
  std::vector<Colouring> boards = real_boards();
  for (int k = 0; k < 300; ++k) boards.push_back(random_colouring(grid(between(random, 2, 9)), random));
  int missed = 0;
  for (const Colouring& board : boards) {
    const std::optional<Colouring> image = upright(bins, cuts, board);
    missed += image && recount(*image).value() == recount(board).value() ? 0 : 1;
  }
  return missed;
}

TEST(GridCeiling, SomeImageOfEveryBoardMeetsTheSymmetryCuts) {
  for (const Bins& bins : {Bins(4), Bins(5)}) {
    for (int format = 1; format <= kTreeFormat; ++format)
      EXPECT_EQ(boards_with_no_image(bins, symmetry_cuts(bins, format)), 0) << format;
  }
}

TEST(GridCeiling, ASymmetryCutThatIsNotOneIsCaught) {
  const Bins bins(4);
  std::vector<Cut> one_more = symmetry_cuts(bins);
  std::fill_n(one_more.emplace_back(bins.size()).begin() + bins.first_slanted(), 2 * bins.m, 1);
  EXPECT_GT(boards_with_no_image(bins, one_more), 0);
  std::vector<Cut> wrong_sign = symmetry_cuts(bins);
  for (int k = 0; k < 2 * bins.m; ++k) wrong_sign[1][bins.first_slanted() + k] *= -1;
  EXPECT_GT(boards_with_no_image(bins, wrong_sign), 0);
}

const Tree& small_tree() {
  static const Tree tree = [] {
    constexpr double kAim = 0.18;
    Tree grown(6);
    while (const auto work = grown.take(kAim))
      grown.complete(*work, solve(grown.bins(), work->cuts, *work->start, kAim, never).value());
    return grown;
  }();
  return tree;
}

// Each step of the proof on a board: its cuts hold, its moments are within the diagonal, and its armies
// within the bound.
double breach_of_leaf(const Bins& bins, const Colouring& board, const Tree::Work& leaf,
                      const Multipliers& multipliers) {
  const Coefficients c = coefficients_of(bins, board);
  double worst = -1;
  for (const Cut& cut : leaf.cuts) worst = std::max(worst, -value_of(cut, c[0]) - 1e-6);
  double form = -std::accumulate(multipliers.diagonal.begin(), multipliers.diagonal.end(), 0.0);
  for (size_t t = 0; t < bins.terms.size(); ++t)
    form += multipliers.moments[t] * moment_by_formula(c, bins.terms[t]);
  const Bound bound = claimed_bound(bins, multipliers);
  const int n = board.board.side();
  return std::max({worst, form / kUnit,
                   recount(board).value() - density_of(bins, bound) * n * n -
                       error_term_of(bins, bound) * (n + kErrorShift)});
}

TEST(GridCeiling, TheLeafThatHoldsABoardBoundsIt) {
  const Tree& tree = small_tree();
  const Bins& bins = tree.bins();
  ASSERT_LT(density_of(bins, tree.bound()), 0.18);
  ASSERT_GT(tree.leaves(), 4U);
  for (const Colouring& given : real_boards()) {
    const Colouring board = upright(bins, symmetry_cuts(bins), given).value();
    const Tree::Work leaf = tree.leaf_of(coefficients_of(bins, board)[0]);
    Multipliers multipliers = leaf.start->multipliers;
    EXPECT_LE(breach_of_leaf(bins, board, leaf, multipliers), 0);
    EXPECT_EQ(leaf_bound(bins, leaf.cuts, multipliers).value().total, leaf.start->bound.total);
    multipliers.diagonal[0] -= static_cast<int32_t>(kUnit * bins.squares());
    EXPECT_GT(breach_of_leaf(bins, board, leaf, multipliers), 0);
    EXPECT_FALSE(leaf_bound(bins, leaf.cuts, multipliers));
  }
}

TEST(GridCeiling, AMissingLeafIsCaught) {
  const std::string bytes = small_tree().file_bytes();
  EXPECT_EQ(Tree::load(bytes).file_bytes(), bytes);
  const std::string root_alone = Tree(6).file_bytes();
  const size_t head = bytes.find('\n') + 1;
  const std::string split_with_one_child =
      bytes.substr(0, head) + std::string(1 + 37, '\0') + root_alone.substr(head);
  EXPECT_CONTAINS(error_of<InputError>([&] { Tree::load(split_with_one_child); }),
                  "ends before its tree does");
  EXPECT_EQ(Tree::load(split_with_one_child + root_alone.substr(head)).leaves(), 2U);
}

TEST(GridCeiling, EachLeafOfATrunkIsInOnePart) {
  const auto cuts_of_leaves = [](Tree tree) {
    std::multiset<std::vector<Cut>> leaves;
    while (const auto work = tree.take(0)) leaves.insert(work->cuts);
    return leaves;
  };
  const Tree& trunk = small_tree();
  const auto leaves = static_cast<int>(trunk.leaves());
  for (const int count : {1, 3, leaves}) {
    std::multiset<std::vector<Cut>> dealt;
    for (int number = 1; number <= count; ++number) dealt.merge(cuts_of_leaves(trunk.part(number, count)));
    EXPECT_EQ(dealt, cuts_of_leaves(trunk));
  }
  EXPECT_CONTAINS(error_of<InputError>([&] { trunk.part(0, 3); }), "no part 0 of 3");
  EXPECT_CONTAINS(error_of<InputError>([&] { trunk.part(1, leaves + 1); }), "need a leaf each");
}

TEST(GridCeiling, AFileKeepsWhatAnOpenLeafIsSplitFrom) {
  Tree tree(6);
  const Tree::Work root = tree.take(0).value();
  const Outcome outcome = solve(tree.bins(), root.cuts, *root.start, 0, never).value();
  ASSERT_FALSE(outcome.solutions.at(0).spread.empty());
  tree.complete(root, outcome);
  EXPECT_EQ(Tree::load(tree.file_bytes()).take(0).value().start->spread, outcome.solutions[0].spread);
}

TEST(GridCeiling, OnlySemidefiniteMatricesPass) {
  constexpr int64_t kLarge = int64_t{1} << 30U;
  IntegerMatrix matrix(3);
  std::ranges::fill(matrix.entries, kLarge);
  for (int i = 0; i < 3; ++i) matrix.at(i, i) += 2 * kSemidefiniteMargin;
  EXPECT_TRUE(is_shown_semidefinite(matrix));
  matrix.at(0, 1) = matrix.at(1, 0) = kLarge + 2 * kSemidefiniteMargin + 1;
  EXPECT_FALSE(is_shown_semidefinite(matrix));
}

}  // namespace
}  // namespace peaceable::bins
