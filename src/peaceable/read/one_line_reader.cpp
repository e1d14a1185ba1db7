// A whole board on one line: its n² cells in a row, or its rows between slashes, as in FEN. No row of a
// peaceful drawing holds both armies, which tells the two apart.
#include <cmath>

#include "peaceable/read/drawing_line.hpp"
#include "peaceable/read/notations.hpp"
#include "peaceable/read/text.hpp"

namespace peaceable {
namespace {

// FEN counts empty cells, and its capitals are white.
std::u32string word_symbols(std::string_view word, bool fen) {
  std::u32string symbols;
  for (size_t empties = 0; !word.empty();) {
    const char32_t c = pop_code_point(word);
    if (fen && c >= U'0' && c <= U'9') {
      const size_t more = std::min<size_t>(10 * empties + c - U'0', 99);
      symbols.append(more - empties, U'.');
      empties = more;
    } else {
      symbols += fen && c == U'Q' ? U'W' : fen && c == U'q' ? U'B' : c;
      empties = 0;
    }
  }
  return symbols;
}

// Digits alone may be a number, until there are 16 of them.
bool offer_cells(Scan& scan, std::string_view source, const std::u32string& symbols) {
  const bool digits = symbols.find_first_not_of(U"012") == std::u32string::npos;
  const auto queens = static_cast<size_t>(std::ranges::count_if(symbols, is_queen));
  if (symbols.size() < (digits ? 16 : 9) || std::ranges::count(symbols, Role::kUnknown, role_of) > 0 ||
      2 * queens > symbols.size() || !has_both_armies(symbols))
    return false;
  const auto n = static_cast<size_t>(std::lround(std::sqrt(symbols.size())));
  if (n * n != symbols.size()) return false;
  scan.add_grid(scan.place_of(source), {static_cast<int>(n), symbols});
  scan.take(source);
  return true;
}

void offer_word(Scan& scan, std::string_view word) {
  const auto slashes = std::ranges::count(word, '/');
  if (slashes < 2 || slashes >= kMaxSide) {
    const std::u32string symbols = word_symbols(word, false);
    const bool lettered = word.size() >= 9 && std::ranges::count(symbols, U'.') > 3 &&
                          has_both_armies(symbols) &&
                          8 * std::ranges::count(symbols, Role::kUnknown, role_of) < std::ssize(symbols);
    if (!offer_cells(scan, word, symbols) && lettered &&
        word.find_first_of("BWbw") != std::string_view::npos) {
      scan.refuse(scan.place_of(word), "this looks like a board on one line, but it is not n² known symbols");
      scan.take(word);
    }
    return;
  }
  const bool fen = word.size() < 4096 && word.find_first_not_of("Qq0123456789/") == std::string_view::npos &&
                   word.find_first_of("Qq") != std::string_view::npos;
  std::vector<std::u32string> rows;
  for (const std::string_view row : split_at(word, "/", true)) rows.push_back(word_symbols(row, fen));
  const bool drawn = fen || word.find_first_not_of("BWbw12.-/") == std::string_view::npos;
  if (drawn && (fen || word.find_first_of(".-") != std::string_view::npos) &&
      std::ranges::any_of(rows, [](const auto& row) { return std::ranges::any_of(row, is_queen); }) &&
      offer_rows(scan, scan.place_of(word), rows))
    scan.take(word);
}

}  // namespace

void scan_one_line_boards(Scan& scan) {
  constexpr std::string_view kBetweenWords = " \t,;:=\"'[](){}|";
  for (const std::string_view line : scan.lines()) {
    const DrawingLine spaced = line.size() < 17 ? DrawingLine() : read_drawing_line(line);
    if (spaced.spaced && offer_cells(scan, line, spaced.marks)) continue;
    for (size_t first = 0;
         (first = line.find_first_not_of(kBetweenWords, first)) != std::string_view::npos;) {
      const std::string_view word = line.substr(first, line.find_first_of(kBetweenWords, first) - first);
      first += word.size();
      if (word.size() >= 5) offer_word(scan, word);
    }
  }
}

}  // namespace peaceable
