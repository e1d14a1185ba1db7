// The side of a board that is given by numbers, from what the text around it says (docs/notations.md).
#pragma once

#include <map>
#include <span>

#include "peaceable/read/tokens.hpp"

namespace peaceable::reading {

// "N = 8" or "8 x 8"
struct StatedSide {
  size_t first;
  size_t last;
  int side;
  bool is_key;     // of a JSON object
  bool is_bare;    // with no other word on its line
  bool is_square;  // "8 x 8"
};

class Sides {
 public:
  explicit Sides(const Tokens& tokens);

  // The statement that is clearly meant for the board between these places, if any is.
  std::optional<StatedSide> choose(size_t first, size_t last);
  // One statement of each of a few different sides, the nearest first.
  std::vector<StatedSide> candidates(size_t place) const;

 private:
  using Span = std::span<const StatedSide>;

  Span between(size_t first, size_t last) const;
  std::optional<StatedSide> key_beside(size_t first, size_t last) const;
  std::optional<StatedSide> only_side(size_t first, size_t last) const;
  std::optional<StatedSide> latest_side(size_t first) const;
  bool shares_paragraph(size_t first, size_t last) const;

  std::string_view text_;
  std::vector<StatedSide> stated_;
  std::optional<StatedSide> firm_;  // where all agree: one that is not merely mentioned
  bool all_agree_ = true;
  bool may_follow_ = false;                             // whether a board has come before any side
  std::map<size_t, std::optional<StatedSide>> boards_;  // by their ends
};

}  // namespace peaceable::reading
