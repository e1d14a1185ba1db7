#include "peaceable/read/sides.hpp"

#include <algorithm>

#include "peaceable/text/char_set.hpp"

namespace peaceable::reading {
namespace {

constexpr size_t kReach = 400;  // a statement further off is not beside a board

bool has_word(std::string_view text) { return kWordCharacters.find(text) < text.size(); }

// The cursor stands on its first word, and moves to its end.
std::optional<int> take_side(Cursor& cursor) {
  if (const std::string_view name = name_in(cursor.rest()); name == "N" || name == "n") {
    cursor.take_word();
    const std::optional<int> side = cursor.take_assignment() ? cursor.take_number() : std::nullopt;
    const bool goes_on =
        cursor.offset > 0 && cursor.rest().size() > 1 && CharSet(".^/").has(cursor.rest()[0]);
    return goes_on || cursor.past_layout().rest().starts_with("queens") ? std::nullopt : side;
  }
  const std::optional<int> side = cursor.take_number();
  return side && cursor.take_any({"x", "X", "×", "\\times", "by", "-by-"}) && cursor.take_number() == side
             ? side
             : std::nullopt;
}

bool agree(std::span<const StatedSide> stated) {
  return std::ranges::all_of(stated, [&](const StatedSide& one) { return one.side == stated[0].side; });
}

}  // namespace

Sides::Sides(const Tokens& tokens) : text_(tokens.text()) {
  for (size_t i = 0; i < tokens.size(); ++i) {
    Cursor end(tokens, i);
    const std::optional<int> side = tokens.is(i, Mark::kWord) ? take_side(end) : std::nullopt;
    if (!side) continue;
    const size_t first = tokens[i].first;
    const size_t last = end.offset > 0 ? tokens[end.index].first + end.offset : tokens[end.index - 1].last;
    const std::string_view before = text_.substr(first - std::min(first, kReach), std::min(first, kReach));
    const std::string_view after = text_.substr(last, kReach);
    const bool is_bare =
        !has_word(before.substr(before.rfind('\n') + 1)) && !has_word(after.substr(0, after.find('\n')));
    const bool is_key =
        tokens.is(i - 1, Mark::kQuote) && tokens.is(i + 1, Mark::kQuote) && !is_digit(text_[first]);
    const StatedSide& stated =
        stated_.emplace_back(StatedSide{first, last, *side, is_key, is_bare, is_digit(text_[first])});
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
  const std::string_view gap = text_.substr(first, last - first);
  for (size_t end = gap.find('\n'); end != std::string_view::npos; end = gap.find('\n', end + 1)) {
    if (gap.substr(CharSet(" \t").skip(gap, end + 1)).starts_with('\n')) return false;
  }
  return true;
}

// The side that a key of the same JSON object states.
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
  const std::string_view gap = text_.substr(latest.last, first - latest.last);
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

}  // namespace peaceable::reading
