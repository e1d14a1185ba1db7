// Matrices with a row on each line. A *block* is lines that are drawn alike, and it is one board, or boards
// side by side, or none. Only titles, rules and labels are taken from it.
#include <climits>
#include <cmath>
#include <set>
#include <span>
#include <utility>

#include "peaceable/read/rows.hpp"
#include "peaceable/read/shapes.hpp"
#include "peaceable/text/char_set.hpp"

namespace peaceable::reading {
namespace {

using Block = std::span<Row>;

bool has(const Symbols& symbols, bool (*test)(char32_t)) { return std::ranges::any_of(symbols, test); }
bool is_marked_empty(char32_t symbol) { return symbol != kBlankCell && is_empty(symbol); }

// A damaged row is like its neighbours too.
bool are_alike(const Row& a, const Row& b) {
  const auto near = [](size_t x, size_t y) {
    return std::max(x, y) - std::min(x, y) <= std::max<size_t>(1, x / 4);
  };
  const auto width = [](const Row& row) {
    return row.words.size() -
           (row.words.size() > 3 && row.words.ends_with(U"  ") && has(row.words, is_marked_empty)
                ? row.words.size() - row.words.find_last_not_of(U' ') - 1
                : 0);
  };
  const bool leads_in =
      b.prefix.empty() && a.column == b.column && a.prefix.find_last_of(":=") + 1 == a.prefix.size();
  const bool by_words =
      std::min(a.words.size(), b.words.size()) > 1 && std::max(a.words.size(), b.words.size()) > 2;
  return (a.prefix == b.prefix || leads_in) &&
         (by_words ? near(width(a), width(b))
                   : a.words.size() == b.words.size() && near(a.characters.size(), b.characters.size()));
}

// Makes each hollow line a rule, unless a row that is as wide draws its empty cells so, or none has any.
void find_rules(Block run) {
  std::set<std::tuple<char32_t, size_t, size_t>> styles;
  const auto style_of = [](const Row& row, char32_t empty) {
    return std::tuple(empty, row.words.size(), empty == kBlankCell ? 0 : row.characters.size());
  };
  for (const Row& row : run) {
    if (row.type != Row::kCells || row.is_hollow()) continue;
    const auto empty = std::ranges::find_if(row.characters, is_empty);
    for (const char32_t symbol : empty == row.characters.end() ? U" -+_" : Symbols{*empty})
      styles.insert(style_of(row, symbol));
  }
  for (Row& row : run) {
    if (row.is_hollow() &&
        !styles.contains(style_of(row, row.characters.empty() ? kBlankCell : row.characters[0])))
      row.type = Row::kRule;
  }
}

// Takes off the first or the last column, if it counts the rows. 0, 1 and 2 could be cells.
void drop_labels(std::vector<Row>& rows, int side, bool is_headed) {
  const int step = rows[1].labels[side].value_or(0) - rows[0].labels[side].value_or(0);
  bool are_labels = is_headed;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (std::abs(step) != 1 || rows[i].words.size() < 2 || !rows[0].labels[side] ||
        rows[i].labels[side] != *rows[0].labels[side] + step * static_cast<int>(i))
      return;
    are_labels = are_labels || rows[i].labels[side] > 2 || has(rows[i].characters, is_lettered);
  }
  for (Row& row : are_labels ? Block(rows) : Block()) {
    const auto size = static_cast<ptrdiff_t>(row.label_sizes[side]);
    const ptrdiff_t first = side == 0 ? 0 : std::ssize(row.characters) - size;
    side == 0 ? row.words.erase(0, row.words.find_first_not_of(kBlankCell) + 1)
              : row.words.erase(row.words.find_last_not_of(kBlankCell));
    row.characters.erase(first, size);
    row.gaps.erase(row.gaps.begin() + first, row.gaps.begin() + first + size);
  }
}

// The rows of a block, without the labels of its columns and rows, and without a title that it has no room
// for.
std::vector<Row> rows_in(Block block) {
  std::vector<Row> rows;
  std::ranges::copy_if(block, std::back_inserter(rows),
                       [](const Row& row) { return row.type == Row::kCells; });
  if (rows.size() < 3) return rows;
  const Row model = rows[rows.size() / 2];
  const auto any = [&](char32_t symbol) {
    return std::any_of(rows.begin() + 1, rows.end() - 1,
                       [&](const Row& row) { return row.characters.find(symbol) != Symbols::npos; });
  };
  const auto is_heading = [&](const Row& row) {
    return row.counts_up && (row.labels[1] > 2 || !any(U'0') || row.words.size() != model.words.size() ||
                             row.words[0] == kBlankCell);
  };
  const auto is_title = [&](const Row& row) {
    return !row.is_hollow() && !has(row.characters, is_lettered) &&
           std::ranges::none_of(row.characters, any) &&
           rows.size() > std::max(model.words.size(), model.characters.size());
  };
  const bool is_headed = is_heading(rows.front()) || is_heading(rows.back());
  if (is_heading(rows.front()) || is_title(rows.front())) rows.erase(rows.begin());
  if (rows.size() > 2 && (is_heading(rows.back()) || is_title(rows.back()))) rows.pop_back();
  // A spreadsheet's blank rows go on below its board.
  while (rows.size() > std::max<size_t>(model.words.size(), 2) && rows.back().characters.empty() &&
         !rows[0].characters.empty())
    rows.pop_back();
  for (int side = 0; side < 2 && rows.size() > 2; ++side) drop_labels(rows, side, is_headed);
  return rows;
}

// By words, or by characters if there are too few words or those are better known. Blank margins go if empty
// cells have a symbol.
Matrix matrix_of(const std::vector<Row>& rows) {
  Matrix words;
  Matrix characters;
  int lead = 0;  // of the words, in rows that are all known
  size_t margin = SIZE_MAX;
  for (const Row& row : rows) {
    words.push_back(row.words);
    characters.push_back(row.characters);
    lead += static_cast<int>(std::ranges::all_of(row.words, is_known)) -
            static_cast<int>(std::ranges::all_of(row.characters, is_known));
    margin = std::min(margin, row.words.find_first_not_of(kBlankCell));
  }
  if (std::ranges::any_of(words, [](const Symbols& row) { return has(row, is_marked_empty); })) {
    for (Symbols& row : words) row.erase(row.find_last_not_of(kBlankCell) + 1).erase(0, margin);
  }
  const size_t width = words[0].size();
  return lead >= 0 && width > 1 && (width >= rows.size() || characters[0].size() < rows.size() || lead > 0) &&
                 (width <= rows.size() || words != characters)
             ? words
             : characters;
}

// Boards stand side by side if every row has its widest gaps between them.
size_t boards_abreast(const std::vector<Row>& rows, const Matrix& matrix) {
  const size_t n = rows.size();
  const auto is_parted = [&](const Row& row) {
    int within = 0;
    int between = INT_MAX;
    for (size_t i = 1; i < row.gaps.size(); ++i)
      i % n == 0 ? between = std::min(between, row.gaps[i]) : within = std::max(within, row.gaps[i]);
    return row.characters.size() == matrix[0].size() && within < between;
  };
  return matrix[0].size() % n == 0 && matrix[0] == rows[0].characters && std::ranges::all_of(rows, is_parted)
             ? matrix[0].size() / n
             : 1;
}

// Words on every line are a column of a table, unless they only repeat. Beside digits so are numbers, unless
// they are times or labels.
bool is_in_table(const std::vector<Row>& rows) {
  const auto differs = [&](auto member) {
    return std::ranges::count(rows, "", member) == 0 &&
           std::ranges::count(rows, rows[0].*member, member) < std::ssize(rows);
  };
  const bool is_known_prefix = rows[0].prefix.find("#:#") != std::string::npos || rows[0].prefix == "#:";
  return differs(&Row::remark) ||
         (differs(&Row::margins) && !is_known_prefix &&
          std::ranges::none_of(rows, [](const Row& row) { return has(row.characters, is_lettered); }));
}

// A whole board on one line, as its n² cells. No row of a peaceful drawing holds both armies. Digits with two
// other marks among them, or never two together, are a sum or a version, and a few alone are a number.
std::optional<Matrix> folded(const Symbols& cells) {
  const auto n = static_cast<size_t>(std::lround(std::sqrt(cells.size())));
  if (n < 3 || n * n != cells.size() || !std::ranges::all_of(cells, is_known) || !has_both_armies(cells) ||
      2 * std::ranges::count_if(cells, is_queen) > std::ssize(cells))
    return std::nullopt;
  const auto marks =
      std::ranges::count_if(Symbols(U"0+-._"), [&](char32_t c) { return cells.find(c) != cells.npos; });
  const bool is_spread = std::ranges::adjacent_find(cells, [](char32_t a, char32_t b) {
                           return is_empty(a) && is_empty(b);
                         }) == cells.end();
  if (!has(cells, is_lettered) && (marks > 1 || is_spread || (n < 4 && cells.find(U'0') != cells.npos)))
    return std::nullopt;
  Matrix rows;
  for (size_t first = 0; first < cells.size(); first += n) rows.push_back(cells.substr(first, n));
  return rows;
}

// Rows between slashes. FEN counts its empty cells.
Matrix slashed(std::string_view word) {
  const bool is_fen = CharSet("Qq0123456789/").covers(word) && word.find_first_of("Qq") != word.npos;
  if (std::ranges::count(word, '/') < 2 || word.size() > 4096 ||
      (!is_fen && word.find_first_of(".-") == word.npos))
    return {};
  Matrix rows(1);
  size_t empties = 0;
  for (const char32_t c : characters_of(word)) {
    const size_t more = is_fen && c >= U'0' && c <= U'9' ? std::min<size_t>(10 * empties + c - U'0', 99) : 0;
    if (c == U'/') rows.emplace_back();
    if (c != U'/')
      more > 0 ? rows.back().append(more - empties, U'.')
               : rows.back() += is_fen ? (c == U'q' ? U'B' : U'W') : c;
    empties = more;
  }
  return rows;
}

class Drawings {
 public:
  explicit Drawings(Findings& found)
      : found_(found), tokens_(found.tokens), is_near_fault_(tokens_.lines() + 4) {}

