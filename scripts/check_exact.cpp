// A second prover for peaceable queens on the n × n board. It follows the argument of docs/grid-proofs.md,
// whose words it uses, and shares no code or tables with the program. With GCC or Clang:
//
//   c++ -std=c++20 -O3 -march=native -pthread scripts/check_exact.cpp -o check_exact
//   ./check_exact N VALUE [K/PARTS]
//
// It exits 0 if no board has more than VALUE queens a side, 1 if one has, and 2 on any other end. With
// K/PARTS it does only part K of the work, and the value is confirmed once every part has exited 0.
#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <regex>
#include <thread>
#include <unordered_map>
#include <vector>

// An excess here is four times the manual's. A cell and its flow add at most 8 · kWeights to each of two, and
// there are at most 961 cells, so every sum fits 32 bits.
constexpr int kMaxSide = 31, kMaxLines = 4 * kMaxSide;
constexpr int kWeights = 1024;  // p + q

int n = 0;
int target = 0;  // VALUE + 1, which both armies would have to reach

// The black rows, and the black columns, as bits. A line with no colour yet is 0.
using Pair = std::array<uint32_t, 2>;

int sign(uint32_t lines, int line) { return (lines >> line & 1U) != 0 ? 1 : -1; }
int diagonal(int row, int column) { return row - column + n - 1; }
int skew(int row, int column) { return 2 * n - 1 + row + column; }

uint64_t choose(int all, int some) {
  return some < 0 || some > all ? 0 : some == 0 ? 1 : choose(all - 1, some - 1) * all / some;
}

// With r black rows and c black columns, both armies reach the target only if Σ |excess| is at least this.
int needed(int r, int c, int p) {
  return 16 * kWeights * target - 8 * (p * r * c + (kWeights - p) * (n - r) * (n - c));
}

// ---- Whole pairs ----

// Σ |excess| less what is needed, if the first slanted lines have these signs. Below 0 it refutes them.
int slack_of(Pair pair, const std::vector<int>& signs, int p) {
  std::vector<std::array<int, 4>> edges;
  std::vector<int> excess(4 * n - 2);
  for (int cell = 0; cell < n * n; ++cell) {
    const int row = cell / n, column = cell % n, colour = sign(pair[0], row);
    if (sign(pair[1], column) != colour) continue;
    const int capacity = 4 * (colour > 0 ? p : kWeights - p);
    edges.push_back({diagonal(row, column), skew(row, column), capacity, 0});
    for (const int line : {diagonal(row, column), skew(row, column)}) excess[line] += colour * capacity;
  }
  for (int sweep = 0; sweep < 12; ++sweep) {
    for (auto& [from, to, capacity, flow] : edges) {
      const int wanted =
          from < std::ssize(signs) ? signs[from] * capacity : flow + (excess[from] - excess[to]) / 2;
      const int step = std::clamp(wanted, -capacity, capacity) - flow;
      flow += step;
      excess[from] -= step;
      excess[to] += step;
    }
  }
  int sum = 0;
  for (int line = 0; line < 4 * n - 2; ++line)
    sum += line < std::ssize(signs) ? signs[line] * excess[line] : std::abs(excess[line]);
  return sum - needed(std::popcount(pair[0]), std::popcount(pair[1]), p);
}

// Looks for a weight that refutes these signs, and failing that colours one more line. With every line
// coloured the bound is exact, so the two extreme weights count the two armies.
bool pair_reaches_target(Pair pair, std::vector<int> signs, int p) {
  if (std::ssize(signs) == 4 * n - 2)
    return slack_of(pair, signs, 0) >= 0 && slack_of(pair, signs, kWeights) >= 0;
  int slack = slack_of(pair, signs, p);
  for (const int step : {64, -64, 32, -32, 16, -16}) {
    while (slack >= 0 && p + step >= 0 && p + step <= kWeights) {
      const int next = slack_of(pair, signs, p + step);
      if (next >= slack) break;
      slack = next;
      p += step;
    }
  }
  if (slack < 0) return false;
  signs.push_back(1);
  if (pair_reaches_target(pair, signs, p)) return true;
  signs.back() = -1;
  return pair_reaches_target(pair, signs, p);
}

