// Drawings made of lines, polygons and labels, as SVG and TikZ. Lengths are in pixels, and y runs down.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace peaceable {

struct Figure {
  static constexpr int kWidth = 850;
  static constexpr int kFontSize = 13;
  static constexpr int kDash = 5;  // and the gap after it

  struct Point {
    double x;
    double y;
  };
  struct Line {
    Point from;
    Point to;
    uint32_t colour;
    bool is_dashed = false;
  };
  // A convex polygon, or its outline.
  struct Mark {
    Point centre;
    std::vector<Point> corners;  // from the centre, clockwise
    uint32_t colour;
    bool is_filled;
    std::string title;
  };
  struct Label {
    enum Anchor { kStart, kMiddle, kEnd };

    Point place;  // on its baseline
    Anchor anchor;
    std::string text;  // the program's own, with nothing to escape
  };

  int height = 0;
  // They are drawn in this order.
  std::vector<Line> lines{};
  std::vector<Mark> marks{};
  std::vector<Label> labels{};
};

// One below another.
std::string figures_svg(const std::vector<Figure>& figures);
std::string figures_tikz(const std::vector<Figure>& figures);

}  // namespace peaceable
