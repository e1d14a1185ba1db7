#include "peaceable/read/drawing_reader.hpp"

#include <fmt/format.h>

#include <map>
#include <optional>

#include "peaceable/board/errors.hpp"
#include "peaceable/read/drawing_line.hpp"
#include "peaceable/read/text.hpp"

namespace peaceable {
namespace {

using Type = DrawingLine::Type;
using Block = std::vector<int>;  // the lines that hold one board's rows, or those of several side by side

[[noreturn]] void refuse(int index, const std::string& reason) {
  throw InputError(fmt::format("line {}: {}", index + 1, reason));
}

bool has_cells(const DrawingLine& line) { return line.type >= Type::kRow; }

class Reader {
 public:
  explicit Reader(const std::vector<std::string_view>& text) {
    for (const std::string_view line : text) {
      if (line.size() > size_t{64} * kMaxSide)
        refuse(count(), fmt::format("too long: a board has at most {} columns", kMaxSide));
      lines_.push_back(read_drawing_line(line));
    }
  }

  std::vector<Drawing> read() {
    for (const Block& run : runs(has_cells)) settle_doubts(run);
    for (int i = 0; i < count(); ++i) refuse_unreadable(i);
    std::vector<Block> specks;
    for (Block& block : join_spaced_rows(runs(has_cells))) {
      trim(block);
      if (is_stray(block)) {
        if (block.size() == 1 && lines_[block[0]].width() == 1 && lines_[block[0]].type == Type::kRow)
          specks.push_back(block);
      } else {
        read_block(block);
      }
    }
    // One symbol is a 1 × 1 board only where it can be nothing else.
    if (drawings_.empty() && specks.size() == 1) read_block(specks[0]);
    return std::move(drawings_);
  }

 private:
  int count() const { return static_cast<int>(lines_.size()); }

  template <class Test>
  std::vector<Block> runs(const Test& belongs) const {
    std::vector<Block> found;
    for (int i = 0; i < count(); ++i) {
      if (!belongs(lines_[i])) continue;
      if (found.empty() || found.back().back() != i - 1) found.emplace_back();
      found.back().push_back(i);
    }
    return found;
  }

  // The commonest width, and how many have it. Ties go to the block's height.
  std::pair<int, int> usual_width(const Block& block, std::optional<Type> type = std::nullopt) const {
    std::map<int, int> votes;
    for (const int i : block) {
      if (!type || lines_[i].type == *type) ++votes[lines_[i].width()];
    }
    std::pair<int, int> usual = {0, 0};
    for (const auto& [width, number] : votes) {
      if (number > usual.second || (number == usual.second && usual.first != std::ssize(block)))
        usual = {width, number};
    }
    return usual;
  }

  bool uses(const Block& block, std::string_view symbols) const {
    return std::any_of(block.begin(), block.end(),
                       [&](int i) { return lines_[i].type == Type::kRow && lines_[i].has(symbols); });
  }

  // Decides which annotated and hollow lines of a run are rows, by the plain rows among them.
  void settle_doubts(const Block& run) {
    if (uses(run, ".-0")) {
      for (const int i : run) lines_[i].drop_margins();
    }
    auto [width, rows] = usual_width(run, Type::kRow);
    // If the plain rows are full, and too few, the hollow lines are the rest.
    const bool short_and_full = rows > 0 && rows < width && !uses(run, ".-0 ");
    const bool dashes = short_and_full || uses(run, "-");
    const bool blanks = short_and_full || uses(run, " ");
    const bool digits = uses(run, "12");
    if (rows == 0) {
      // With words beside every row, a board shows by its shape, and by cells that are not just numbers.
      const auto [annotated_width, annotated] = usual_width(run, Type::kAnnotated);
      const bool drawn = std::any_of(run.begin(), run.end(), [&](int i) {
        const DrawingLine& line = lines_[i];
        return line.cells.find("..") != std::string::npos || (line.has("BW") && line.has(".-"));
      });
      width = annotated >= 3 && annotated_width >= 3 && drawn ? annotated_width : 0;
    }
    std::map<int, int> row_widths;  // boards of several sizes may follow each other with only a title between
    for (const int i : run) {
      if (lines_[i].type == Type::kRow) ++row_widths[lines_[i].width()];
    }
    for (const int i : run) {
      DrawingLine& line = lines_[i];
      const auto fits = [&, usual = width](int w) { return w > 1 && (w == usual || row_widths[w] >= 2); };
      if (line.type == Type::kAnnotated) {
        if (!fits(line.width()) && line.cells.ends_with('-') && fits(line.width() - 1)) {
          line.cells.pop_back();  // the dash of an attribution
          if (--line.groups.back() == 0) line.groups.pop_back();
        }
        const bool only_a_number = !line.has("BW.-") && (line.width() <= 4 || !digits);
        if (!fits(line.width()) || only_a_number || (!dashes && !line.has("BW120.")))
          line.type = Type::kProse;
      } else if (line.type == Type::kHollow && rows > 0) {
        if (!fits(line.width()) || !(line.has("-") ? dashes : blanks)) line.type = Type::kSpace;
      } else if (line.type == Type::kRow && line.width() == 1 && run.size() > 1) {
        line.type = Type::kProse;  // OEIS parts its paragraphs with a dot
      }
    }
  }

