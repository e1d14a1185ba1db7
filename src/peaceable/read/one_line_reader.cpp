// A whole board on one line: its n² cells in a row, or its rows between slashes, as in FEN. No row of a
// peaceful drawing holds both armies, which tells the two apart.
#include <cmath>

#include "peaceable/read/cursor.hpp"
#include "peaceable/read/notations.hpp"
#include "peaceable/text/text.hpp"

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

// Digits with two other marks among them, or with never two together, are a sum or a version number.
bool is_arithmetic(const std::u32string& symbols) {
  if (symbols.find_first_not_of(U"012+-._") != std::u32string::npos) return false;
  const auto marks = std::ranges::count_if(
      std::u32string_view(U"0+-._"), [&](char32_t c) { return symbols.find(c) != std::u32string::npos; });
  return marks > 1 || std::ranges::adjacent_find(symbols, [](char32_t a, char32_t b) {
                        return !is_queen(a) && !is_queen(b);
                      }) == symbols.end();
}

void take_board(Scan& scan, std::string_view source) {
  scan.take(source);
  scan.spend_lines(scan.place_of(source), scan.place_of(source) + source.size());
}

// Digits alone may be a number, until there are 16 of them.
bool offer_cells(Scan& scan, std::string_view source, const std::u32string& symbols) {
  const auto n = static_cast<size_t>(std::lround(std::sqrt(symbols.size())));
  if (n < 3 || n * n != symbols.size() || is_arithmetic(symbols)) return false;
  const bool digits = symbols.find_first_not_of(U"012") == std::u32string::npos;
  const auto queens = static_cast<size_t>(std::ranges::count_if(symbols, is_queen));
  if (symbols.size() < (digits ? 16 : 9) || std::ranges::count(symbols, Role::kUnknown, role_of) > 0 ||
      2 * queens > symbols.size() || !has_both_armies(symbols))
    return false;
  scan.add_grid(scan.place_of(source), {static_cast<int>(n), symbols});
  take_board(scan, source);
  return true;
}

void offer_word(Scan& scan, std::string_view word) {
  const auto slashes = std::ranges::count(word, '/');
  if (slashes < 2 || slashes >= kMaxSide) {
    const auto is_stranger = [](char c) {
      return static_cast<uint8_t>(c) < 0x80 && role_of(c) == Role::kUnknown;
    };
    if (word.size() < 9 || 8 * std::ranges::count_if(word, is_stranger) >= std::ssize(word)) return;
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
  const bool fen = word.size() < 4096 && CharSet("Qq0123456789/").covers(word) &&
                   word.find_first_of("Qq") != std::string_view::npos;
  const bool drawn = fen || CharSet("BWbw12.-/").covers(word);
  std::vector<std::u32string> rows;
  for (const std::string_view row : split_at(drawn ? word : "", "/", true))
    rows.push_back(word_symbols(row, fen));
  if (drawn && (fen || word.find_first_of(".-") != std::string_view::npos) &&
      std::ranges::any_of(rows, [](const auto& row) { return std::ranges::any_of(row, is_queen); }) &&
      offer_rows(scan, scan.place_of(word), rows))
    take_board(scan, word);
}

}  // namespace

void scan_one_line_boards(Scan& scan) {
  constexpr CharSet kBetweenWords(" \t,;:=\"'[](){}|");
  for (const TextRow& row : scan.rows()) {
    if (row.spaced && offer_cells(scan, row.source, row.marks)) continue;
    const std::string_view line = row.source;
    for (size_t first = 0; (first = kBetweenWords.skip(line, first)) < line.size();) {
      const std::string_view word = line.substr(first, kBetweenWords.find(line, first) - first);
      first += word.size();
      if (word.size() >= 5) offer_word(scan, word);
    }
  }
}

}  // namespace peaceable
