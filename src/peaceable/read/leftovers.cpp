// The rule for what is not read: whatever is shaped like a board is named, so that it cannot pass for prose.
#include <fmt/format.h>

#include <set>

#include "peaceable/read/rows.hpp"
#include "peaceable/read/shapes.hpp"
#include "peaceable/text/char_set.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable::reading {
namespace {

size_t usual_width(const Matrix& rows) {
  std::map<size_t, int> votes = {{rows.size(), 1}};
  for (const Symbols& row : rows) votes[row.size()] += 2;
  return std::ranges::max_element(votes, {}, &std::pair<const size_t, int>::second)->first;
}

// Whatever its symbols: about square, with room for labels, and nearly all of a few kinds. Its rows differ.
bool has_few_kinds(const Matrix& rows) {
  const size_t width = usual_width(rows);
  if (rows.size() < 3 || width < 3 || width + 2 < rows.size() || width > rows.size() + 2 ||
      std::ranges::count(rows, rows[0]) == std::ssize(rows))
    return false;
  std::map<char32_t, size_t> uses;
  for (const Symbols& row : rows) {
    for (const char32_t symbol : row) ++uses[symbol];
  }
  std::multiset<size_t, std::greater<>> counts;
  for (const auto& [symbol, count] : uses) counts.insert(count);
  size_t common = 0;
  for (size_t i = 0; i < (rows.size() < 6 ? 3 : 4) && !counts.empty(); ++i)
    common += counts.extract(counts.begin()).value();
  return 4 * common > 3 * width * rows.size();
}

// By its symbols: mostly cells, with queens among them. Digits must also be nearly square.
bool is_mostly_cells(const Matrix& rows) {
  Symbols all;
  for (const Symbols& row : rows) all += row;
  const size_t width = usual_width(rows);
  const auto unknown = all.size() - std::ranges::count_if(all, is_known);
  if (width < 3 || std::ranges::none_of(all, is_queen) || 2 * unknown > all.size()) return false;
  const bool is_drawn = std::ranges::any_of(all, is_lettered) && std::ranges::any_of(all, is_empty) &&
                        8 * unknown <= all.size();
  return is_drawn || (rows.size() > 1 && rows.size() <= 2 * width + 1 && width <= 2 * rows.size() + 1);
}

bool is_list_of_pairs(const Matrix& rows) {
  return rows.size() > 2 && std::ranges::all_of(rows, [&](const Symbols& row) {
           return row.size() == rows[0].size() && row.size() != rows.size() &&
                  (row.size() == 2 || row.size() == 3) &&
                  row.substr(0, 2).find_first_not_of(U"0123456789") == row.npos;
         });
}

Fault fault_of(const Matrix& rows) {
  const size_t width = usual_width(rows);
  for (size_t r = 0; r < rows.size(); ++r) {
    const auto unknown = std::ranges::find_if_not(rows[r], is_known);
    if (unknown == rows[r].end()) continue;
    if (*unknown == kBadCodePoint)
      return {r, "this row has a byte that is not UTF-8: save the file as UTF-8"};
    return {r, fmt::format("{} is neither a queen (B, W, 1, 2, ♛, ♕) nor an empty cell",
                           *unknown < kFirstWordSymbol
                               ? "'" + escaped(utf8(*unknown)) + "'"
                               : fmt::format("entry {} of row {}", unknown - rows[r].begin() + 1, r + 1))};
  }
  const auto ragged = std::ranges::find_if(rows, [&](const Symbols& row) { return row.size() != width; });
  if (ragged != rows.end())
    return {static_cast<size_t>(ragged - rows.begin()),
            fmt::format("row {} has {} cells, but the others have {}", ragged - rows.begin() + 1,
                        ragged->size(), width)};
  if (rows.size() == width)
    return {0, "these rows may be a board, but something stands between or beside them"};
  return {0, fmt::format("this has {} row{} of {} cells: if it is meant to be a rectangle, draw it in "
                         "letters and give --board",
                         rows.size(), rows.size() == 1 ? "" : "s", width)};
}

// Lines in a row that have about as many symbols each, when they are cut in this way.
void name_blocks(Findings& found, Symbols (*cut)(std::string_view)) {
  const Tokens& tokens = found.tokens;
  Matrix rows;
  std::vector<size_t> places;
  for (size_t line = 0; line <= tokens.lines(); ++line) {
    const size_t end = line < tokens.lines() && found.is_line_free(line) ? tokens.line_end(line) : 0;
    Symbols row;
    for (size_t i = end == 0 ? 0 : past_marks(tokens, tokens.line_start(line)); i < end; ++i)
      row += tokens.is(i, Mark::kWord) ? cut(tokens.text(i)) : U"";
    if (!rows.empty() && (row.size() > rows[0].size() + 1 || row.size() + 1 < rows[0].size())) {
      const bool is_column = rows.size() < 5 && std::ranges::all_of(places, [&](size_t i) {
                               return kDigits.covers(tokens.text(i)) && tokens.is(i + 1, Mark::kLineEnd);
                             });
      if (!is_column && has_few_kinds(rows) && name_matrix(found, rows, places))
        found.claim(places[0], tokens.line_end(line - 1));
      rows.clear();
      places.clear();
    }
    if (row.size() < 3) continue;
    rows.push_back(std::move(row));
    places.push_back(tokens.line_start(line));
  }
}

// A line less its numbers and its army's name, if it could place a queen: "black queen at (1, 2)", or a
// variable with the colour as a third index.
std::string queen_pattern(std::string_view line, unsigned& armies) {
  std::string pattern;
  for (size_t first = 0, last = 0; first < line.size() && line.size() <= 80; first = last) {
    last = std::max(first + 1, (is_digit(line[first]) ? kDigits : kLetters).skip(line, first));
    const std::string_view part = line.substr(first, last - first);
    if (const std::optional<Queen> army = army_named(part)) armies |= army == Queen::kBlack ? 1U : 2U;
    pattern += is_digit(part[0]) ? "\1" : army_named(part) || part == " " ? "" : part;
  }
  const auto numbers = std::ranges::count(pattern, '\1');
  return numbers >= 2 && numbers <= 5 &&
                 (armies == 0 ? pattern.find("[\1,\1,\1]") != pattern.npos : armies != 3)
             ? pattern
             : "";
}

void name_queen_lines(Findings& found) {
  const Tokens& tokens = found.tokens;
  std::string model;
  for (size_t line = 0, first = 0, armies = 0; line <= tokens.lines(); ++line) {
    unsigned army = 0;
    const bool is_free = line < tokens.lines() && found.is_line_free(line);
    const std::string pattern =
        is_free ? queen_pattern(tokens.text(tokens.line_start(line), tokens.line_end(line) + 1), army) : "";
    if (pattern.empty() || pattern != model) {
      if (line - first >= 3 && (armies == 0 || armies == 3))
        found.refuse(tokens.line_start(first),
                     "this looks like a queen to a line: write each as black(1,2) or white(3,4)");
      std::tie(model, first, armies) = std::tuple(pattern, line, 0);
    }
    armies |= army;
  }
}

// Six or more different squares such as a6, on several files. One word of them alone is more likely a
// checksum. A long word of both armies and dots is a board too.
void name_words(Findings& found) {
  std::set<std::string_view> squares;
  for (size_t i = 0, first = 0, words = 0; i < found.tokens.size(); ++i) {
    if (!found.tokens.is(i, Mark::kWord) && i + 1 < found.tokens.size()) continue;
    std::string_view word = found.is_claimed(i) ? " " : found.tokens.text(i);
    if (const Symbols cells = characters_of(word.size() < 9 ? "" : word);
        has_both_armies(cells) && std::ranges::count(cells, U'.') > 3 && is_mostly_cells({cells}))
      found.refuse(i, "this looks like a board on one line, but it is not n² known symbols");
    const size_t before = squares.size();
    for (size_t size = 0;
         (size = kDigits.skip(word, 1)) > 1 && size < 4 && word[0] >= 'a' && word[0] <= 'p' && word[1] != '0';
         word.remove_prefix(size))
      squares.insert(word.substr(0, size));
    if (word.empty() && words++ == 0) first = i;
    if (word.empty()) continue;
    if (before >= 6 && words > 1 && squares.begin()->front() != squares.rbegin()->front())
      found.refuse(first,
                   R"(these look like chess squares: write "N = side", "black: a6 b6" and "white: f4 f3")");
    squares.clear();
    words = 0;
  }
}

}  // namespace

