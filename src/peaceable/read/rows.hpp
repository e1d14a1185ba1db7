// One line of text, taken as a row of a drawing: a margin, its cells, and another margin.
#pragma once

#include "peaceable/read/symbols.hpp"
#include "peaceable/read/tokens.hpp"

namespace peaceable::reading {

struct Row {
  enum Type { kBlank, kProse, kRule, kCells };

  Type type = kBlank;
  size_t line = 0;
  size_t place = 0;   // the token of its first cell
  size_t column = 0;  // of that

  // Its cells may be words and fields, or else characters.
  Symbols words;
  Symbols characters;
  std::vector<int> gaps;  // before each character

  // Its first and its last word, as numbers if they could be labels, and their lengths.
  std::array<std::optional<int>, 2> labels;
  std::array<size_t, 2> label_sizes{};
  bool counts_up = false;  // as the labels of columns do

  // A log's prefix and a remark, with # for each number. A comment's mark or an OEIS prefix is no margin.
  std::string prefix;
  std::string remark;
  std::string margins;  // both, as they are written

  // Dashes, pluses or blank fields alone. They are empty cells if other rows draw theirs so, and else a rule.
  bool is_hollow() const;
};

// Past the mark of a comment, a quotation or an item of YAML, and an OEIS line's "%e A250000".
size_t past_marks(const Tokens& tokens, size_t first);
Row row_of(const Tokens& tokens, size_t line);

}  // namespace peaceable::reading
