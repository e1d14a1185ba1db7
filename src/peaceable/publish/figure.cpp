#include "peaceable/publish/figure.hpp"

#include <fmt/format.h>

#include <array>

#include "peaceable/publish/latex.hpp"

namespace peaceable {
namespace {

std::string svg_of(const Figure& figure) {
  std::string svg;
  for (const auto& [from, to, colour, is_dashed] : figure.lines) {
    svg +=
        fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" stroke=\"#{:06x}\"{}/>\n", from.x, from.y, to.x,
                    to.y, colour, is_dashed ? fmt::format(" stroke-dasharray=\"{}\"", Figure::kDash) : "");
  }
  for (const auto& [centre, corners, colour, is_filled, title] : figure.marks) {
    svg += fmt::format("<path d=\"M{:.1f} {:.1f}m", centre.x, centre.y);
    Figure::Point last = {0, 0};
    for (const Figure::Point corner : corners) {
      svg += fmt::format(" {:.3g} {:.3g}", corner.x - last.x, corner.y - last.y);
      last = corner;
    }
    svg += fmt::format("z\" fill=\"{}\" stroke=\"#{:06x}\"><title>{}</title></path>\n",
                       is_filled ? fmt::format("#{:06x}", colour) : "none", colour, title);
  }
  for (const auto& [place, anchor, text] : figure.labels) {
    svg += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", place.x, place.y,
                       std::array{"start", "middle", "end"}.at(anchor), text);
  }
  return svg;
}

std::string tikz_colour(uint32_t colour) {
  return fmt::format("{{rgb,255:red,{};green,{};blue,{}}}", colour >> 16U, colour >> 8U & 255U,
                     colour & 255U);
}

// The labels' one character outside ASCII.
std::string tex_text(std::string text) {
  constexpr std::string_view kSquared = "²";
  if (const size_t place = text.find(kSquared); place != std::string::npos)
    text.replace(place, kSquared.size(), "$^2$");
  return text;
}

// It fits the text of an article.
std::string tikz_of(const Figure& figure) {
  std::string tikz = fmt::format(
      "\\noindent\\begin{{tikzpicture}}[x=0.4pt, y=-0.4pt, line width=0.4pt, inner sep=0pt, font=\\tiny]\n"
      "\\useasboundingbox (0,0) rectangle ({},{});\n",
      Figure::kWidth, figure.height);
  for (const auto& [from, to, colour, is_dashed] : figure.lines) {
    tikz += fmt::format("\\draw[draw={}{}] ({:.1f},{:.1f}) -- ({:.1f},{:.1f});\n", tikz_colour(colour),
                        is_dashed ? ", dashed" : "", from.x, from.y, to.x, to.y);
  }
  for (const auto& [centre, corners, colour, is_filled, title] : figure.marks) {
    tikz += fmt::format("\\draw[draw={}, fill={}]", tikz_colour(colour),
                        is_filled ? tikz_colour(colour) : "none");
    for (const Figure::Point corner : corners)
      tikz += fmt::format(" ({:.1f},{:.1f}) --", centre.x + corner.x, centre.y + corner.y);
    tikz += " cycle;\n";
  }
  for (const auto& [place, anchor, text] : figure.labels) {
    tikz += fmt::format("\\node[anchor={}] at ({:.1f},{:.1f}) {{{}}};\n",
                        std::array{"base west", "base", "base east"}.at(anchor), place.x, place.y,
                        tex_text(text));
  }
  return tikz + "\\end{tikzpicture}\\par\n";
}

}  // namespace

std::string figures_svg(const std::vector<Figure>& figures) {
  std::string body;
  int height = 0;
  for (const Figure& figure : figures) {
    body += fmt::format("<g transform=\"translate(0 {})\">\n{}</g>\n", height, svg_of(figure));
    height += figure.height;
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {0} {1}\" width=\"{0}\" height=\"{1}\" "
      "font-family=\"sans-serif\" font-size=\"{2}\">\n<rect width=\"{0}\" height=\"{1}\" "
      "fill=\"#fff\"/>\n{3}</svg>\n",
      Figure::kWidth, height, Figure::kFontSize, body);
}

std::string figures_tikz(const std::vector<Figure>& figures) {
  std::string body;
  for (const Figure& figure : figures) body += tikz_of(figure);
  return latex_file("\\usepackage{tikz}", body);
}

}  // namespace peaceable
