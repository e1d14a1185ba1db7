#include "peaceable/read/sides.hpp"

#include "peaceable/read/cursor.hpp"

namespace peaceable {
namespace {

constexpr size_t kReach = 400;  // a statement further off is not beside a board

bool has_word(std::string_view text) { return kWordCharacters.find(text) < text.size(); }

// The cursor stands after the word.
std::optional<int> side_stated_by(std::string_view word, Cursor& cursor) {
  if (word == "N" || word == "n") {
    const std::optional<int> side = cursor.take_assignment() ? cursor.take_number() : std::nullopt;
    const std::string_view rest = cursor.rest().substr(0, 16);
    const std::string_view next = rest.substr(CharSet(" $").skip(rest));
    const bool goes_on =
        rest.size() > 1 && (rest[0] == '.' || rest[0] == '^' || rest[0] == '/') && is_digit(rest[1]);
    return next.starts_with("queens") || goes_on || rest.starts_with("..") ? std::nullopt : side;
  }
  if (!is_digit(word[0])) return std::nullopt;
  cursor.place -= word.size();
  const std::optional<int> side = cursor.take_number();
  return cursor.take_any({"x", "X", "×", "\\times", "by ", "-by-"}) && cursor.take_number() == side
             ? side
             : std::nullopt;
}

bool agree(std::span<const StatedSide> stated) {
  return std::ranges::all_of(stated, [&](const StatedSide& one) { return one.side == stated[0].side; });
}

}  // namespace

Sides::Sides(std::string_view text) : text_(text) {
  Cursor cursor = {text};
  constexpr CharSet kInitials("Nn123456789");
  for (std::string_view word; !(word = cursor.find_word_from(kInitials)).empty();) {
    Cursor end = cursor;
    const std::optional<int> side = side_stated_by(word, end);
    if (!side) continue;
    const size_t first = cursor.place - word.size();
    const std::string_view before = text.substr(first - std::min(first, kReach), std::min(first, kReach));
    const std::string_view after = end.rest().substr(0, kReach);
    const bool is_bare =
        !has_word(before.substr(before.rfind('\n') + 1)) && !has_word(after.substr(0, after.find('\n')));
    const bool is_key = !is_digit(word[0]) && (before.ends_with('"') || before.ends_with('\'')) &&
                        cursor.rest().starts_with(before.back());
    const StatedSide& stated =
        stated_.emplace_back(StatedSide{first, end.place, *side, is_key, is_bare, is_digit(word[0])});
    all_agree_ = all_agree_ && stated.side == stated_[0].side;
    if (!firm_ && (stated.is_bare || stated.is_key || stated.is_square)) firm_ = stated;
  }
}

Sides::Span Sides::between(size_t first, size_t last) const {
  return {std::ranges::lower_bound(stated_, first, {}, &StatedSide::first),
          std::ranges::lower_bound(stated_, std::max(first, last), {}, &StatedSide::first)};
}

bool Sides::shares_paragraph(size_t first, size_t last) const {
  if (last - first > kReach) return false;
  const std::string_view gap = std::string_view(text_).substr(first, last - first);
  for (size_t end = gap.find('\n'); end != std::string_view::npos; end = gap.find('\n', end + 1)) {
    if (gap.substr(CharSet(" \t").skip(gap, end + 1)).starts_with('\n')) return false;
  }
  return true;
}

// In the same JSON object.
std::optional<StatedSide> Sides::key_beside(size_t first, size_t last) const {
  for (const StatedSide& key : between(first - std::min(first, kReach), first)) {
    if (key.is_key && key.last <= first &&
        text_.substr(key.last, first - key.last).find_first_of("{}") == std::string::npos)
      return key;
  }
  for (const StatedSide& key : between(last, last + kReach)) {
    if (key.is_key && text_.substr(last, key.first - last).find_first_of("{}") == std::string::npos)
      return key;
  }
  return std::nullopt;
}

// A side that prose only mentions must stand in the board's own paragraph.
std::optional<StatedSide> Sides::only_side(size_t first, size_t last) const {
  if (!all_agree_) return std::nullopt;
  const Span before = between(0, first);
  const Span after = between(first, SIZE_MAX);
  if (!before.empty() && shares_paragraph(before.back().first, first)) return before.back();
  if (firm_) return firm_;
  if (!after.empty() && shares_paragraph(std::min(last, after[0].first), after[0].first)) return after[0];
  return std::nullopt;
}

// Among several: one that heads the board, and that nothing near it contradicts.
std::optional<StatedSide> Sides::latest_side(size_t first) const {
  const auto next_board = boards_.upper_bound(first);
  const bool is_first = next_board == boards_.begin();
  const size_t start = is_first ? 0 : std::prev(next_board)->first;
  const Span since = between(start, first);
  if (since.empty()) return is_first ? std::nullopt : std::prev(next_board)->second;
  const StatedSide& latest = since.back();
  if (latest.last > first || first - latest.last > kReach) return std::nullopt;
  const std::string_view gap = std::string_view(text_).substr(latest.last, first - latest.last);
  const bool ends_last_board =
      !is_first &&
      text_.substr(start, std::min(latest.first - start, kReach)).find('\n') == std::string::npos;
  const bool leads_in =
      !has_word(gap) && gap.find_first_of(".\n") == std::string_view::npos && !latest.is_key;
  if (ends_last_board || !(latest.is_bare || leads_in)) return std::nullopt;
  size_t near = 1;
  while (near < since.size() && shares_paragraph(since[since.size() - near - 1].first, latest.first)) ++near;
  const bool heads = !has_word(gap) && agree(since.last(near));
  return heads || (since.size() < 100 && agree(since)) ? std::optional(latest) : std::nullopt;
}

std::optional<StatedSide> Sides::choose(size_t first, size_t last) {
  std::optional<StatedSide> chosen = key_beside(first, last);
  if (!chosen) chosen = only_side(first, last);
  // If each side follows its board, the one before a board is another's.
  if (!chosen && between(0, first).empty()) may_follow_ = true;
  if (!chosen && !may_follow_) chosen = latest_side(first);
  return boards_[last] = chosen;
}

std::vector<StatedSide> Sides::candidates(size_t place) const {
  constexpr size_t kMostNamed = 4;
  const auto here = static_cast<ptrdiff_t>(between(0, place).size());
  std::vector<StatedSide> named;
  for (ptrdiff_t step = 0; step < 32 && named.size() < kMostNamed; ++step) {
    const ptrdiff_t i = step % 2 == 0 ? here - 1 - step / 2 : here + step / 2;
    if (i >= 0 && i < std::ssize(stated_) &&
        std::ranges::count(named, stated_[i].side, &StatedSide::side) == 0)
      named.push_back(stated_[i]);
  }
  return named;
}

}  // namespace peaceable
