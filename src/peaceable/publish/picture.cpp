#include "peaceable/publish/picture.hpp"

#include <fmt/format.h>

#include "peaceable/errors.hpp"
#include "peaceable/publish/latex.hpp"
#include "peaceable/publish/picture_layout.hpp"

namespace peaceable {
namespace {

// Calls visit(column, length) for each run of this army in a row, or for each queen if they are to be apart.
template <class Visit>
void for_each_run(const PictureLayout& layout, int row, int army, bool apart, const Visit& visit) {
  const int length = layout.row_length(row);
  for (int column = 0; column < length; ++column) {
    if (layout.army_at(row, column) != army) continue;
    const int first = column;
    while (!apart && column + 1 < length && layout.army_at(row, column + 1) == army) ++column;
    visit(first, column + 1 - first);
  }
}

// Those of the whole rows, and then of the short one if there is one: (top, width, height).
std::vector<std::array<int, 3>> rectangles_of(const PictureLayout& layout) {
  const int last = layout.row_length(layout.rows - 1);
  if (last == layout.columns) return {{0, layout.columns, layout.rows}};
  return {{0, layout.columns, layout.rows - 1}, {layout.rows - 1, last, 1}};
}

std::string svg_letters(const PictureLayout& layout, int army) {
  std::string svg = fmt::format(
      R"svg(<g fill="#{:06x}" transform="scale(0.1)" font-family="sans-serif" font-weight="bold" font-size="{}" text-anchor="middle">)svg",
      letter_colour(army), layout.has_discs ? 5 : 8);
  for (int r = 0; r < layout.rows; ++r) {
    for_each_run(layout, r, army, true, [&](int c, int /*length*/) {
      svg += fmt::format(R"(<text x="{}" y="{:g}">{}</text>)", 10 * c + 5,
                         10 * r + (layout.has_discs ? 6.8 : 7.9), letter_of(army));
    });
  }
  return svg + "</g>\n";
}

std::string svg_queens(const PictureLayout& layout) {
  const bool discs = layout.has_discs;
  std::string svg;
  for (int army = 1; army <= layout.position.board.armies; ++army) {
    svg += discs ? fmt::format("<g fill=\"#{:06x}\" stroke=\"#{:06x}\" stroke-width=\"{}\">\n",
                               army_colour(army), kBlackColour, kRim)
                 : fmt::format("<g fill=\"#{:06x}\" shape-rendering=\"crispEdges\">\n", army_colour(army));
    for (int r = 0; r < layout.rows; ++r) {
      std::string row;
      for_each_run(layout, r, army, discs, [&](int c, int length) {
        row += discs ? fmt::format(R"(<circle cx="{}.5" cy="{}.5" r="{}"/>)", c, r, kDiscRadius)
                     : fmt::format("M{0} {1}h{2}v1h-{2}z", c, r, length);
      });
      if (!row.empty()) svg += discs ? row + "\n" : "<path d=\"" + row + "\"/>\n";
    }
    svg += "</g>\n";
    if (layout.has_letters) svg += svg_letters(layout, army);
  }
  return svg;
}

char symbol_of_army(const PictureLayout& layout, int army) {
  return layout.has_letters ? letter_of(army) : std::string_view(".BW")[army];
}

std::string tikz_row(const PictureLayout& layout, int r, double cell) {
  std::string tikz;
  const bool discs = layout.has_discs;
  if (discs && r % 2 < layout.row_length(r)) {
    tikz += "\\fill[pqlight]";
    for (int c = r % 2; c < layout.row_length(r); c += 2)
      tikz += fmt::format(" ({},{}) rectangle +(1,1)", c, r);
    tikz += ";\n";
  }
  for (int army = 1; army <= layout.position.board.armies; ++army) {
    const char symbol = symbol_of_army(layout, army);
    std::string row;
    for_each_run(layout, r, army, discs, [&](int c, int length) {
      row += discs ? fmt::format(" ({}.5,{}.5) circle ({})", c, r, kDiscRadius)
                   : fmt::format(" ({},{}) rectangle +({},1)", c, r, length);
    });
    if (row.empty()) continue;
    tikz += fmt::format("\\path[fill=pq{}{}]{};\n", symbol,
                        discs ? fmt::format(", draw=pq{}", symbol_of_army(layout, 1)) : "", row);
    if (!layout.has_letters) continue;
    tikz +=
        fmt::format("\\path[text={}, nodes={{scale={:.4f}, font=\\sffamily\\bfseries}}]",
                    letter_colour(army) == kWhiteColour ? "white" : "black", cell * (discs ? 0.14 : 0.22));
    for_each_run(layout, r, army, true, [&](int c, int /*length*/) {
      tikz += fmt::format(" ({}.5,{}.5) node {{{}}}", c, r, symbol);
    });
    tikz += ";\n";
  }
  return tikz;
}

}  // namespace

std::string draw_text(const Position& position) {
  const PictureLayout layout(position);
  // Rows of unequal length could not be read again.
  const int columns =
      layout.rows * layout.columns == position.board.cells() ? layout.columns : position.board.cells();
  const bool is_spaced = layout.has_discs && columns == layout.columns;
  std::string text;
  for (int cell = 0; cell < position.board.cells(); ++cell) {
    if (cell % columns > 0 && is_spaced) text += ' ';
    text += symbol_of_army(layout, position.cells[cell]);
    if ((cell + 1) % columns == 0) text += '\n';
  }
  return text;
}

std::string svg_opening(double width, double height, double margin) {
  const double scale = std::clamp(static_cast<int>(800 / (height > 1.1 * width ? height : width)), 1, 60);
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{0:g} {0:g} {1:g} {2:g}\" width=\"{3:g}\" "
      "height=\"{4:g}\">\n",
      0 - margin, width, height, scale * width, scale * height);
}