// ---- Before the pair is whole ----

// A number for each of the nodes that are tested together. Operators act on each lane alone.
constexpr int kLanes = __BIGGEST_ALIGNMENT__ / 4;  // what the widest vector holds
using Lanes = int __attribute__((vector_size(4 * kLanes)));

Lanes greater(Lanes a, Lanes b) { return a > b ? a : b; }
Lanes size_of(Lanes a) { return a < 0 ? -a : a; }

// The black lines of a family's middle within some depth of each of its ends.
struct State {
  int first, last;
  std::vector<size_t> next;  // the states that it can lead to, one line deeper
  uint64_t ways;             // to colour the lines that are deeper still
};

// The states of a middle with so many black lines, by depth. There are none past its centre.
std::vector<std::vector<State>> states_of(int middle, int black) {
  std::vector<std::vector<State>> states(middle / 2 + 2);
  for (int depth = middle / 2; depth >= 0; --depth) {
    for (int k = 0; k < (depth + 1) * (depth + 1); ++k) {
      const int first = k / (depth + 1), last = k % (depth + 1);
      State state = {first, last, {}, choose(middle - 2 * depth, black - first - last)};
      for (size_t i = 0; i < states[depth + 1].size(); ++i) {
        const int more = states[depth + 1][i].first - first, others = states[depth + 1][i].last - last;
        if (std::min(more, others) >= 0 && std::max(more, others) <= 1) state.next.push_back(i);
      }
      if (state.ways > 0) states[depth].push_back(state);
    }
  }
  return states;
}

// Nodes with `ends` lines coloured at each end of both families, and so many black rows and columns `left`.
struct Batch {
  int ends = 0, middle = 0, count = 0;
  std::array<int, 2> left{};
  std::array<std::vector<std::vector<State>>, 2> states;
  std::array<Lanes, 2> pairs{};
  Lanes p{}, orbits{};

  // The fewest and the most black lines of the two middles that a line of this length can cross, added up.
  int twice_typical(int length) const {
    const int depth = std::clamp(length - ends, 0, middle);
    return std::max(0, left[0] - (middle - depth)) + std::min(left[0], depth) +
           std::max(0, left[1] - (middle - depth)) + std::min(left[1], depth);
  }
};

// A line of this length. It crosses the last rows if `corner` has bit 0, and the last columns if bit 1.
int line_at(int corner, int length) {
  const int row = corner % 2 * (n - length), column = corner / 2 * (n - length);
  return corner == 0 || corner == 3 ? skew(row, column + length - 1) : diagonal(row, column);
}

class FlowTest {
 public:
  // The greatest Σ |excess| below each child, by the rows' state at depth 1 and then by the columns'.
  const std::vector<Lanes>& run(const Batch& batch) {
    start(batch);
    for (int sweep = 0; sweep < (batch.middle > 4 ? 2 : 6); ++sweep) send_flow(batch, sweep == 0);
    Lanes known = size_of(excess_[line_at(0, n)]) + size_of(excess_[line_at(1, n)]);
    for (int length = 1; length < n; ++length) {
      if (std::min(length, n - length) > batch.ends) continue;
      for (int corner = 0; corner < 4; ++corner) known += size_of(excess_[line_at(corner, length)]);
    }
    best_.assign(1, known);
    for (int depth = batch.middle / 2; depth >= 1; --depth) add_lines_at(batch, depth, known);
    return best_;
  }

 private:
  template <class Visit>
  void for_coloured_cells(const Batch& batch, const Visit& visit) {
    const int ends = batch.ends, rest = ends + batch.middle;
    for (int row = 0; row < n; row = row + 1 == ends ? rest : row + 1) {
      const Lanes black = black_[0][row], if_edge = 4 * (black ? batch.p : kWeights - batch.p);
      Lanes *diagonals = &excess_[diagonal(row, 0)], *skews = &excess_[skew(row, 0)];
      for (int i = 0, side = n; i < side; i = i + 1 == ends ? rest : i + 1)
        visit(black ^ black_[1][i], if_edge, diagonals[-i], skews[i], flows_[row][i]);
    }
  }

