// Drawings whose armies are A, B, C and so on, with a row on each line. With a user's own lines the cells of
// any drawing may also stand on one line.
#include <fmt/format.h>

#include <set>

#include "peaceable/read/rows.hpp"
#include "peaceable/read/shapes.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable::reading {
namespace {

bool is_capital(char32_t symbol) { return symbol >= U'A' && symbol <= U'Z'; }
bool is_empty_mark(char32_t symbol) { return role_of(symbol) == Role::kEmpty; }

class LetteredDrawings {
 public:
  explicit LetteredDrawings(Findings& found)
      : found_(found), has_own_lines_(found.options.kind && found.options.kind->surface == Surface::kLines) {}

  void read() {
    const Tokens& tokens = found_.tokens;
    for (size_t line = 0; line <= tokens.lines(); ++line) {
      Symbols row = line < tokens.lines() && found_.is_line_free(line) ? symbols_on(line) : Symbols();
      const bool is_rule = !rows_.empty() && !row.empty() && row.find_first_not_of(U"-+") == row.npos &&
                           row.size() != rows_[0].size();
      if (is_rule) continue;
      if (is_like_a_row(row)) {
        rows_.push_back(std::move(row));
        places_.push_back(tokens.line_start(line));
        continue;
      }
      if (!rows_.empty() && read_block()) found_.claim(places_[0], tokens.line_end(line - 1));
      rows_.clear();
      places_.clear();
    }
  }

 private:
  // A blank field of a spreadsheet is an empty cell.
  Symbols symbols_on(size_t line) const {
    const Tokens& tokens = found_.tokens;
    const size_t end = tokens.line_end(line);
    const size_t first = std::min(past_marks(tokens, tokens.line_start(line)), end);
    Symbols marked;
    Symbols fields = U".";
    for (size_t i = first; i < end; ++i) {
      if (tokens.is(i, Mark::kSeparator)) fields += U'.';
      if (!tokens.is(i, Mark::kWord)) continue;
      marked += characters_of(tokens.text(i));
      fields.back() = symbol_of(tokens.text(i));
    }
    return fields.size() > std::max<size_t>(marked.size(), 1) && std::ranges::all_of(marked, is_capital)
               ? fields
               : marked;
  }

  // A damaged row is still a row. On a surface, one with no empty cell has only one army.
  bool is_like_a_row(const Symbols& row) const {
    const size_t empties = std::ranges::count_if(row, is_empty_mark);
    const size_t capitals = std::ranges::count_if(row, is_capital);
    if (empties > 0) return 3 * (empties + capitals) >= 2 * row.size();
    return !row.empty() && capitals == row.size() &&
           (has_own_lines_ || row.find_first_not_of(row[0]) == row.npos);
  }

  bool has_labels() const {
    for (const bool at_end : {false, true}) {
      char32_t next = U'A';
      for (const Symbols& row : rows_) next += (at_end ? row.back() : row.front()) == next ? 1 : 0;
      if (rows_.size() > 2 && next + 1 >= U'A' + rows_.size()) return true;
    }
    return false;
  }

  // Whether it is this shape's, read or not. Any other is left to the drawings of two armies.
  bool read_block() {
    std::set<char32_t> letters;
    for (const Symbols& row : rows_)
      std::ranges::copy_if(row, std::inserter(letters, letters.end()), is_capital);
    if (has_own_lines_ && rows_.size() == 1 && !letters.contains(U'A') && rows_[0].size() > 2)
      return offer_rectangle(found_, rows_, places_);
    if (!letters.contains(U'A') || (rows_.size() < 2 && !has_own_lines_) || rows_[0].size() < 2 ||
        has_labels())
      return false;
    const int armies = static_cast<int>(*letters.rbegin() - U'A') + 1;
    const bool is_whole = std::ssize(letters) == armies || armies <= found_.options.armies;
    if ((!is_whole && letters.contains(U'W')) || (armies == 1 && !found_.options.armies && !has_own_lines_))
      return false;
    for (size_t r = 0; r < rows_.size(); ++r) {
      if (const std::optional<std::string> fault = fault_in(r)) {
        found_.refuse(places_[r], *fault);
        return true;
      }
    }
    if (is_whole) {
      add_board(std::max(armies, 2));
      return true;
    }
    char32_t missing = U'A';
    while (letters.contains(missing)) ++missing;
    found_.refuse(
        places_[0],
        fmt::format("there is an army {} but no army {}: letter the armies from A, or give --armies",
                    letter_of(armies), static_cast<char>(missing)));
    return true;
  }

  std::optional<std::string> fault_in(size_t r) const {
    const Symbols& row = rows_[r];
    const auto odd =
        std::ranges::find_if(row, [](char32_t c) { return !is_capital(c) && !is_empty_mark(c); });
    if (odd != row.end())
      return fmt::format("'{}' is neither an army (A to Z) nor an empty cell", escaped(utf8(*odd)));
    const size_t width = rows_[rows_.size() > 2 && rows_[1].size() == rows_[2].size() ? 1 : 0].size();
    if (row.size() == width) return std::nullopt;
    return fmt::format("row {} has {} cells, but the others have {}", r + 1, row.size(), width);
  }

  void add_board(int armies) {
    found_.make_room(static_cast<int>(rows_.size()), static_cast<int>(rows_[0].size()));
    Position position({BoardKind(Surface::kGrid).with_armies(armies),
                       {static_cast<int>(rows_.size()), static_cast<int>(rows_[0].size())}});
    auto cell = position.cells.begin();
    for (const Symbols& row : rows_)
      cell =
          std::ranges::transform(row, cell, [](char32_t c) { return is_capital(c) ? c - U'A' + 1 : 0; }).out;
    found_.boards.push_back({found_.line_of(places_[0]), std::move(position)});
  }

  Findings& found_;
  bool has_own_lines_;
  Matrix rows_;  // of the block so far
  std::vector<size_t> places_;
};

}  // namespace

void read_lettered(Findings& found) { LetteredDrawings(found).read(); }

}  // namespace peaceable::reading
