#include "peaceable/read/tokens.hpp"

#include <algorithm>
#include <climits>

#include "peaceable/errors.hpp"
#include "peaceable/text/char_set.hpp"
#include "peaceable/text/numbers.hpp"

namespace peaceable::reading {
namespace {

constexpr size_t kMaxLines = 2'000'000;
constexpr size_t kMaxDepth = 64;
constexpr CharSet kWordEnds(" \t\n()[]{},;&|\"'`=:<\\$~-\xe2");  // or might be

struct Start {
  Mark mark;
  size_t length;
};

Start latex_command(std::string_view text) {
  if (text.size() < 2 || text[1] == '\n') return {Mark::kLayout, 1};
  if (text[1] == '{' || text[1] == '}') return {text[1] == '{' ? Mark::kOpen : Mark::kClose, 2};
  if (text[1] == '\\') return {Mark::kBreak, 2};
  if (!is_letter(text[1]))
    return CharSet(",;! \"'[]()").has(text[1]) ? Start{Mark::kLayout, 2} : Start{Mark::kWord, 1};
  const std::string_view name = text.substr(0, kLetters.skip(text, 1));
  const bool is_layout = name == "\\hline" || name == "\\left" || name == "\\right" || name.ends_with("quad");
  return {is_layout ? Mark::kLayout : Mark::kWord, name.size()};
}

// The token that starts the text, or nothing if that is a part of an ordinary word.
std::optional<Start> special_token(std::string_view text) {
  const std::string_view near = text.substr(0, 200);
  if (text.starts_with(":=") || text.starts_with("->") || text.starts_with("<-"))
    return Start{Mark::kSign, 2};
  if (text.starts_with("│") || text.starts_with("┃") || text.starts_with("║")) return Start{Mark::kFrame, 3};
  if (text.starts_with("&#") || text.starts_with("&nbsp;")) {
    if (const size_t end = near.substr(0, 10).find(';'); end != near.npos) return Start{Mark::kWord, end + 1};
  }
  if (text[0] == '<' && (is_letter(text[1]) || text[1] == '/')) {
    if (const size_t end = CharSet("<>\n").find(near, 1); near.substr(end).starts_with('>'))
      return Start{Mark::kTag, end + 1};
  }
  if (text[0] == '\\') return latex_command(text);
  static constexpr std::array<std::pair<CharSet, Mark>, 8> kSingles = {{{CharSet("([{"), Mark::kOpen},
                                                                        {CharSet(")]}"), Mark::kClose},
                                                                        {CharSet(",;&\t"), Mark::kSeparator},
                                                                        {CharSet("|"), Mark::kFrame},
                                                                        {CharSet("\"'`"), Mark::kQuote},
                                                                        {CharSet("=:"), Mark::kSign},
                                                                        {CharSet("$~"), Mark::kLayout},
                                                                        {CharSet("\n"), Mark::kLineEnd}}};
  for (const auto& [characters, mark] : kSingles) {
    if (characters.has(text[0])) return Start{mark, 1};
  }
  return std::nullopt;
}

Start next_token(std::string_view text) {
  if (kWordEnds.has(text[0])) {
    if (const auto special = special_token(text)) return *special;
  }
  size_t end = kWordEnds.find(text, 1);
  while (text[end] != ' ' && !special_token(text.substr(end))) end = kWordEnds.find(text, end + 1);
  return {Mark::kWord, end};
}

}  // namespace

Tokens::Tokens(std::string source) : text_(std::move(source) + '\n') {
  tokens_.reserve(text_.size());
  std::vector<uint32_t> open;  // prose may leave any number of them open
  for (size_t place = 0, depth = 0; (place = text_.find_first_not_of(' ', place)) != text_.npos;) {
    const auto [mark, length] = next_token(text().substr(place));
    const auto index = static_cast<uint32_t>(size());
    tokens_.push_back(Token{static_cast<uint32_t>(place), static_cast<uint32_t>(place + length), mark, 0});
    place += length;
    depth = mark == Mark::kOpen ? depth + 1 : 0;
    if (depth > kMaxDepth) throw InputError("lists are nested deeper than 64 levels");
    if (mark == Mark::kLineEnd) line_ends_.push_back(index);
    if (lines() > kMaxLines + 1) throw InputError("the input has more than 2,000,000 lines");
    if (mark == Mark::kOpen) open.push_back(index);
    for (size_t back = 1; mark == Mark::kClose && back <= std::min<size_t>(open.size(), 4); ++back) {
      const uint32_t opener = open[open.size() - back];
      // In ASCII a closer comes one or two after its opener.
      if (const int apart = text_[place - 1] - text(opener).back(); apart != 1 && apart != 2) continue;
      tokens_[opener].partner = index;
      open.resize(open.size() - back);
      break;
    }
  }
}

size_t Tokens::token_from(size_t place) const {
  return std::ranges::partition_point(tokens_, [&](const Token& token) { return token.last <= place; }) -
         tokens_.begin();
}

size_t Tokens::line_of(size_t token) const {
  return std::ranges::lower_bound(line_ends_, token) - line_ends_.begin();
}

Cursor Cursor::past_layout() const {
  const auto is_layout = [&](size_t i) {
    const Mark mark = (*tokens)[i].mark;
    return mark >= Mark::kBreak || mark == Mark::kQuote || tokens->text(i) == "&" || tokens->text(i) == "\t";
  };
  Cursor next = *this;
  while (next.index < tokens->size() && is_layout(next.index)) ++next.index;
  return next;
}

bool Cursor::take(Mark mark) {
  const size_t next = past_layout().index;
  if (tokens->is(next, mark)) *this = {*tokens, next + 1};
  return index > next;
}

bool Cursor::take_any(std::initializer_list<std::string_view> choices) {
  Cursor next = past_layout();
  const auto* const choice =
      std::ranges::find_if(choices, [&](std::string_view one) { return next.rest().starts_with(one); });
  if (choice == choices.end()) return false;
  next.offset += choice->size();
  *this = next.rest().empty() ? Cursor(*tokens, next.index + 1) : next;
  return true;
}

std::optional<int> Cursor::take_number() {
  const std::string_view word = past_layout().rest();
  const std::string_view digits = word.substr(0, kDigits.skip(word));
  if (digits.empty()) return std::nullopt;
  take_any({digits});
  return to_number<int>(digits).value_or(INT_MAX);
}

std::string_view Cursor::take_word() {
  const std::string_view word = past_layout().rest();
  return take(Mark::kWord) ? word : "";
}

std::string_view name_in(std::string_view word) {
  size_t first = word.size();
  while (first > 0 && kWordCharacters.has(word[first - 1])) --first;
  return word.substr(first);
}

}  // namespace peaceable::reading