  // With no flow, an excess is 2(p + q)(x − ℓ) + (p − q)(ℓ + Σ ργ). The middle's products are left to the
  // radius, and its crossings are taken to be typical until add_lines_at corrects them.
  void start(const Batch& batch) {
    for (int i = 0; i < 2 * n; ++i) black_[i % 2][i / 2] = -(batch.pairs[i % 2] >> i / 2 & 1);
    const Lanes lean = 2 * batch.p - kWeights;
    std::array<Lanes, 2> rows{}, columns{};  // that are black, among the first and among the last
    for (int length = 1; length <= n; ++length) {
      rows = {rows[0] - black_[0][length - 1], rows[1] - black_[0][n - length]};
      columns = {columns[0] - black_[1][length - 1], columns[1] - black_[1][n - length]};
      const Lanes rest = kWeights * (batch.twice_typical(length) - 2 * length) + lean * length;
      for (int corner = 0; corner < 4; ++corner)
        excess_[line_at(corner, length)] = 2 * kWeights * (rows[corner % 2] + columns[corner / 2]) + rest;
    }
    for_coloured_cells(batch, [lean](Lanes unlike, Lanes, Lanes& from, Lanes& to, Lanes&) {
      const Lanes term = (lean ^ unlike) - unlike;  // negated where `unlike` is −1
      from += term;
      to += term;
    });
  }

  void send_flow(const Batch& batch, bool is_first) {
    for_coloured_cells(batch, [is_first](Lanes unlike, Lanes if_edge, Lanes& from, Lanes& to, Lanes& flow) {
      const Lanes one = is_first ? from : from + flow, other = is_first ? to : to - flow;
      const Lanes wanted = greater((one - other) >> 1, -if_edge);
      const Lanes sent = (wanted < if_edge ? wanted : if_edge) & ~unlike;
      flow = sent;
      from = one - sent;
      to = other + sent;
    });
  }

  // A step of the dynamic programme, from the centre outwards. It adds the four lines that reach this deep
  // into the middle, and the four that cross all the other rows and columns, unless those are the same.
  void add_lines_at(const Batch& batch, int depth, Lanes known) {
    const int length = batch.ends + depth, black = batch.left[0] + batch.left[1];
    const int typical = batch.twice_typical(length), of_others = batch.twice_typical(n - length);
    for (int corner = 0; corner < 4; ++corner) {
      const Lanes own = excess_[line_at(corner, length)], other = excess_[line_at(3 - corner, n - length)];
      for (int x = 0; x <= 2 * depth; ++x) {
        costs_[corner][x] = size_of(own + kWeights * (2 * x - typical));
        if (2 * length < n) costs_[corner][x] += size_of(other + kWeights * (2 * (black - x) - of_others));
      }
    }
    const std::vector<State>&rows = batch.states[0][depth], &columns = batch.states[1][depth];
    const size_t width = batch.states[1][depth + 1].size();
    std::swap(best_, inner_);
    best_.resize(rows.size() * columns.size());
    for (Lanes* out = best_.data(); const State& row : rows) {
      std::fill_n(by_column_.begin(), width, known);
      for (const size_t i : row.next) {
        for (size_t j = 0; j < width; ++j) by_column_[j] = greater(by_column_[j], inner_[i * width + j]);
      }
      for (const State& column : columns) {
        Lanes most = known;
        for (const size_t j : column.next) most = greater(most, by_column_[j]);
        *out++ = most + costs_[0][row.first + column.first] + costs_[1][row.last + column.first] +
                 costs_[2][row.first + column.last] + costs_[3][row.last + column.last];
      }
    }
  }

  std::array<std::array<Lanes, kMaxSide>, 2> black_{};  // −1 for a black row or column, and otherwise 0
  std::array<std::array<Lanes, kMaxSide>, kMaxSide> flows_{}, costs_{};
  std::array<Lanes, kMaxLines> excess_{}, by_column_{};
  std::vector<Lanes> best_, inner_;
};