  void read() {
    std::vector<Row> run;
    for (size_t line = 0; line <= tokens_.lines(); ++line) {
      const bool is_free = line < tokens_.lines() && found_.is_line_free(line);
      Row row = is_free ? row_of(tokens_, line) : Row();
      const Row::Type type = row.type;
      if (type >= Row::kRule) run.push_back(std::move(row));
      if (is_free && type != Row::kProse) continue;
      read_run(run);
      run.clear();
    }
    for (size_t line = 0; line < tokens_.lines(); ++line) {
      if (!is_near_fault_[line + 2]) read_one_liners(line);
    }
    if (found_.is_empty() && found_.depth() == 0 && lone_rows_.size() == 1 &&
        lone_rows_[0].characters.size() == 1 &&
        std::u32string_view(U"BW.♛♕").find(lone_rows_[0].characters[0]) != Symbols::npos)
      found_.add_matrix({lone_rows_[0].characters}, {lone_rows_[0].place});
  }

 private:
  // Blank lines part blocks, unless each row has them after it.
  void read_run(Block run) {
    find_rules(run);
    for (size_t first = 0, last = 0; first < run.size(); first = std::max(last, first + 1)) {
      if (run[first].type != Row::kCells) continue;
      const auto stands_alone = [&](size_t i) {
        return i + 1 == run.size() || run[i + 1].line > run[i].line + 1 || run[i + 1].type == Row::kRule;
      };
      const bool is_spread = stands_alone(first);
      last = first + 1;
      for (size_t i = last, blanks = 0; i < run.size(); ++i) {
        blanks += run[i].line - run[i - 1].line - 1;
        if (run[i].type == Row::kRule) continue;
        if (!are_alike(run[last - 1], run[i]) || (blanks > 0 && !(is_spread && stands_alone(i)))) break;
        last = i + 1;
        blanks = 0;
      }
      read_block(run.subspan(first, last - first));
    }
  }

