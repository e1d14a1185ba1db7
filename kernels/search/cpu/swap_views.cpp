#include "kernels/search/cpu/swap_views.hpp"

#include <climits>
#include <map>

#include "peaceable/board/geometry.hpp"

namespace peaceable {
namespace {

int determinant(int f, int g) {
  return kLineForms[f][0] * kLineForms[g][1] - kLineForms[f][1] * kLineForms[g][0];
}

// Place p of this view holds the line of `family` whose number, doubled, is step · p + residue.
struct LineView {
  int family, step, residue;

  auto operator<=>(const LineView&) const = default;
};

struct ViewPlace {
  LineView view;
  int place;
};

// Where line i of family f meets line j of g, it lies on a line of h. This is that line for j = 0, in the
// view that has those for j = 1, 2, … after it. `half_turns` is 1 for the second meeting on an even torus.
ViewPlace view_for(Board board, int wrap, int f, int i, int g, int h, int half_turns) {
  const Cell origin = cell_at(board, 0, 0);
  const int step = 2 * determinant(f, h) / determinant(f, g);
  int doubled =
      2 * determinant(h, g) / determinant(f, g) * (i - origin[f]) - step * origin[g] + 2 * origin[h];
  if (wrap != 0)
    doubled = modulo(doubled + half_turns * wrap, wrap % 2 == 1 && step % 2 != 0 ? wrap : 2 * wrap);
  const int residue = modulo(doubled, std::abs(step));
  return {{h, step, residue}, (doubled - residue) / step};
}

// The line at a place of a view, or −1 for a gap or a line that is off the grid.
int line_at(Board board, int wrap, LineView view, int place) {
  int doubled = view.step * place + view.residue;
  if (wrap != 0) doubled = modulo(doubled % 2 != 0 && wrap % 2 == 1 ? doubled + wrap : doubled, 2 * wrap);
  return doubled % 2 == 0 && doubled >= 0 && doubled / 2 < board.lines(view.family) ? doubled / 2 : -1;
}

// A run whose views have not been laid out yet.
struct PlannedRun {
  int first_line = 0;
  int length = 0;
  std::array<ViewPlace, 2> starts{};
};

PlannedRun plan_run(Board board, const SwapPlan& plan, int lanes, int f, int i, int g, int half_turns) {
  const auto wrap = static_cast<int>(plan.shape.wrap);
  const auto [cell, cells] = strand_of(board, f, i, 0);
  const int end = cell[g] + kStep[f][g] * (cells - 1);
  const int first = wrap != 0 ? 0 : std::min(cell[g], end) / lanes * lanes;
  const int last = wrap != 0 ? wrap - 1 : std::max(cell[g], end);
  PlannedRun run = {plan.family_start[g] + first, (last - first) / lanes * lanes + lanes};
  int h = -1;
  for (ViewPlace& start : run.starts) {
    for (++h; h == f || h == g;) ++h;
    start = view_for(board, wrap, f, i, g, h, half_turns);
    start.place += first;
  }
  return run;
}

std::vector<PlannedRun> plan_runs(Board board, const SwapPlan& plan, int lanes, int runs_per_line) {
  std::vector<PlannedRun> runs(plan.lines.size() * runs_per_line);
  for (int f = 0; f < kFamilies; ++f) {
    for (int i = 0; i < board.lines(f); ++i) {
      PlannedRun* run = &runs[static_cast<size_t>(plan.family_start[f] + i) * runs_per_line];
      for (int g = 0; g < kFamilies; ++g) {
        if (g != f) *run++ = plan_run(board, plan, lanes, f, i, g, 0);
      }
      if (plan.shape.lines_meet_twice && f >= kDiagonals) *run = plan_run(board, plan, lanes, f, i, f ^ 1, 1);
    }
  }
  return runs;
}

}  // namespace

SwapViews::SwapViews(Board board, int lanes)
    : plan(board, lanes),
      places(plan.family_start[kFamilies]),
      runs_per_line(plan.shape.lines_meet_twice ? 4 : 3) {
  const std::vector<PlannedRun> planned = plan_runs(board, plan, lanes, runs_per_line);
  struct Span {
    int first = INT_MAX, last = INT_MIN, origin = 0;
  };
  std::map<LineView, Span> spans;
  for (const PlannedRun& run : planned) {
    if (run.length == 0) continue;
    for (const auto [view, place] : run.starts) {
      Span& span = spans[view];
      span = {std::min(span.first, place), std::max(span.last, place + run.length)};
    }
  }

  std::vector<std::vector<int>> by_line(plan.lines.size());
  for (int line = 0; line < places; ++line) by_line[line] = {line};
  for (auto& [view, span] : spans) {
    span.origin = places - span.first;
    for (int place = span.first; place < span.last; ++place, ++places) {
      if (const int line = line_at(board, static_cast<int>(plan.shape.wrap), view, place); line >= 0)
        by_line[plan.family_start[view.family] + line].push_back(places);
    }
  }

  for (const auto& [first_line, length, starts] : planned) {
    const auto place_of = [&](ViewPlace start) { return spans[start.view].origin + start.place; };
    runs.push_back({first_line, length, place_of(starts[0]), place_of(starts[1])});
  }
  for (const std::vector<int>& own : by_line)
    places_per_line = std::max(places_per_line, static_cast<int>(own.size()));
  for (std::vector<int>& own : by_line) {
    own.resize(places_per_line, own.front());
    places_of_lines.insert(places_of_lines.end(), own.begin(), own.end());
  }
}

}  // namespace peaceable
