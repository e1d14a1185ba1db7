// A text cut into tokens, once, for all the shapes of board that it may hold.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace peaceable::reading {

enum class Mark : uint32_t {
  kWord,  // anything else, up to a space or another token
  kOpen,  // ( [ { \{
  kClose,
  kSeparator,  // , ; & or a tab
  kFrame,      // | │
  kQuote,
  kSign,    // = : := -> <-
  kTag,     // of HTML
  kBreak,   // LaTeX's end of a row
  kLayout,  // LaTeX's $, spaces and rules
  kLineEnd,
};

struct Token {
  uint32_t first;
  uint32_t last : 28;
  Mark mark : 4;
  uint32_t partner;  // the token that closes an opener, or 0
};

// The last token always ends a line. Lines count from 0.
class Tokens {
 public:
  explicit Tokens(std::string source);

  size_t size() const { return tokens_.size(); }
  const Token& operator[](size_t i) const { return tokens_[i]; }
  bool is(size_t i, Mark mark) const { return i < size() && tokens_[i].mark == mark; }
  std::string_view text() const { return text_; }
  std::string_view text(size_t i) const { return i < size() ? text(i, i + 1) : ""; }
  std::string_view text(size_t first, size_t last) const {
    return text().substr(tokens_[first].first, tokens_[last - 1].last - tokens_[first].first);
  }
  bool touches_next(size_t i) const { return i + 1 < size() && tokens_[i].last == tokens_[i + 1].first; }
  size_t token_from(size_t place) const;  // the first that ends after it

  size_t lines() const { return line_ends_.size(); }
  size_t line_of(size_t token) const;
  size_t line_start(size_t line) const { return line == 0 ? 0 : line_ends_[line - 1] + 1; }
  size_t line_end(size_t line) const { return line_ends_[line]; }

 private:
  std::string text_;
  std::vector<Token> tokens_;
  std::vector<uint32_t> line_ends_;
};

// For shapes that may run over lines. Each `take` passes over line ends, quotes and layout first, and moves
// only if it finds what it is asked for. It may stop inside a word.
struct Cursor {
  Cursor(const Tokens& all, size_t token) : tokens(&all), index(token) {}

  Cursor past_layout() const;
  std::string_view rest() const { return tokens->text(index).substr(offset); }  // of its token
  bool take(Mark mark);
  bool take_any(std::initializer_list<std::string_view> choices);
  bool take_assignment() { return take(Mark::kSign) || take_any({"be"}); }
  std::optional<int> take_number();  // INT_MAX if it is too large
  std::string_view take_word();

  const Tokens* tokens;
  size_t index;
  size_t offset = 0;
};

// The letters, digits and underscores that end a word, as "black" does "self.black".
std::string_view name_in(std::string_view word);

}  // namespace peaceable::reading
