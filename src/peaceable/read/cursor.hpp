// A place in a text, for readers that go word by word. Each `take` passes over spaces first, and moves only
// if it finds what it is asked for.
#pragma once

#include <algorithm>
#include <charconv>
#include <climits>
#include <optional>
#include <string_view>

namespace peaceable {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_word_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

struct Cursor {
  std::string_view text;
  size_t place = 0;

  std::string_view rest() const { return text.substr(place); }

  // Spaces include line ends, quotes, and LaTeX's spacing and alignment.
  Cursor after_spaces() const {
    Cursor next = *this;
    for (bool moved = true; moved;) {
      next.place = std::min(text.size(), text.find_first_not_of(" \t\n&~$\"'", next.place));
      moved = false;
      if (!next.rest().starts_with('\\') && !next.rest().starts_with('\xc2')) break;
      for (const std::string_view space :
           {"\xc2\xa0", "\\,", "\\;", "\\!", "\\ ", "\\\\", "\\left", "\\right"}) {
        if (!next.rest().starts_with(space)) continue;
        next.place += space.size();
        moved = true;
      }
    }
    return next;
  }

  bool take_any(std::initializer_list<std::string_view> choices) {
    const Cursor next = after_spaces();
    const auto* found =
        std::ranges::find_if(choices, [&](auto choice) { return next.rest().starts_with(choice); });
    if (found != choices.end()) place = next.place + found->size();
    return found != choices.end();
  }

  bool take_opener() { return take_any({"{", "[", "(", "\\{"}); }
  bool take_closer() { return take_any({"}", "]", ")", "\\}"}); }
  bool take_assignment() { return take_any({":=", "=", ":", "->", "<-", "be "}); }

  // One too large to hold is INT_MAX.
  std::optional<int> take_number() {
    const Cursor next = after_spaces();
    if (next.rest().empty() || !is_digit(next.rest()[0])) return std::nullopt;
    int number = INT_MAX;
    place = std::from_chars(text.data() + next.place, text.data() + text.size(), number).ptr - text.data();
    return number;
  }

  std::string_view take_word() {
    const size_t first = after_spaces().place;
    size_t last = first;
    while (last < text.size() && is_word_character(text[last])) ++last;
    if (last > first) place = last;
    return text.substr(first, last - first);
  }

  // The next word, however far off. Empty at the end of the text.
  std::string_view find_word() {
    while (place < text.size() && !is_word_character(text[place])) ++place;
    return take_word();
  }
};

}  // namespace peaceable
