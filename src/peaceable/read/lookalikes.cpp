// Boards in notations that no reader knows. They are named, so that they cannot pass for prose.
#include <set>

#include "peaceable/read/cursor.hpp"
#include "peaceable/read/drawing_line.hpp"
#include "peaceable/read/notations.hpp"
#include "peaceable/read/text.hpp"

namespace peaceable {
namespace {

using Tokens = std::vector<std::string_view>;

Tokens as_fields(std::string_view line) {
  Tokens fields = split_at(trim(line, " "), "|,;&", false);
  for (std::string_view& field : fields) field = trim(field, " \t");
  return fields;
}

Tokens as_words(std::string_view line) { return split_at(line, " \t|", true); }

Tokens as_characters(std::string_view line) {
  Tokens characters;
  while (!line.empty()) {
    const std::string_view before = line;
    if (pop_code_point(line) > U' ' && before[0] != '|')
      characters.push_back(before.substr(0, before.size() - line.size()));
  }
  return characters;
}

// About square, with room for labels, and nearly all of three kinds of token. Rows that are all alike are no
// board, and nor is a short column of numbers.
bool is_board_shaped(const std::vector<Tokens>& rows, bool digits_only) {
  const auto height = std::ssize(rows);
  if (height < (digits_only ? 5 : 3)) return false;
  const auto width = std::ssize(rows.back());
  if (width < 3 || width < height - 1 || width > height + 2 || std::ranges::count(rows, rows[0]) == height)
    return false;
  std::map<std::string_view, size_t> uses;
  size_t total = 0;
  for (const Tokens& row : rows) {
    for (const std::string_view token : row) ++uses[token];
    total += row.size();
  }
  std::multiset<size_t, std::greater<>> counts;
  for (const auto& [token, count] : uses) counts.insert(token.size() <= 6 ? count : 0);
  size_t common = 0;
  for (int i = 0; i < 3 && !counts.empty(); ++i) common += counts.extract(counts.begin()).value();
  return 10 * common >= (height < 5 ? 8 : 7) * total;
}

void name_squares(Scan& scan, Tokens (*tokens_of)(std::string_view)) {
  std::vector<Tokens> rows;
  Tokens sources;
  const auto close = [&] {
    const bool digits_only = std::ranges::all_of(
        sources, [](std::string_view line) { return std::ranges::all_of(trim(line, " "), is_digit); });
    if (is_board_shaped(rows, digits_only)) {
      const auto strange =
          std::ranges::find_if(sources, [](auto line) { return read_drawing_line(line).stranger != 0; });
      const std::string_view line = strange == sources.end() ? sources[0] : *strange;
      scan.refuse(scan.place_of(sources[0]), unknown_symbol(read_drawing_line(line).stranger));
      for (const std::string_view source : sources) scan.take(source);
    }
    rows.clear();
    sources.clear();
  };
  for (const std::string_view line : scan.lines()) {
    const bool ruled = line.find("---") != std::string_view::npos &&
                       line.find_first_not_of("+-=:| ") == std::string_view::npos;
    if (ruled && line.find_first_of("+|") != std::string_view::npos) continue;
    Tokens tokens = line.size() > size_t{8} * kMaxSide ? Tokens() : tokens_of(line);
    if (!rows.empty() && (std::abs(std::ssize(tokens) - std::ssize(rows[0])) > (rows[0].size() < 8 ? 0 : 1) ||
                          rows.size() > kMaxSide))
      close();
    if (tokens.size() < 3) continue;
    rows.push_back(std::move(tokens));
    sources.push_back(line);
  }
  close();
}

// How many different squares such as a6 a word is made of, or 0.
size_t chess_squares(std::string_view word) {
  std::set<std::string_view> squares;
  for (size_t length = 0; !word.empty(); word.remove_prefix(length)) {
    length = std::min(word.size(), word.find_first_not_of("0123456789", 1));
    const bool is_square = word[0] >= 'a' && word[0] <= 'p' && length > 1 && word[1] != '0' &&
                           (length == 2 || (length == 3 && word[1] == '1'));
    if (!is_square || !squares.insert(word.substr(0, length)).second) return 0;
  }
  return squares.size();
}

// Six or more, on several files. One word of them alone is more likely a checksum.
void name_chess_squares(Scan& scan) {
  size_t first = 0;
  size_t squares = 0;
  size_t words = 0;
  std::set<char> files;
  Cursor cursor = {scan.text()};
  for (std::string_view word = " "; !word.empty();) {
    word = cursor.find_word();
    if (const size_t count = chess_squares(word); count > 0) {
      if (words++ == 0) first = scan.place_of(word);
      squares += count;
      files.insert(word[0]);
      continue;
    }
    if (squares >= 6 && words > 1 && files.size() > 1)
      scan.refuse(first,
                  "these look like chess squares: write \"N = side\", \"black: a6 b6\" and \"white: f4 f3\"");
    squares = words = 0;
    files.clear();
  }
}

}  // namespace

void name_lookalikes(Scan& scan) {
  for (const auto tokens_of : {as_characters, as_words, as_fields}) name_squares(scan, tokens_of);
  name_chess_squares(scan);
}

}  // namespace peaceable
