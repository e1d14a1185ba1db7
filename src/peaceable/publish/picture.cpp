#include "peaceable/publish/picture.hpp"

#include <fmt/format.h>

#include <cmath>

#include "peaceable/errors.hpp"
#include "peaceable/publish/latex.hpp"

namespace peaceable {
namespace {

// The board is mid-toned, so that both armies stand out in grey print too.
constexpr uint32_t kBoard = 0x8fa6b8;
constexpr uint32_t kLightSquare = 0xa3b7c6;
constexpr uint32_t kBlack = 0x14181c;
constexpr uint32_t kWhite = 0xffffff;
constexpr int kMaxDiscSide = 40;
constexpr double kDiscRadius = 0.38;
constexpr double kRim = 0.05;

uint32_t colour_of(Queen queen) { return queen == Queen::kBlack ? kBlack : kWhite; }

// Calls visit(column, length) for each run of this army in a row, or for each queen if they are discs.
template <class Visit>
void for_each_run(const Placement& placement, int row, Queen army, const Visit& visit) {
  for (int column = 0; column < placement.n; ++column) {
    if (placement.at(row, column) != army) continue;
    const int first = column;
    while (placement.n > kMaxDiscSide && column + 1 < placement.n && placement.at(row, column + 1) == army)
      ++column;
    visit(first, column + 1 - first);
  }
}

std::string svg_queens(const Placement& placement) {
  const bool discs = placement.n <= kMaxDiscSide;
  std::string svg;
  for (const Queen army : {Queen::kBlack, Queen::kWhite}) {
    svg += discs ? fmt::format("<g fill=\"#{:06x}\" stroke=\"#{:06x}\" stroke-width=\"{}\">\n",
                               colour_of(army), kBlack, kRim)
                 : fmt::format("<g fill=\"#{:06x}\" shape-rendering=\"crispEdges\">\n", colour_of(army));
    for (int r = 0; r < placement.n; ++r) {
      std::string row;
      for_each_run(placement, r, army, [&](int c, int length) {
        row += discs ? fmt::format(R"(<circle cx="{}.5" cy="{}.5" r="{}"/>)", c, r, kDiscRadius)
                     : fmt::format("M{0} {1}h{2}v1h-{2}z", c, r, length);
      });
      if (!row.empty()) svg += discs ? row + "\n" : "<path d=\"" + row + "\"/>\n";
    }
    svg += "</g>\n";
  }
  return svg;
}

// `cover` parts of `top` over `bottom`.
double blend(double bottom, double top, double cover) {
  return bottom + (top - bottom) * std::clamp(cover, 0.0, 1.0);
}

}  // namespace

std::string draw_text(const Placement& placement) {
  std::string text;
  for (int r = 0; r < placement.n; ++r) {
    for (int c = 0; c < placement.n; ++c) {
      if (c > 0 && placement.n <= kMaxDiscSide) text += ' ';
      text += static_cast<char>(placement.at(r, c));
    }
    text += '\n';
  }
  return text;
}

std::string svg_opening(int n, double height) {
  const int width = n * std::clamp(800 / n, 1, 60);
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {} {:g}\" width=\"{}\" height=\"{:g}\">\n", n,
      height, width, width * height / n);
}

std::string svg_board(const Placement& placement) {
  const int n = placement.n;
  std::string svg = fmt::format("<rect width=\"{0}\" height=\"{0}\" fill=\"#{1:06x}\"/>\n", n, kBoard);
  if (n <= kMaxDiscSide) {
    svg += fmt::format("<path fill=\"#{:06x}\" d=\"", kLightSquare);
    for (int r = 0; r < n; ++r) {
      for (int c = r % 2; c < n; c += 2) svg += fmt::format("M{} {}h1v1h-1z", c, r);
    }
    svg += "\"/>\n";
  }
  return svg + svg_queens(placement);
}