  // A board in symbols that we do not know must not pass for prose.
  void refuse_unreadable(int i) const {
    const DrawingLine& line = lines_[i];
    if (line.type != Type::kGarbled && line.type != Type::kProse) return;
    const auto alike = [&](int j) {
      return j >= 0 && j < count() && lines_[j].type != Type::kSpace && lines_[j].symbols == line.symbols;
    };
    const auto is_row = [&](int j) { return alike(j) && has_cells(lines_[j]); };
    const bool beside_row =
        (is_row(i - 1) && is_row(i + 1)) || (line.type == Type::kGarbled && (is_row(i - 1) || is_row(i + 1)));
    int height = 1;
    while (!alike(i - 1) && alike(i + height)) ++height;
    const bool square = height >= 3 && height == line.symbols && !is_row(i + 1);
    if ((beside_row && line.stranger != 0 && line.symbols > 1 &&
         (line.type == Type::kGarbled || !ends_board(i - 1))) ||
        square) {
      refuse(i, line.stranger == 0
                    ? "this row is not drawn like the others"
                    : fmt::format("'{}' is neither a queen (B, W, 1, 2, ♛, ♕) nor an empty cell",
                                  printable(utf8(line.stranger))));
    }
  }

  // Whether the rows that end at this line make a square.
  bool ends_board(int last) const {
    int first = last;
    while (first > 0 && has_cells(lines_[first - 1])) --first;
    return last - first + 1 == lines_[last].width();
  }

  // Rows that stand evenly apart, with only blank lines or rules between them, belong together.
  std::vector<Block> join_spaced_rows(const std::vector<Block>& blocks) const {
    std::vector<Block> joined;
    bool spaced = false;
    for (const Block& block : blocks) {
      bool continues = spaced && block.size() == 1 && lines_[block[0]].width() > 1;
      if (continues) {
        const Block& last = joined.back();
        const int gap = block[0] - last.back();
        continues =
            last.size() == 1
                ? lines_[last[0]].type == Type::kRow || lines_[last[0]].width() == lines_[block[0]].width()
                : gap == last[1] - last[0] && std::ssize(last) != lines_[last[0]].width();
        for (int i = last.back() + 1; continues && i < block[0]; ++i)
          continues = lines_[i].type == Type::kSpace;
      }
      if (continues) {
        joined.back().push_back(block[0]);
      } else {
        joined.push_back(block);
        spaced = block.size() == 1 && lines_[block[0]].width() > 1;
      }
    }
    return joined;
  }

  // Drops a bare number or date at either end, and a spreadsheet's spare rows below.
  void trim(Block& block) const {
    const int width = usual_width(block).first;
    const bool digits =
        uses({block.begin() + (block.size() > 2 ? 1 : 0), block.end() - (block.size() > 2 ? 1 : 0)}, "120");
    const auto is_number = [&](int i) {
      const DrawingLine& line = lines_[i];
      return line.width() != width && line.has("120") && !line.has("BW") &&
             (!digits || (line.width() <= 4 && !line.has(".-")));
    };
    if (block.size() > 2 && is_number(block.front())) block.erase(block.begin());
    if (block.size() > 2 && is_number(block.back())) block.pop_back();
    if (lines_[block.front()].type == Type::kHollow) return;
    while (std::ssize(block) > width && lines_[block.back()].type == Type::kHollow) block.pop_back();
  }

  // Rules, lone numbers and ellipses.
  bool is_stray(const Block& block) const {
    const DrawingLine& first = lines_[block[0]];
    if (block.size() == 1) return first.width() < 3 || !first.has("BW");
    if (std::ssize(block) == first.width()) return false;
    return std::all_of(block.begin(), block.end(), [&](int i) { return lines_[i].type == Type::kHollow; });
  }

  void read_block(const Block& block) {
    const int height = static_cast<int>(block.size());
    const int width = usual_width(block).first;
    for (const int i : block) {
      if (lines_[i].width() != width)
        refuse(i, fmt::format("this row has {} cells, but the others have {}", lines_[i].width(), width));
    }
    const std::vector<int>& groups = lines_[block[0]].groups;
    const bool columns = groups.size() > 1 && std::all_of(block.begin(), block.end(),
                                                          [&](int i) { return lines_[i].groups == groups; });
    if (columns ? std::count(groups.begin(), groups.end(), height) != std::ssize(groups) : width != height) {
      refuse(block[0],
             fmt::format("the drawing on lines {} to {} has {} rows of {} cells{}, but a board is square",
                         block[0] + 1, block.back() + 1, height, width,
                         columns ? fmt::format(" in {} groups", groups.size()) : ""));
    }
    if (height > kMaxSide)
      refuse(block[0], fmt::format("the board has {} rows, past the limit of {}", height, kMaxSide));
    const bool letters = uses(block, "BW");
    const bool marked_empties = uses(block, ".-0");
    for (const int i : block) {
      if (letters && lines_[i].has("12"))
        refuse(i, "queens are drawn both as letters and as digits; are these row numbers?");
      if (marked_empties && lines_[i].has(" "))
        refuse(i, "a field is blank, but other empty cells have a symbol");
    }
    for (int left = 0; left < width; left += height) {
      Placement placement(height);
      for (int r = 0; r < height; ++r) {
        for (int c = 0; c < height; ++c) {
          const char cell = lines_[block[r]].cells[left + c];
          if (cell == 'B' || cell == '1') placement.at(r, c) = Queen::kBlack;
          if (cell == 'W' || cell == '2') placement.at(r, c) = Queen::kWhite;
        }
      }
      drawings_.push_back({block[0] + 1, std::move(placement)});
    }
  }

  std::vector<DrawingLine> lines_;
  std::vector<Drawing> drawings_;
};

}  // namespace

std::vector<Drawing> read_drawings(const std::vector<std::string_view>& lines) {
  return Reader(lines).read();
}

}  // namespace peaceable
