// The margins, colours and marks that all plots share.
#pragma once

#include "peaceable/publish/figure.hpp"

namespace peaceable {

constexpr double kLeft = 70;
constexpr double kRight = 615;
constexpr double kTop = 50;
constexpr double kBottomMargin = 50;
constexpr double kLabelHeight = 15;
constexpr double kToBaseline = 4;  // from the middle of a label

constexpr uint32_t kInk = 0x222222;
constexpr uint32_t kRuling = 0xe4e4e4;

// Series differ in shape as well as colour.
struct Series {
  const char* name;
  uint32_t colour;
  std::vector<Figure::Point> corners;
  bool is_filled = true;

  Figure::Mark mark(Figure::Point centre, std::string title) const {
    return {centre, corners, colour, is_filled, std::move(title)};
  }
};

}  // namespace peaceable