bool name_matrix(Findings& found, const Matrix& rows, const std::vector<size_t>& places) {
  if (places.size() == 1 && is_list_of_pairs(rows)) {
    found.refuse(places[0],
                 R"(this looks like a list of squares: write "black =" or "white =" before each army's)");
  } else if (!rows.empty() && (is_mostly_cells(rows) || has_few_kinds(rows))) {
    const auto [row, reason] = fault_of(rows);
    found.refuse(places[row % places.size()], reason);
  } else {
    return false;
  }
  return true;
}

bool offer_matrix(Findings& found, Matrix rows, std::vector<size_t> places) {
  const auto is_row = [&](const Symbols& row) {
    return row.size() == rows.size() && std::ranges::all_of(row, is_known);
  };
  const auto is_blank = [](const Symbols& row) { return row.find_first_not_of(kBlankCell) == row.npos; };
  if (rows.size() < 2 || !std::ranges::all_of(rows, is_row) || std::ranges::all_of(rows, is_blank))
    return name_matrix(found, rows, places);
  found.add_matrix(std::move(rows), std::move(places));
  return true;
}

bool offer_rectangle(Findings& found, const Matrix& rows, const std::vector<size_t>& places) {
  Symbols all;
  for (const Symbols& row : rows) all += row.size() == rows[0].size() ? row : U"?";
  if (rows[0].size() < 2 || !std::ranges::all_of(all, is_known) || std::ranges::none_of(all, is_lettered))
    return false;
  found.add_matrix(rows, places);
  return true;
}

void name_leftovers(Findings& found) {
  name_blocks(found, [](std::string_view word) { return Symbols{symbol_of(word)}; });
  name_blocks(found, characters_of);
  name_queen_lines(found);
  name_words(found);
}

}  // namespace peaceable::reading
