#include "peaceable/publish/plot.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>

#include "peaceable/constructions/bands.hpp"
#include "peaceable/publish/plot_style.hpp"

namespace peaceable {
namespace {

constexpr uint32_t kPaleBlue = 0xa9c7e0;

enum class Plot { kOddTori, kEvenTori, kGrids, kPatterns, kOtherBoards, kMoreArmies };

Plot plot_of(Board board) {
  if (board.is_general()) return board.armies == 2 ? Plot::kOtherBoards : Plot::kMoreArmies;
  if (board.is_pattern()) return Plot::kPatterns;
  return board.surface == Surface::kGrid ? Plot::kGrids
         : board.odd_torus()             ? Plot::kOddTori
                                         : Plot::kEvenTori;
}

// Of the square with as many cells.
double side_of(Board board) { return std::sqrt(static_cast<double>(board.rows) * board.columns); }

const Series kOddTorusSeries = {
    "odd torus", 0x0b5fa5, {{-1, -1.7}, {1, -1.7}, {2, 0}, {1, 1.7}, {-1, 1.7}, {-2, 0}}};
const Series kPrimeSeries = {"prime n", 0xd11a4b, {{0, 3}, {-3, -2}, {3, -2}}};
const Series kEvenTorusSeries = {"even torus", 0xc2570c, {{-2, -2}, {2, -2}, {2, 2}, {-2, 2}}};
const Series kGridSeries = {"grid", 0x2b7a3d, {{0, -3}, {3, 2}, {-3, 2}}};
const Series kPatternSeries = {"stripe pattern", 0x7a3ea1, {{0, -3}, {3, 0}, {0, 3}, {-3, 0}}};
const Series kPublishedSeries = {"published", 0x555555, {{0, -6}, {6, 0}, {0, 6}, {-6, 0}}, false};

const Series kMoebiusSeries = {"moebius", 0x2b7a3d, kGridSeries.corners};
const Series kKleinSeries = {"klein", 0x0b5fa5, kEvenTorusSeries.corners};
const Series kProjectiveSeries = {"projective", 0xd11a4b, kPrimeSeries.corners};
const Series kOtherSeries = {"other board", 0x7a3ea1, kPatternSeries.corners};
const Series kArmiesSeries = {"more armies", 0x7a3ea1, kEvenTorusSeries.corners};

const Series& general_series(Board board) {
  if (board.armies > 2) return kArmiesSeries;
  switch (board.is_square() ? board.surface : Surface::kLines) {
    case Surface::kMoebius: return kMoebiusSeries;
    case Surface::kKlein: return kKleinSeries;
    case Surface::kProjective: return kProjectiveSeries;
    default: return kOtherSeries;
  }
}

const Series& series_of(Board board) {
  if (board.is_general()) return general_series(board);
  int divisor = 3;
  while (divisor < board.side() && board.side() % divisor != 0) divisor += 2;
  switch (plot_of(board)) {
    case Plot::kOddTori: return divisor == board.side() ? kPrimeSeries : kOddTorusSeries;
    case Plot::kEvenTori: return kEvenTorusSeries;
    case Plot::kGrids: return kGridSeries;
    default: return kPatternSeries;
  }
}

// A density that is ruled across the plot, and named beside it. A solid black line holds at every n. A dashed
// one is about the limit, so small boards may cross it.
struct Level {
  double density;
  std::string name;
  uint32_t colour = kInk;
  bool is_dashed = true;
};

// The multiples of a modulus form a band, at the density of its pattern or of its lift. Bands that lie too
// close for a label each share the first one's.
std::vector<Level> band_levels() {
  constexpr int kLastModulus = 41;  // later bands have too few boards to be seen
  constexpr double kLeastGap = 0.0008;
  std::multimap<double, int, std::greater<>> bands;
  for (const Band& band : shipped_bands()) {
    if (band.modulus() > 1 && band.modulus() <= kLastModulus) bands.emplace(band.density(), band.modulus());
  }
  for (const int n : {13, 37})
    bands.emplace(density({Surface::kTorus, n}, published({Surface::kTorus, n}).value().value), n);
  std::vector<Level> levels;
  size_t named = 0;
  for (const auto& [height, modulus] : bands) {
    if (levels.empty() || levels[named].density - height > kLeastGap) named = levels.size();
    levels.push_back({height, "", kPaleBlue, false});
    levels[named].name += fmt::format("{} {}", levels[named].name.empty() ? "multiples of" : ",", modulus);
  }
  return levels;
}

// The plot's reference lines, from the highest down.
std::vector<Level> levels_of(Plot plot) {
  if (plot == Plot::kEvenTori) return {{(2 - std::sqrt(3.0)) / 2, "limit 0.13397 (Harries)"}};
  if (plot == Plot::kGrids) {
    const double ceiling = static_cast<double>(kGridCeiling) / kCeilingUnit;
    return {{ceiling, fmt::format("lim sup at most {:.4f}", ceiling)}, {7.0 / 48, "lim inf at least 7/48"}};
  }
  if (plot != Plot::kOddTori) return {};
  const double floor = bands_for(1).at(0).density();
  const double ceiling = static_cast<double>(kOddTorusCeiling) / kCeilingUnit;
  std::vector<Level> levels = band_levels();
  levels.insert(levels.end(), {{ceiling, fmt::format("proved ceiling {:.4f}", ceiling), kInk, false},
                               {floor, fmt::format("lim inf at least {:.4f}", std::floor(1e4 * floor) / 1e4)},
                               {1.0 / 12, "limit of the argyle, 1/12", 0x888888}});
  std::ranges::sort(levels, std::greater(), &Level::density);
  return levels;
}

// An axis that ends on round ticks.
struct Axis {
  double low, high, tick;

