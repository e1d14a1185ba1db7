#include <fmt/format.h>

#include <cmath>
#include <set>

#include "peaceable/publish/table.hpp"

namespace peaceable {
namespace {

constexpr double kLeft = 70;
constexpr double kRight = 780;
constexpr double kTop = 44;
constexpr double kBottom = 370;

// Series differ in shape as well as colour.
struct Series {
  const char* name;
  const char* colour;
  const char* marker;
};

constexpr std::array<Series, 5> kSeries = {{{"odd torus", "#0b5fa5", "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0"},
                                            {"even torus", "#c2570c", "m-3-3h6v6h-6z"},
                                            {"grid", "#2b7a3d", "m0-4l4 7h-8z"},
                                            {"stripe pattern", "#7a3ea1", "m0-4l4 4l-4 4l-4-4z"},
                                            {"published", "#333333", "m-4-4l8 8m0-8l-8 8"}}};
constexpr int kPublishedSeries = 4;

int series_of(Board board) { return board.odd_torus() ? 0 : 1 + static_cast<int>(board.kind); }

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

std::string marker(int series, double x, double y) {
  return fmt::format("<path d=\"M{0:.1f} {1:.1f}{2}\" fill=\"{3}\" stroke=\"{3}\"/>\n", x, y,
                     kSeries[series].marker, kSeries[series].colour);
}

std::string label(double x, double y, const char* anchor, const std::string& text) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor, text);
}

std::string level(double y, const char* style) {
  return fmt::format("<path d=\"M{} {:.1f}H{}\" {}/>\n", kLeft, y, kRight, style);
}

}  // namespace

std::string plot_density(const std::vector<TableRow>& rows) {
  struct Point {
    int series;
    int n;
    double density;
  };
  std::vector<Point> points;
  std::set<int> shown;
  std::set<double> densities;
  std::set<int> sizes;
  for (const TableRow& row : rows) {
    if (row.published)
      points.push_back({kPublishedSeries, row.board.n, density(row.board, row.published->value)});
    points.push_back({series_of(row.board), row.board.n, density(row.board, row.value())});
  }
  for (const Point& point : points) {
    shown.insert(point.series);
    densities.insert(point.density);
    sizes.insert(point.n);
  }
  constexpr double kArgyle = 1.0 / 12;
  if (shown.contains(0) || points.empty()) densities.insert(kArgyle);
  if (points.empty()) sizes.insert(0);
  const Axis across(*sizes.begin(), *sizes.rbegin(), 1);
  const Axis up(*densities.begin(), *densities.rbegin(), 0.001);

  std::string svg =
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 800 420\" width=\"800\" height=\"420\" "
      "font-family=\"sans-serif\" font-size=\"13\">\n<rect width=\"800\" height=\"420\" fill=\"#fff\"/>\n";
  for (int i = 0; i <= up.ticks(); ++i) {
    const double y = up.place(up.low + i * up.tick, kBottom, kTop);
    svg += level(y, R"(stroke="#ddd")") +
           label(kLeft - 8, y + 4, "end", fmt::format("{:.3f}", up.low + i * up.tick));
  }
  for (int i = 0; i <= across.ticks(); ++i) {
    const double n = across.low + i * across.tick;
    svg += label(across.place(n, kLeft, kRight), kBottom + 20, "middle", fmt::format("{:.0f}", n));
  }
  svg += label((kLeft + kRight) / 2, kBottom + 40, "middle", "n") + label(8, 24, "start", "value / n²");
  if (shown.contains(0)) {
    const double y = up.place(kArgyle, kBottom, kTop);
    svg += level(y, R"(stroke="#666" stroke-dasharray="5 4")") +
           label(kRight, y + 15, "end", "1/12, the argyle");
  }
  double x = 150;
  for (const int series : shown) {
    svg += marker(series, x, 20) + label(x + 10, 24, "start", kSeries[series].name);
    x += 128;
  }
  for (const Point& point : points) {
    svg += marker(point.series, across.place(point.n, kLeft, kRight), up.place(point.density, kBottom, kTop));
  }
  return svg + "</svg>\n";
}

}  // namespace peaceable
