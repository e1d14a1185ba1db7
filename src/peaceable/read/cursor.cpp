#include "peaceable/read/cursor.hpp"

namespace peaceable {

Cursor Cursor::after_spaces() const {
  constexpr CharSet kSpaces(" \t\n&~$\"'");
  Cursor next = *this;
  for (bool moved = true; moved;) {
    next.place = kSpaces.skip(text, next.place);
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

bool Cursor::take_any(std::initializer_list<std::string_view> choices) {
  const Cursor next = after_spaces();
  for (const std::string_view choice : choices) {
    if (!next.rest().starts_with(choice[0]) || !next.rest().starts_with(choice)) continue;
    place = next.place + choice.size();
    return true;
  }
  return false;
}

std::optional<int> Cursor::take_number() {
  const Cursor next = after_spaces();
  if (next.rest().empty() || !is_digit(next.rest()[0])) return std::nullopt;
  int number = INT_MAX;
  place = std::from_chars(text.data() + next.place, text.data() + text.size(), number).ptr - text.data();
  return number;
}

}  // namespace peaceable