std::string svg_changes(const Placement& before, const Placement& after) {
  Placement arrivals(after.n);
  std::array<std::string, 2> cleared;  // dark squares, and light ones
  for (int r = 0; r < after.n; ++r) {
    for (int c = 0; c < after.n; ++c) {
      if (before.at(r, c) == after.at(r, c)) continue;
      arrivals.at(r, c) = after.at(r, c);
      if (before.at(r, c) != Queen::kNone)
        cleared[after.n <= kMaxDiscSide && (r + c) % 2 == 0 ? 1 : 0] += fmt::format("M{} {}h1v1h-1z", c, r);
    }
  }
  std::string svg;
  for (size_t i = 0; i < cleared.size(); ++i) {
    if (cleared[i].empty()) continue;
    svg += fmt::format("<path fill=\"#{:06x}\" shape-rendering=\"crispEdges\" d=\"{}\"/>\n",
                       i == 0 ? kBoard : kLightSquare, cleared[i]);
  }
  return svg + svg_queens(arrivals);
}

std::string draw_svg(const Placement& placement) {
  return svg_opening(placement.n, placement.n) + svg_board(placement) + "</svg>\n";
}

std::string draw_tikz(const Placement& placement) {
  constexpr int kMaxTikzSide = 512;
  const int n = placement.n;
  if (n > kMaxTikzSide)
    throw InputError(fmt::format("TeX has no room for a board past n = {}: use PNG or SVG", kMaxTikzSide));
  const bool discs = n <= kMaxDiscSide;
  const double cell = std::min(8.0, 120.0 / n);  // millimetres
  std::string tikz = fmt::format("\\begin{{tikzpicture}}[x={0:.4f}mm, y=-{0:.4f}mm, line width={1:.4f}mm]\n",
                                 cell, kRim * cell);
  for (const auto& [name, colour] :
       {std::pair{"board", kBoard}, {"light", kLightSquare}, {"B", kBlack}, {"W", kWhite}}) {
    tikz += fmt::format("\\definecolor{{pq{}}}{{HTML}}{{{:06X}}}\n", name, colour);
  }
  tikz += fmt::format("\\fill[pqboard] (0,0) rectangle ({0},{0});\n", n);
  for (int r = 0; r < n; ++r) {
    if (discs && r % 2 < n) {
      tikz += "\\fill[pqlight]";
      for (int c = r % 2; c < n; c += 2) tikz += fmt::format(" ({},{}) rectangle +(1,1)", c, r);
      tikz += ";\n";
    }
    for (const Queen army : {Queen::kBlack, Queen::kWhite}) {
      std::string row;
      for_each_run(placement, r, army, [&](int c, int length) {
        row += discs ? fmt::format(" ({}.5,{}.5) circle ({})", c, r, kDiscRadius)
                     : fmt::format(" ({},{}) rectangle +({},1)", c, r, length);
      });
      if (!row.empty())
        tikz +=
            fmt::format("\\path[fill=pq{}{}]{};\n", static_cast<char>(army), discs ? ", draw=pqB" : "", row);
    }
  }
  return latex_file("\\usepackage{tikz}", tikz + "\\end{tikzpicture}%\n");
}

Pixels draw_pixels(const Placement& placement) {
  const int n = placement.n;
  const bool discs = n <= kMaxDiscSide;
  const int cell = std::clamp(1024 / n, 1, 80);
  Pixels pixels = {n * cell, n * cell, {}};
  pixels.rgb.reserve(size_t{3} * pixels.width * pixels.height);
  for (int y = 0; y < pixels.height; ++y) {
    for (int x = 0; x < pixels.width; ++x) {
      const Queen queen = placement.at(y / cell, x / cell);
      const uint32_t square = discs && (y / cell + x / cell) % 2 == 0 ? kLightSquare : kBoard;
      // How far inside the disc's edge the pixel lies.
      const double depth =
          discs ? kDiscRadius * cell - std::hypot(x % cell + 0.5 - cell / 2.0, y % cell + 0.5 - cell / 2.0)
                : 2.0 * cell;
      for (const unsigned shift : {16U, 8U, 0U}) {
        double channel = square >> shift & 0xffU;
        if (queen != Queen::kNone) {
          channel = blend(channel, kBlack >> shift & 0xffU, depth + kRim * cell / 2 + 0.5);
          channel = blend(channel, colour_of(queen) >> shift & 0xffU, depth - kRim * cell / 2 + 0.5);
        }
        pixels.rgb.push_back(static_cast<uint8_t>(channel));
      }
    }
  }
  return pixels;
}

}  // namespace peaceable