  // Rules may stand within a board, or between boards.
  void read_block(Block block) {
    if (read_boards(block)) return;
    std::vector<Block> parts;
    for (size_t first = 0, i = 0; i <= block.size(); ++i) {
      if (i < block.size() && block[i].type == Row::kCells) continue;
      if (i > first) parts.push_back(block.subspan(first, i - first));
      first = i + 1;
    }
    if (std::erase_if(parts, [&](Block part) { return part.size() < block.size() && read_boards(part); }) ==
        0)
      parts = {block};
    for (const Block part : parts) {
      if (!read_rectangle(part)) name(part);
    }
  }

  void claim(Block block) {
    found_.claim(tokens_.line_start(block.front().line), tokens_.line_end(block.back().line));
  }

  static std::vector<size_t> places_of(const std::vector<Row>& rows) {
    std::vector<size_t> places(rows.size());
    std::ranges::transform(rows, places.begin(), &Row::place);
    return places;
  }

  static bool is_all_prose(const std::vector<Row>& rows) {
    return rows.size() < 3 && std::ranges::none_of(rows, [](const Row& row) {
             return row.prefix.empty() && row.remark.empty();
           });
  }

  bool read_boards(Block block) {
    const std::vector<Row> rows = rows_in(block);
    const size_t n = rows.size();
    if (n < 2 || is_all_prose(rows) || is_in_table(rows)) return false;
    const Matrix matrix = matrix_of(rows);
    const size_t boards = boards_abreast(rows, matrix);
    if (boards == 0 || !std::ranges::all_of(matrix, [&](const Symbols& row) {
          return row.size() == boards * n && std::ranges::all_of(row, is_known);
        }))
      return false;
    for (size_t board = 0; board < boards; ++board) {
      Matrix square;
      for (const Symbols& row : matrix) square.push_back(row.substr(board * n, n));
      found_.add_matrix(std::move(square), places_of(rows));
    }
    claim(block);
    return true;
  }

