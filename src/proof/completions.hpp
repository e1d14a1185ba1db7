// With three families coloured, the colourings of the skew-diagonals that give both armies enough.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>

#include "peaceable/board/board.hpp"

namespace peaceable::proof {

// The queens that each skew-diagonal gives to the army whose colour it takes.
template <size_t kLines>
struct SkewScoresOf {
  alignas(32) std::array<uint8_t, kLines> black{};
  alignas(32) std::array<uint8_t, kLines> white{};
};

// Only the colourings that agree with `lines` on `known` are wanted. A planted board is followed so: every
// test on its way is made as usual, but no time goes on the branches beside it.
struct FixedLines {
  uint64_t lines = 0;
  uint64_t known = 0;

  bool allows(int line, bool black) const {
    return (known >> line & 1U) == 0 || (lines >> line & 1U) == black;
  }
};

template <size_t kLines>
class Completions {
 public:
  Completions(const SkewScoresOf<kLines>& scores, int lines, FixedLines fixed,
              const std::function<void(uint64_t)>& visit)
      : scores_(scores), lines_(lines), fixed_(fixed), visit_(visit) {
    for (int s = 0; s < lines; ++s) {
      below_[s + 1] = {below_[s].black + scores.black[s], below_[s].white + scores.white[s],
                       below_[s].either + std::max(scores.black[s], scores.white[s])};
    }
  }

  void visit_all(Armies least) const { extend(lines_, 0, least.black, least.white); }

 private:
  struct Reach {
    int black = 0, white = 0, either = 0;
  };

  // Colours the lines below `count`, with the armies still short by these amounts.
  void extend(int count, uint64_t sigma, int black_short, int white_short) const {
    const Reach& reach = below_[count];
    if (reach.black < black_short || reach.white < white_short || reach.either < black_short + white_short)
      return;
    if (count == 0) return visit_(sigma);
    const int s = count - 1;
    if (fixed_.allows(s, true))
      extend(s, sigma | uint64_t{1} << s, black_short - scores_.black[s], white_short);
    if (fixed_.allows(s, false)) extend(s, sigma, black_short, white_short - scores_.white[s]);
  }

  const SkewScoresOf<kLines>& scores_;
  int lines_;
  FixedLines fixed_;
  const std::function<void(uint64_t)>& visit_;
  std::array<Reach, kLines + 1> below_{};
};

}  // namespace peaceable::proof