// The radius of the strips where one family's coloured lines cross the other's middle, of so many black
// lines.
int strips_radius(uint32_t lines, int ends, int middle, int black) {
  if (ends > 9) return 4 * ends * middle;  // 2 a cell, as there would be too many to remember
  thread_local std::unordered_map<uint64_t, int> known;
  auto [entry, is_new] = known.try_emplace(uint64_t{lines} << 10U | middle << 5 | black, 0);
  for (uint32_t others = 0; is_new && others < 1U << middle; ++others) {
    if (std::popcount(others) != black) continue;
    std::array<int, kMaxLines> sums{};
    for (int row = 0; row < n; row += row + 1 == ends ? middle + 1 : 1) {
      for (int i = 0; i < middle; ++i) {
        for (const int line : {diagonal(row, ends + i), skew(row, ends + i)})
          sums[line] += sign(lines, row) * sign(others, i);
      }
    }
    int total = 0;
    for (const int sum : sums) total += std::abs(sum);
    entry->second = std::max(entry->second, total);
  }
  return entry->second;
}

// ---- The tree ----

class Search {
 public:
  uint64_t refuted = 0;  // pairs, with their images

  // The node stands for `orbit` images. A middle of one line has only one colouring.
  void add(int ends, std::array<int, 2> left, Pair pair, int p, int orbit) {
    if (n - 2 * ends == 1)
      return add(ends + 1, {}, {pair[0] | left[0] << ends, pair[1] | left[1] << ends}, p, orbit);
    Batch& batch = batches_[(ends * 32 + left[0]) * 32 + left[1]];
    if (const int middle = std::max(0, n - 2 * ends); batch.states[0].empty())
      batch = {ends, middle, 0, left, {states_of(middle, left[0]), states_of(middle, left[1])}};
    for (const int family : {0, 1}) batch.pairs[family][batch.count] = static_cast<int>(pair[family]);
    batch.p[batch.count] = p;
    batch.orbits[batch.count] = orbit;
    if (++batch.count == kLanes) expand(batch);
  }

  uint64_t finish() {
    for (Batch& batch : batches_) expand(batch);
    return refuted;
  }

 private:
  // A child colours the next line at each end of both families. Only deeper batches change meanwhile.
  void expand(Batch& batch) {
    if (batch.count == 0) return;
    std::array<Lanes, 16> sums{};
    std::ranges::copy(test_.run(batch), sums.begin());
    const int depth = std::min(1, batch.middle), first = batch.ends, last = std::max(0, n - 1 - first);
    for (int i = 0; i < batch.count; ++i) {
      const Pair pair = {static_cast<uint32_t>(batch.pairs[0][i]), static_cast<uint32_t>(batch.pairs[1][i])};
      const int p = batch.p[i], orbit = batch.orbits[i];
      const int radius = 2 * batch.middle * batch.middle +
                         strips_radius(pair[0], first, batch.middle, batch.left[1]) +
                         strips_radius(pair[1], first, batch.middle, batch.left[0]);
      const int r = std::popcount(pair[0]) + batch.left[0], c = std::popcount(pair[1]) + batch.left[1];
      const int least = needed(r, c, p) - std::abs(2 * p - kWeights) * radius;
      for (const Lanes* sum = sums.data(); const State& row : batch.states[0][depth]) {
        for (const State& column : batch.states[1][depth]) {
          if ((*sum++)[i] < least || (depth == 0 && !pair_reaches_target(pair, {}, p))) {
            refuted += orbit * row.ways * column.ways;
          } else if (depth == 0) {
            std::cerr << "refused: a board has " + std::to_string(target) + " queens a side\n";
            std::_Exit(1);
          } else {
            add(first + 1, {batch.left[0] - row.first - row.last, batch.left[1] - column.first - column.last},
                {pair[0] | row.first << first | row.last << last,
                 pair[1] | column.first << first | column.last << last},
                p, orbit);
          }
        }
      }
    }
    batch.count = 0;
  }

  FlowTest test_;
  std::vector<Batch> batches_ = std::vector<Batch>(17 * 32 * 32);
};