  Axis(double least, double most, double smallest_tick) : tick(smallest_tick) {
    for (int i = 0; (most - least) / tick > 9; ++i) tick *= i % 3 == 1 ? 2.5 : 2;
    low = std::floor(least / tick) * tick;
    high = (std::floor(most / tick) + 1) * tick;
  }

  int ticks() const { return static_cast<int>(std::lround((high - low) / tick)); }
  double place(double x, double from, double to) const {
    return from + (to - from) * (x - low) / (high - low);
  }
};

struct Dot {
  const Series* series;
  Board board;
  int value;
};

void draw_axes(Figure& figure, const Axis& across, const Axis& up, const char* across_name) {
  const double bottom = figure.height - kBottomMargin;
  for (int i = 0; i <= up.ticks(); ++i) {
    const double y = up.place(up.low + i * up.tick, bottom, kTop);
    figure.lines.push_back({{kLeft, y}, {kRight, y}, kRuling});
    figure.labels.push_back(
        {{kLeft - 8, y + kToBaseline}, Figure::Label::kEnd, fmt::format("{:.3f}", up.low + i * up.tick)});
  }
  for (int i = 0; i <= across.ticks(); ++i) {
    const double n = across.low + i * across.tick;
    figure.labels.push_back(
        {{across.place(n, kLeft, kRight), bottom + 20}, Figure::Label::kMiddle, fmt::format("{:.0f}", n)});
  }
  figure.labels.push_back({{(kLeft + kRight) / 2, bottom + 38}, Figure::Label::kMiddle, across_name});
  figure.labels.push_back({{8, 28}, Figure::Label::kStart, "value / n²"});
}

// A label that would touch the one above moves down, and a stroke leads to it.
void draw_levels(Figure& figure, const std::vector<Level>& levels, const Axis& up) {
  double label_y = 0;
  for (const auto& [density, name, colour, is_dashed] : levels) {
    const double y = up.place(density, figure.height - kBottomMargin, kTop);
    figure.lines.push_back({{kLeft, y}, {kRight, y}, colour, is_dashed});
    if (name.empty()) continue;
    label_y = std::max(y, label_y + kLabelHeight);
    figure.lines.push_back({{kRight, y}, {kRight + 18, label_y}, colour});
    figure.labels.push_back({{kRight + 22, label_y + kToBaseline}, Figure::Label::kStart, name});
  }
}

Figure draw_plot(Plot plot, const std::vector<Dot>& dots) {
  const std::vector<Level> levels = levels_of(plot);
  std::set<double> densities;
  std::set<double> sizes;
  std::map<std::string, const Series*> legend;
  for (const auto& [series, board, value] : dots) {
    legend[series->name] = series;
    densities.insert(density(board, value));
    sizes.insert(side_of(board));
  }
  for (const Level& level : levels) densities.insert(level.density);
  if (dots.empty()) sizes.insert(0);
  if (densities.empty()) densities.insert(0);
  const Axis across(*sizes.begin(), *sizes.rbegin(), 1);
  const Axis up(*densities.begin(), *densities.rbegin(), 0.001);

  Figure figure = {plot == Plot::kOddTori ? 650 : 400};
  draw_axes(figure, across, up, plot == Plot::kPatterns ? "arcs" : "n");
  draw_levels(figure, levels, up);
  double x = 130;
  for (const auto& [name, series] : legend) {
    figure.marks.push_back(series->mark({x, 28 - kToBaseline}, name));
    figure.labels.push_back({{x + 12, 28}, Figure::Label::kStart, name});
    x += 125;
  }
  for (const auto& [series, board, value] : dots) {
    figure.marks.push_back(series->mark(
        {across.place(side_of(board), kLeft, kRight),
         up.place(density(board, value), figure.height - kBottomMargin, kTop)},
        fmt::format("{}{}: {}", series == &kPublishedSeries ? "published, " : "", board_name(board), value)));
  }
  return figure;
}

}  // namespace

std::vector<Figure> density_plots(const std::vector<TableRow>& rows) {
  std::map<Plot, std::vector<Dot>> plots;
  for (const TableRow& row : rows) {
    std::vector<Dot>& dots = plots[plot_of(row.board)];
    if (row.value() == 0) continue;  // it would flatten the rest
    if (row.published) dots.push_back({&kPublishedSeries, row.board, row.published->value});
    dots.push_back({&series_of(row.board), row.board, row.value()});
  }
  if (plots.empty()) plots.try_emplace(Plot::kOddTori);
  std::vector<Figure> figures;
  figures.reserve(plots.size());
  for (const auto& [plot, dots] : plots) figures.push_back(draw_plot(plot, dots));
  return figures;
}

}  // namespace peaceable