  // Whether a line that is no part of the block could be one more of its rows.
  bool is_stray_row(size_t line, size_t width) const {
    if (line >= tokens_.lines() || !found_.is_line_free(line)) return false;
    size_t cells = 0;
    for (size_t i = tokens_.line_start(line); i < tokens_.line_end(line); ++i)
      cells += std::ranges::count_if(
          characters_of(tokens_.is(i, Mark::kWord) ? tokens_.text(i) : ""),
          [](char32_t c) { return is_lettered(c) || (is_empty(c) && c != U'-' && c != U'+'); });
    return 2 * cells >= width && row_of(tokens_, line).type != Row::kRule;
  }

  // A damaged square must not pass for a rectangle. So unless the user has named a surface, a rectangle is
  // not one row off a square, and its empty cells do not look like a rule.
  bool read_rectangle(Block block) {
    const std::vector<Row> rows = rows_in(block);
    if (rows.size() < 2 || is_all_prose(rows) || is_in_table(rows) ||
        is_near_fault_[block.front().line + 2] ||
        std::ranges::any_of(rows, [&](const Row& row) { return !one_liners(row.line).empty(); }))
      return false;
    const Matrix matrix = matrix_of(rows);
    const size_t width = matrix[0].size();
    const auto has_ruling = [](const Symbols& row) { return row.find_first_of(U"-+_ ") != row.npos; };
    const bool is_doubtful = std::max(width, rows.size()) - std::min(width, rows.size()) < 2 ||
                             std::ranges::any_of(matrix, has_ruling);
    if ((is_doubtful && !found_.options.kind) || is_stray_row(block.front().line - 1, width) ||
        is_stray_row(block.back().line + 1, width) || !offer_rectangle(found_, matrix, places_of(rows)))
      return false;
    claim(block);
    return true;
  }

  void name(Block block) {
    const std::vector<Row> rows = rows_in(block);
    if (rows.size() == 1 && !is_all_prose(rows)) lone_rows_.push_back(rows[0]);
    const bool is_pair = rows.size() == 2 && rows[0].characters.size() > 3 &&
                         rows[0].remark == rows[1].remark &&
                         rows[0].characters.size() == rows[1].characters.size();
    const auto whole_boards =
        std::ranges::count_if(rows, [&](const Row& row) { return !one_liners(row.line).empty(); });
    if ((is_all_prose(rows) && !is_pair) || whole_boards == std::ssize(rows)) return;
    const size_t before = found_.unread.size();
    if (!name_matrix(found_, matrix_of(rows), places_of(rows))) {
      if (whole_boards == 0) return;
      found_.refuse(rows[0].place, "these rows are neither one board nor a board each");
    }
    if (is_in_table(rows))
      found_.unread.back().text =
          "these rows have words or numbers beside them, so they may be a part of a table";
    if (is_near_fault_[block.front().line + 3])
      found_.unread.resize(before);  // it is the rest of the last block
    claim(block);
    std::fill_n(is_near_fault_.begin() + static_cast<ptrdiff_t>(block.front().line),
                block.back().line - block.front().line + 5, true);
  }

  // The boards that are written on one line, each with its token. They may be broken.
  std::vector<std::pair<size_t, Matrix>> one_liners(size_t line) const {
    std::vector<std::pair<size_t, Matrix>> boards;
    Symbols spaced;
    for (size_t i = tokens_.line_start(line); i <= tokens_.line_end(line); ++i) {
      const std::string_view word =
          tokens_.is(i, Mark::kWord) && !found_.is_claimed(i) ? tokens_.text(i) : "";
      if (!word.empty() && is_known(symbol_of(word))) {
        spaced += symbol_of(word);
      } else if (!tokens_.is(i, Mark::kSeparator) && !tokens_.is(i, Mark::kQuote)) {
        if (auto rows = folded(std::exchange(spaced, {}))) boards.emplace_back(i - 1, std::move(*rows));
      }
      if (word.size() < 5) continue;
      const Symbols cells = characters_of(word);
      if (Matrix rows = folded(cells).value_or(slashed(word)); !rows.empty())
        boards.emplace_back(i, std::move(rows));
    }
    return boards;
  }

  void read_one_liners(size_t line) {
    for (auto& [token, rows] : one_liners(line)) {
      if (offer_matrix(found_, std::move(rows), {token})) found_.claim(token, token + 1);
    }
  }

  Findings& found_;
  const Tokens& tokens_;
  std::vector<bool>
      is_near_fault_;  // by line, from −2: a row of a named drawing could pass for a board on one line
  std::vector<Row> lone_rows_;
};

}  // namespace

void read_drawings(Findings& found) { Drawings(found).read(); }

}  // namespace peaceable::reading