// The number of images of a root, or 0 if one is less than it. `rim` has the bits of its coloured lines.
int orbit_of(uint32_t r, uint32_t c, Pair pair, uint32_t rim) {
  using Root = std::array<uint32_t, 4>;
  const Root root = {r, c, pair[0], pair[1]};
  Pair mirrored{};
  for (int i = 0; i < 2 * n; ++i) mirrored[i % 2] |= (pair[i % 2] >> i / 2 & 1U) << (n - 1 - i / 2);
  int fixing = 0;
  for (int k = 0; k < 16; ++k) {
    const uint32_t rows = k % 2 == 0 ? pair[0] : mirrored[0], columns = k % 4 < 2 ? pair[1] : mirrored[1];
    Root image = k % 8 < 4 ? Root{r, c, rows, columns} : Root{c, r, columns, rows};
    if (k >= 8) image = {n - image[0], n - image[1], image[2] ^ rim, image[3] ^ rim};
    if (image < root) return 0;
    fixing += image == root ? 1 : 0;
  }
  return 16 / fixing;
}

int rim_ends() { return std::min(n / 2, std::max(4, (n - 13) / 2)); }
uint32_t rims() { return 1U << 2 * rim_ends(); }

// A unit is the roots with one r, c and rim of rows.
void search_unit(Search& search, uint32_t unit) {
  const int split = static_cast<int>(unit / rims()), r = split / (n + 1), c = split % (n + 1);
  const int ends = rim_ends(), black = r * c, white = (n - r) * (n - c);
  const auto rim = [&](uint32_t bits) { return bits % (1U << ends) | bits >> ends << (n - ends); };
  // Any weight is sound. This one favours the army with less room.
  const int p = kWeights / 2 + std::max(0, kWeights * white / (black + white + 1) - kWeights / 2 - 16);
  for (uint32_t bits = 0; bits < rims(); ++bits) {
    const Pair pair = {rim(unit % rims()), rim(bits)};
    const std::array<int, 2> left = {r - std::popcount(pair[0]), c - std::popcount(pair[1])};
    const uint64_t pairs = choose(n - 2 * ends, left[0]) * choose(n - 2 * ends, left[1]);
    const int orbit = pairs == 0 ? 0 : orbit_of(r, c, pair, rim(rims() - 1));
    if (std::min(black, white) < target) {
      search.refuted += orbit * pairs;
    } else if (orbit > 0) {
      search.add(ends, left, pair, p, orbit);
    }
  }
}

int main(int count, char** words) try {
  const std::string last = count == 4 ? words[3] : "1/1";
  const std::string text = count == 3 || count == 4 ? words[1] + (' ' + (words[2] + (' ' + last))) : "";
  std::smatch match;
  std::regex_match(text, match, std::regex(R"((\d{1,2}) (\d{1,4}) (\d{1,6})/(\d{1,6}))"));
  const auto number = [&](int i) { return match.empty() ? 0 : std::stoi(match[i]); };
  n = number(1);
  target = number(2) + 1;
  const int part = number(3), parts = number(4);
  if (n < 1 || n > kMaxSide || part < 1 || part > parts)
    throw std::invalid_argument("usage: check_exact N VALUE [K/PARTS], with N and K from 1, and N <= 31");
  std::atomic<uint64_t> next = 0, refuted = 0;
  std::vector<std::thread> threads(std::max(1U, std::thread::hardware_concurrency()));
  for (std::thread& thread : threads) {
    thread = std::thread([&] {
      Search search;
      for (uint64_t unit = next++; unit < (n + 1ULL) * (n + 1) * rims(); unit = next++) {
        // A hash, so that the parts take about as long as each other.
        if ((unit * 0x9e3779b97f4a7c15U >> 32U) % parts == part - 1U) search_unit(search, unit);
      }
      refuted += search.finish();
    });
  }
  for (std::thread& thread : threads) thread.join();
  const bool is_whole = refuted == uint64_t{1} << 2 * n;
  std::cout << "part " << last << " refutes " << refuted << " of the 4^" << n << " pairs\n";
  if (is_whole) std::cout << "confirmed: a(" << n << ") <= " << target - 1 << '\n';
  return is_whole || parts > 1 ? 0 : 2;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
