#include "proof/grid/twin.hpp"

#include <numeric>

#include "proof/grid/flow_test.hpp"

namespace peaceable::proof::on_grid {
namespace {

// A number for each diagonal, and then for each skew-diagonal.
using ByLine = std::vector<int>;

// For each slanted line, the sum of a term over its cells.
template <class Term>
ByLine line_sums(int n, const Term& term) {
  ByLine sums(4 * n - 2);
  for (int row = 0; row < n; ++row) {
    for (int column = 0; column < n; ++column) {
      const int value = term(row, column);
      sums[row - column + n - 1] += value;
      sums[2 * n - 1 + row + column] += value;
    }
  }
  return sums;
}

int total_size(const ByLine& sums) {
  return std::transform_reduce(sums.begin(), sums.end(), 0, std::plus(), [](int x) { return std::abs(x); });
}

int sign_of(uint32_t lines, int line) { return (lines >> line & 1U) != 0 ? 1 : -1; }

// A node's rows or its columns, with every way to colour their middle.
struct Family {
  Family(Side of, uint32_t coloured, int black, bool is_rows) : side(of), lines(coloured) {
    for (uint32_t middle = 0; middle < 1U << side.middle(); ++middle) {
      const uint32_t whole = lines | middle << side.ends;
      if (std::popcount(whole) != black) continue;
      wholes.push_back(whole);
      terms.push_back(line_sums(
          side.n, [&](int row, int column) { return kWeightSum * sign_of(whole, is_rows ? row : column); }));
    }
    for (size_t line = 0; line < terms[0].size(); ++line) {
      const auto [least, most] =
          std::ranges::minmax_element(terms, {}, [&](const ByLine& x) { return x[line]; });
      ranges.emplace_back((*least)[line], (*most)[line]);
    }
  }

  bool is_coloured(int line) const { return (side.middle_mask() >> line & 1U) == 0; }

  // The colours of the first and the last line of the middle.
  int choice_of(size_t way) const {
    if (side.middle() == 0) return 0;
    const uint32_t middle = (wholes[way] & side.middle_mask()) >> side.ends;
    return static_cast<int>(middle % 2 + (side.middle() > 1 ? middle >> (side.middle() - 1) << 1U : 0));
  }