std::string svg_board(const Position& position) {
  const PictureLayout layout(position);
  std::string svg;
  if (layout.margin > 0)
    svg += fmt::format("<rect x=\"{0:g}\" y=\"{0:g}\" width=\"{1:g}\" height=\"{2:g}\" fill=\"#fff\"/>\n",
                       -layout.margin, layout.width(), layout.height());
  for (const auto [top, width, height] : rectangles_of(layout))
    svg += fmt::format("<rect {}width=\"{}\" height=\"{}\" fill=\"#{:06x}\"/>\n",
                       top > 0 ? fmt::format("y=\"{}\" ", top) : "", width, height, kBoardColour);
  if (layout.has_discs) {
    svg += fmt::format("<path fill=\"#{:06x}\" d=\"", kLightSquare);
    for (int r = 0; r < layout.rows; ++r) {
      for (int c = r % 2; c < layout.row_length(r); c += 2) svg += fmt::format("M{} {}h1v1h-1z", c, r);
    }
    svg += "\"/>\n";
  }
  for (const auto& polygon : layout.arrows) {
    svg += fmt::format(R"(<polygon fill="#{:06x}" points=")", kBlackColour);
    for (const auto [x, y] : polygon) svg += fmt::format("{:g},{:g} ", x, y);
    svg += "\"/>\n";
  }
  return svg + svg_queens(layout);
}

std::string svg_changes(const Placement& before, const Placement& after) {
  Position arrivals = position_of(after, Surface::kGrid);
  const PictureLayout layout(arrivals);
  std::array<std::string, 2> cleared;  // dark squares, and light ones
  for (int r = 0; r < after.n; ++r) {
    for (int c = 0; c < after.n; ++c) {
      if (before.at(r, c) == after.at(r, c)) {
        arrivals.at(r, c) = 0;
      } else if (before.at(r, c) != Queen::kNone) {
        cleared[layout.is_light(r, c) ? 1 : 0] += fmt::format("M{} {}h1v1h-1z", c, r);
      }
    }
  }
  std::string svg;
  for (size_t i = 0; i < cleared.size(); ++i) {
    if (cleared[i].empty()) continue;
    svg += fmt::format("<path fill=\"#{:06x}\" shape-rendering=\"crispEdges\" d=\"{}\"/>\n",
                       i == 0 ? kBoardColour : kLightSquare, cleared[i]);
  }
  return svg + svg_queens(layout);
}

std::string draw_svg(const Position& position) {
  const PictureLayout layout(position);
  return svg_opening(layout.width(), layout.height(), layout.margin) + svg_board(position) + "</svg>\n";
}

std::string draw_tikz(const Position& position) {
  const PictureLayout layout(position);
  const int most = layout.has_letters ? 128 : 512;
  if (layout.longer_side() > most)
    throw InputError(fmt::format("TeX has no room for {} past n = {}: use PNG or SVG",
                                 layout.has_letters ? "a lettered board" : "a board", most));
  const double cell = std::min(8.0, 120 / std::max(layout.width(), layout.height()));  // millimetres
  std::string tikz = fmt::format("\\begin{{tikzpicture}}[x={0:.4f}mm, y=-{0:.4f}mm, line width={1:.4f}mm]\n",
                                 cell, kRim * cell);
  const auto define = [&](const auto& name, uint32_t colour) {
    tikz += fmt::format("\\definecolor{{pq{}}}{{HTML}}{{{:06X}}}\n", name, colour);
  };
  define("board", kBoardColour);
  define("light", kLightSquare);
  for (int army = 1; army <= position.board.armies; ++army)
    define(symbol_of_army(layout, army), army_colour(army));
  for (const auto [top, width, height] : rectangles_of(layout))
    tikz += fmt::format("\\fill[pqboard] (0,{}) rectangle ({},{});\n", top, width, top + height);
  for (const auto& polygon : layout.arrows) {
    tikz += "\\fill";
    for (const auto [x, y] : polygon) tikz += fmt::format(" ({:.3f},{:.3f}) --", x, y);
    tikz += " cycle;\n";
  }
  for (int r = 0; r < layout.rows; ++r) tikz += tikz_row(layout, r, cell);
  return latex_file("\\usepackage{tikz}", tikz + "\\end{tikzpicture}%\n");
}

}  // namespace peaceable
