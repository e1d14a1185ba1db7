// A place in a text, for readers that go word by word. Each `take` passes over spaces first, and moves only
// if it finds what it is asked for.
#pragma once

#include <algorithm>
#include <charconv>
#include <climits>
#include <optional>
#include <string_view>

#include "peaceable/text/char_set.hpp"

namespace peaceable {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_word_character(char c) { return kWordCharacters.has(c); }

struct Cursor {
  std::string_view text;
  size_t place = 0;

  std::string_view rest() const { return text.substr(place); }

  // Spaces include line ends, quotes, and LaTeX's spacing and alignment.
  Cursor after_spaces() const;

  bool take_any(std::initializer_list<std::string_view> choices);
  bool take_opener() { return take_any({"{", "[", "(", "\\{"}); }
  bool take_closer() { return take_any({"}", "]", ")", "\\}"}); }
  bool take_assignment() { return take_any({":=", "=", ":", "->", "<-", "be "}); }

  // One too large to hold is INT_MAX.
  std::optional<int> take_number();
  std::string_view take_word() {
    const size_t first = after_spaces().place;
    const size_t last = kWordCharacters.skip(text, first);
    if (last > first) place = last;
    return text.substr(first, last - first);
  }

  // The next word, however far off. Empty at the end of the text.
  std::string_view find_word() {
    const size_t first = kWordCharacters.find(text, place);
    place = kWordCharacters.skip(text, first);
    return text.substr(first, place - first);
  }

  // The next word that holds one of these marks, or ends just before one. Most of a text is passed quickly
  // so.
  std::string_view find_word_at(const CharSet& marks) {
    for (size_t mark = place; (mark = marks.find(text, mark)) < text.size(); ++mark) {
      size_t first = mark;
      while (first > place && is_word_character(text[first - 1])) --first;
      if (first == mark && !is_word_character(text[mark])) continue;
      place = kWordCharacters.skip(text, mark);
      return text.substr(first, place - first);
    }
    place = text.size();
    return {};
  }

  // The next word that starts with one of these.
  std::string_view find_word_from(const CharSet& initials) {
    for (; place < text.size(); ++place) {
      const bool starts = place == 0 || !is_word_character(text[place - 1]);
      if (static_cast<int>(starts) + static_cast<int>(initials.has(text[place])) == 2)
        break;  // with one branch
    }
    return find_word();
  }
};

}  // namespace peaceable