  Side side;
  uint32_t lines;
  std::vector<uint32_t> wholes;
  std::vector<ByLine> terms;  // (p + q) Σ ρ, or (p + q) Σ γ, for each of those
  // The least and the greatest of those terms, by line.
  std::vector<std::pair<int, int>> ranges;
};

// By symmetry it does not matter which family is which.
int strips_radius(const Family& coloured, const Family& other) {
  const int n = coloured.side.n;
  if (other.side.middle() < kLeastStripMiddle) return 2 * other.side.middle() * (n - coloured.side.middle());
  const auto strip = [&](uint32_t whole, bool first) {
    return total_size(line_sums(n, [&](int i, int j) {
      const bool inside =
          coloured.is_coloured(i) && (i < coloured.side.ends) == first && !other.is_coloured(j);
      return inside ? sign_of(coloured.lines, i) * sign_of(whole, j) : 0;
    }));
  };
  int most = 0;
  for (const uint32_t whole : other.wholes) most = std::max(most, strip(whole, true) + strip(whole, false));
  return most;
}

void send_flow(const Family& rows, const Family& columns, int p, int sweeps, ByLine& excess) {
  const int n = rows.side.n;
  std::vector<int> flows(static_cast<size_t>(n) * n);
  for (int step = 0; step < sweeps * n * n; ++step) {
    const int row = step / n % n;
    const int column = step % n;
    const int colour = sign_of(rows.lines, row);
    if (!rows.is_coloured(row) || !columns.is_coloured(column) || sign_of(columns.lines, column) != colour)
      continue;
    const int capacity = 4 * (colour > 0 ? p : kWeightSum - p);
    int& from = excess[row - column + n - 1];
    int& to = excess[2 * n - 1 + row + column];
    int& flow = flows[row * n + column];
    const int more = std::clamp(flow + ((from - to) >> 1), -capacity, capacity) - flow;
    flow += more;
    from -= more;
    to += more;
  }
}

// The excesses after the flow, without the families' terms. The flow takes those at the centre of their
// range.
ByLine excesses_of(const Family& rows, const Family& columns, const NodeTest& test) {
  const int n = rows.side.n;
  ByLine excess = line_sums(n, [&](int row, int column) {
    const bool is_coloured = rows.is_coloured(row) && columns.is_coloured(column);
    const int product = is_coloured ? sign_of(rows.lines, row) * sign_of(columns.lines, column) : 0;
    return (2 * test.weight - kWeightSum) * (1 + product);
  });
  const auto add_centres = [&](int sign) {
    for (size_t line = 0; line < excess.size(); ++line) {
      for (const auto& [least, most] : {rows.ranges[line], columns.ranges[line]})
        excess[line] += sign * (least + most) / 2;
    }
  };
  add_centres(1);
  send_flow(rows, columns, test.weight, sweeps_at(n, test.level), excess);
  add_centres(-1);
  return excess;
}

// The greatest Σ |excess|, by choice.
std::array<std::optional<int>, 4> greatest_sums(const Family& rows, const Family& columns, bool chooses_rows,
                                                const ByLine& excess) {
  int known = 0;
  std::vector<size_t> varying;
  for (size_t line = 0; line < excess.size(); ++line) {
    const auto [row_least, row_most] = rows.ranges[line];
    const auto [column_least, column_most] = columns.ranges[line];
    if (row_least + column_least < row_most + column_most) {
      varying.push_back(line);
    } else {
      known += std::abs(excess[line] + row_least + column_least);
    }
  }
  const Family& chosen = chooses_rows ? rows : columns;
  const Family& other = chooses_rows ? columns : rows;
  // The other family's terms, so that the loop below is in vectors.
  std::vector<ByLine> by_line(varying.size());
  for (size_t i = 0; i < varying.size(); ++i) {
    for (const ByLine& terms : other.terms) by_line[i].push_back(terms[varying[i]]);
  }
  std::array<std::optional<int>, 4> greatest;
  std::vector<int> sums;
  for (size_t way = 0; way < chosen.terms.size(); ++way) {
    sums.assign(other.terms.size(), known);
    for (size_t i = 0; i < varying.size(); ++i) {
      const int rest = excess[varying[i]] + chosen.terms[way][varying[i]];
      std::ranges::transform(sums, by_line[i], sums.begin(),
                             [=](int sum, int x) { return sum + std::abs(rest + x); });
    }
    std::optional<int>& most = greatest[chosen.choice_of(way)];
    most = std::max(most.value_or(0), std::ranges::max(sums));
  }
  return greatest;
}

}  // namespace

std::array<std::optional<int>, 4> twin_slacks(int n, const NodeTest& test, Node node) {
  const auto [r, c] = test.split;
  const Family rows(rows_at(n, test.level), node.rows, r, true);
  const Family columns(columns_at(n, test.level), node.columns, c, false);
  const int p = test.weight;
  const int q = kWeightSum - p;
  const int radius = 2 * rows.side.middle() * columns.side.middle() + strips_radius(rows, columns) +
                     strips_radius(columns, rows);
  const int room = 16 * (p * test.least.black + q * test.least.white) -
                   8 * (p * r * c + q * (n - r) * (n - c)) - std::abs(p - q) * radius;
  auto slacks = greatest_sums(rows, columns, test.level % 2 == 0, excesses_of(rows, columns, test));
  for (std::optional<int>& slack : slacks) {
    if (slack) slack = std::min(*slack, kFullSum) - std::min(room, kFullSum);
  }
  return slacks;
}

}  // namespace peaceable::proof::on_grid
