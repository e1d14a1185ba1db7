#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>

#include "peaceable/constructions/bands.hpp"
#include "peaceable/publish/table.hpp"

namespace peaceable {
namespace {

constexpr double kLeft = 70;
constexpr double kRight = 645;
constexpr double kTop = 44;
constexpr double kBottom = 600;

// Series differ in shape as well as colour.
struct Series {
  const char* name;
  const char* colour;
  const char* marker;
};

constexpr std::array<Series, 6> kSeries = {{{"odd torus", "#0b5fa5", "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0"},
                                            {"prime n", "#d11a4b", "m0 3l3-5h-6z"},
                                            {"even torus", "#c2570c", "m-3-3h6v6h-6z"},
                                            {"grid", "#2b7a3d", "m0-4l4 7h-8z"},
                                            {"stripe pattern", "#7a3ea1", "m0-4l4 4l-4 4l-4-4z"},
                                            {"published", "#333333", "m-4-4l8 8m0-8l-8 8"}}};
constexpr int kPublishedSeries = 5;

int series_of(Board board) {
  if (!board.odd_torus()) return 2 + static_cast<int>(std::min(board.kind, Kind::kStripes));
  int divisor = 3;
  while (divisor < board.n && board.n % divisor != 0) divisor += 2;
  return divisor == board.n ? 1 : 0;
}

// A density that is ruled across the plot, and named beside it.
struct Level {
  double density;
  std::string name;
  const char* style;
};

// The multiples of a modulus form a band, at the density of its pattern or of its lift. Bands that lie too
// close for a label each share the first one's.
std::vector<Level> band_levels() {
  constexpr int kLastModulus = 41;  // later bands have too few boards to be seen
  constexpr double kLabelHeight = 0.0008;
  std::multimap<double, int, std::greater<>> bands;
  for (const Band& band : shipped_bands()) {
    if (band.modulus() > 1 && band.modulus() <= kLastModulus) bands.emplace(band.density(), band.modulus());
  }
  for (const int n : {13, 37})
    bands.emplace(density({Kind::kTorus, n}, published({Kind::kTorus, n}).value().value), n);
  std::vector<Level> levels;
  size_t named = 0;
  for (const auto& [height, modulus] : bands) {
    if (levels.empty() || levels[named].density - height > kLabelHeight) named = levels.size();
    levels.push_back({height, "", R"(stroke="#0b5fa5" stroke-opacity="0.2" stroke-width="2")"});
    levels[named].name += fmt::format("{} {}", levels[named].name.empty() ? "multiples of" : ",", modulus);
  }
  return levels;
}

std::vector<Level> levels_for(const std::vector<TableRow>& rows) {
  if (!rows.empty() && std::ranges::none_of(rows, [](const TableRow& row) { return row.board.odd_torus(); }))
    return {};
  const double floor = bands_for(1).at(0).density();
  const double ceiling = static_cast<double>(kOddTorusCeiling) / kCeilingUnit;
  std::vector<Level> levels = band_levels();
  levels.insert(levels.end(), {{ceiling, fmt::format("proved ceiling {:.4f}", ceiling), R"(stroke="#222")"},
                               {floor, fmt::format("proved floor {:.4f}", std::floor(1e4 * floor) / 1e4),
                                R"(stroke="#222")"},
                               {1.0 / 12, "1/12, the argyle", R"(stroke="#666" stroke-dasharray="5 4")"}});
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

std::string marker(int series, double x, double y, const std::string& title) {
  return fmt::format(
      "<path d=\"M{0:.1f} {1:.1f}{2}\" fill=\"{3}\" stroke=\"{3}\"><title>{4}</title></path>\n", x, y,
      kSeries[series].marker, kSeries[series].colour, title);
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
    Board board;
    int value;
  };
  std::vector<Point> points;
  std::set<int> shown;
  std::set<double> densities;
  std::set<int> sizes;
  for (const TableRow& row : rows) {
    if (row.published) points.push_back({kPublishedSeries, row.board, row.published->value});
    points.push_back({series_of(row.board), row.board, row.value()});
  }
  for (const Point& point : points) {
    shown.insert(point.series);
    densities.insert(density(point.board, point.value));
    sizes.insert(point.board.n);
  }
  const std::vector<Level> levels = levels_for(rows);
  for (const Level& line : levels) densities.insert(line.density);
  if (points.empty()) sizes.insert(0);
  const Axis across(*sizes.begin(), *sizes.rbegin(), 1);
  const Axis up(*densities.begin(), *densities.rbegin(), 0.001);

  std::string svg =
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 850 650\" width=\"850\" height=\"650\" "
      "font-family=\"sans-serif\" font-size=\"13\">\n<rect width=\"850\" height=\"650\" fill=\"#fff\"/>\n";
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
  for (const Level& line : levels) {
    const double y = up.place(line.density, kBottom, kTop);
    svg += level(y, line.style) + (line.name.empty() ? "" : label(kRight + 6, y + 4, "start", line.name));
  }
  double x = 110;
  for (const int series : shown) {
    svg += marker(series, x, 20, kSeries[series].name) + label(x + 10, 24, "start", kSeries[series].name);
    x += 115;
  }
  for (const auto& [series, board, value] : points) {
    svg += marker(
        series, across.place(board.n, kLeft, kRight), up.place(density(board, value), kBottom, kTop),
        fmt::format("{}{}: {}", series == kPublishedSeries ? "published, " : "", board_name(board), value));
  }
  return svg + "</svg>\n";
}

}  // namespace peaceable
