#include "peaceable/publish/figure_pixels.hpp"

#define STBTT_STATIC
#define STB_TRUETYPE_IMPLEMENTATION
#include <stb_truetype.h>

#include <algorithm>
#include <cmath>

#include "peaceable/publish/font.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

constexpr int kZoom = 2;  // pixels to each of a figure's own

class Canvas {
 public:
  explicit Canvas(int height)
      : pixels{kZoom * Figure::kWidth, kZoom * height,
               std::vector<uint8_t>(size_t{3} * kZoom * kZoom * Figure::kWidth * height, 255)} {
    stbtt_InitFont(&font_, reinterpret_cast<const unsigned char*>(&embedded::kFont.front()), 0);
  }

  void draw(const Figure::Line& line) {
    const Figure::Point from = line.from;
    const double dx = line.to.x - from.x;
    const double dy = line.to.y - from.y;
    const double length = std::hypot(dx, dy);
    paint(from, line.to, line.colour, [&](double x, double y) {
      const double along = std::clamp(((x - from.x) * dx + (y - from.y) * dy) / length, 0.0, length);
      if (line.is_dashed && static_cast<int>(along / Figure::kDash) % 2 == 1) return -1.0;
      return 0.5 - std::hypot(x - from.x - along * dx / length, y - from.y - along * dy / length);
    });
  }

  void draw(const Figure::Mark& mark) {
    constexpr double kReach = 8;
    const Figure::Point centre = mark.centre;
    paint({centre.x - kReach, centre.y - kReach}, {centre.x + kReach, centre.y + kReach}, mark.colour,
          [&](double x, double y) {
            double depth = HUGE_VAL;
            Figure::Point a = mark.corners.back();
            for (const Figure::Point b : mark.corners) {
              depth =
                  std::min(depth, ((b.x - a.x) * (y - centre.y - a.y) - (b.y - a.y) * (x - centre.x - a.x)) /
                                      std::hypot(b.x - a.x, b.y - a.y));
              a = b;
            }
            return 0.5 + (mark.is_filled ? depth : -std::abs(depth));
          });
  }

  void draw(const Figure::Label& label) {
    const float scale = stbtt_ScaleForMappingEmToPixels(&font_, kZoom * Figure::kFontSize);
    std::vector<std::pair<int, double>> characters;  // each with its distance from the first
    double width = 0;
    for (std::string_view text = label.text; !text.empty();) {
      int advance = 0;
      characters.emplace_back(pop_code_point(text), width);
      stbtt_GetCodepointHMetrics(&font_, characters.back().first, &advance, nullptr);
      width += static_cast<double>(scale) * advance;
    }
    const double start = kZoom * label.place.x - width * static_cast<int>(label.anchor) / 2;
    const auto baseline = static_cast<int>(std::lround(kZoom * (top + label.place.y)));
    for (const auto& [character, offset] : characters) {
      int columns = 0;
      int rows = 0;
      int left = 0;
      int above = 0;
      unsigned char* const cover =
          stbtt_GetCodepointBitmap(&font_, scale, scale, character, &columns, &rows, &left, &above);
      left += static_cast<int>(std::lround(start + offset));
      for (int i = 0; i < rows * columns; ++i)
        mix(left + i % columns, baseline + above + i / columns, 0, cover[i] / 255.0);
      stbtt_FreeBitmap(cover, nullptr);
    }
  }

  Pixels pixels;
  int top = 0;  // of the figure that is being drawn

 private:
  void mix(int x, int y, uint32_t colour, double cover) {
    if (x < 0 || y < 0 || x >= pixels.width || y >= pixels.height) return;
    for (unsigned i = 0; i < 3; ++i) {
      uint8_t& channel = pixels.rgb[3 * (static_cast<size_t>(y) * pixels.width + x) + i];
      channel = static_cast<uint8_t>(std::lround(std::lerp(channel, colour >> (16 - 8 * i) & 255U, cover)));
    }
  }

  // Between two corners. `depth` says how far inside the shape a point lies.
  template <class Depth>
  void paint(Figure::Point a, Figure::Point b, uint32_t colour, const Depth& depth) {
    const auto pixel = [](double place) { return static_cast<int>(kZoom * place); };
    for (int y = pixel(std::min(a.y, b.y) - 1); y <= pixel(std::max(a.y, b.y) + 1); ++y) {
      for (int x = pixel(std::min(a.x, b.x) - 1); x <= pixel(std::max(a.x, b.x) + 1); ++x)
        mix(x, kZoom * top + y, colour,
            std::clamp(kZoom * depth((x + 0.5) / kZoom, (y + 0.5) / kZoom) + 0.5, 0.0, 1.0));
    }
  }

  stbtt_fontinfo font_{};
};

}  // namespace

Pixels figure_pixels(const std::vector<Figure>& figures) {
  int height = 0;
  for (const Figure& figure : figures) height += figure.height;
  Canvas canvas(height);
  for (const Figure& figure : figures) {
    for (const Figure::Line& line : figure.lines) canvas.draw(line);
    for (const Figure::Mark& mark : figure.marks) canvas.draw(mark);
    for (const Figure::Label& label : figure.labels) canvas.draw(label);
    canvas.top += figure.height;
  }
  return canvas.pixels;
}

}  // namespace peaceable
