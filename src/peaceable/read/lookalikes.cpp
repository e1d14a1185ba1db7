// Boards in notations that no reader knows. They are named, so that they cannot pass for prose.
#include <bit>
#include <set>
#include <unordered_map>

#include "peaceable/read/cursor.hpp"
#include "peaceable/read/drawing_line.hpp"
#include "peaceable/read/notations.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

using Tokens = std::vector<std::string_view>;

// Each way to cut a line gives `visit` its tokens, and can count them many times as fast.
struct AsFields {
  static constexpr CharSet kSeparators{"|,;&"};

  static ptrdiff_t count(std::string_view line) {
    return 1 +
           std::ranges::count_if(line, [](char c) { return c == '|' || c == ',' || c == ';' || c == '&'; });
  }

  template <class Visit>
  void operator()(std::string_view line, const Visit& visit) const {
    for (size_t start = 0, end = 0; start <= line.size(); start = end + 1) {
      end = kSeparators.find(line, start);
      visit(line.substr(start, end - start));
    }
  }
};

struct AsWords {
  static constexpr CharSet kSpaces{" \t|"};

  static ptrdiff_t count(std::string_view line) {
    const auto is_space = [](char c) {
      return static_cast<int>(c == ' ') | static_cast<int>(c == '\t') | static_cast<int>(c == '|');
    };
    int words = line.empty() ? 0 : 1 - is_space(line[0]);
    for (size_t i = 1; i < line.size(); ++i) words += is_space(line[i - 1]) & (1 - is_space(line[i]));
    return words;
  }

  template <class Visit>
  void operator()(std::string_view line, const Visit& visit) const {
    for (size_t start = 0, end = 0; (start = kSpaces.skip(line, end)) < line.size();) {
      end = kSpaces.find(line, start);
      visit(line.substr(start, end - start));
    }
  }
};

struct AsCharacters {
  static bool starts_one(char c) {
    return static_cast<uint8_t>(c) > ' ' && c != '|' && static_cast<uint8_t>(c) >> 6U != 2;
  }
  static ptrdiff_t count(std::string_view line) {
    return std::ranges::count_if(line, [](char c) { return starts_one(c); });
  }

  template <class Visit>
  void operator()(std::string_view line, const Visit& visit) const {
    for (size_t i = 0; i < line.size(); ++i) {
      if (starts_one(line[i]))
        visit(line.substr(i, std::max(1, std::countl_one(static_cast<uint8_t>(line[i])))));
    }
  }
};

// About square, with room for labels, and nearly all of three kinds of token. Rows that are all alike are no
// board, and nor is a short column of numbers.
bool is_board_shaped(const std::vector<Tokens>& rows, bool digits_only) {
  const auto height = std::ssize(rows);
  if (height < (digits_only ? 5 : 3)) return false;
  const auto width = std::ssize(rows.back());
  if (width < 3 || width < height - 1 || width > height + 2 || std::ranges::count(rows, rows[0]) == height)
    return false;
  std::unordered_map<std::string_view, size_t> uses;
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

// Lines of about as many tokens each. They are only counted, until there are about as many lines.
template <class Cut>
void name_squares(Scan& scan, const Cut& cut) {
  Tokens sources;
  ptrdiff_t width = 0;
  const auto close = [&] {
    std::vector<Tokens> rows;
    for (size_t i = 0;
         i < sources.size() && sources.size() >= 3 && std::abs(std::ssize(sources) - width) <= 3; ++i) {
      rows.emplace_back();
      cut(sources[i], [&](std::string_view token) { rows.back().push_back(trim(token, " \t")); });
    }
    const auto is_number = [](std::string_view line) {
      return std::ranges::all_of(trim(line, " "), is_digit);
    };
    if (!rows.empty() && is_board_shaped(rows, std::ranges::all_of(sources, is_number))) {
      const auto strange =
          std::ranges::find_if(sources, [](auto line) { return read_drawing_line(line).stranger != 0; });
      const std::string_view line = strange == sources.end() ? sources[0] : *strange;
      scan.refuse(scan.place_of(sources[0]), unknown_symbol(read_drawing_line(line).stranger));
      for (const std::string_view source : sources) scan.take(source);
    }
    sources.clear();
  };
  for (size_t index = 0; index < scan.lines().size(); ++index) {
    const std::string_view line = scan.lines()[index];
    const bool ruled = CharSet("+-=:| ").covers(line) && line.find("---") != std::string_view::npos;
    if (ruled && line.find_first_of("+|") != std::string_view::npos) continue;
    const ptrdiff_t tokens =
        line.size() > size_t{8} * kMaxSide || scan.is_spent(index) ? 0 : Cut::count(line);
    if (!sources.empty() && (std::abs(tokens - width) > (width < 8 ? 0 : 1) || sources.size() > kMaxSide))
      close();
    if (tokens < 3) continue;
    if (sources.empty()) width = tokens;
    sources.push_back(line);
  }
  close();
}

// How many different squares such as a6 a word is made of, or 0.
size_t chess_squares(std::string_view word) {
  if (word.size() < 2 || !is_digit(word[1]) || !is_digit(word.back())) return 0;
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
    word = words == 0 ? cursor.find_word_at(CharSet("123456789")) : cursor.find_word();
    if (const size_t count = chess_squares(word); count > 0) {
      if (words++ == 0) first = scan.place_of(word);
      squares += count;
      files.insert(word[0]);
      continue;
    }
    if (squares >= 6 && words > 1 && files.size() > 1)
      scan.refuse(first,
                  "these look like chess squares: write \"N = side\", \"black: a6 b6\" and \"white: f4 f3\"");
    if (words > 0) files.clear();
    squares = words = 0;
  }
}

}  // namespace

void name_lookalikes(Scan& scan) {
  name_squares(scan, AsCharacters());
  name_squares(scan, AsWords());
  name_squares(scan, AsFields());
  name_chess_squares(scan);
}

}  // namespace peaceable
