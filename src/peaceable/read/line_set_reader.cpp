#include "peaceable/read/line_set_reader.hpp"

#include <fmt/format.h>

#include <cctype>
#include <charconv>

#include "peaceable/board/errors.hpp"

namespace peaceable {
namespace {

constexpr std::string_view kLetters = "RCDA";
constexpr size_t kMaxBoards = 1000;

bool is_word(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

class SetReader {
 public:
  SetReader(std::string& text, Kind kind) : text_(text), kind_(kind) {}

  std::vector<LineSets> read() {
    for (size_t i = 0; i < text_.size(); ++i) {
      if (text_[i] == '\n') ++line_;
      if (text_[i] != '=' && text_[i] != ':') continue;
      const size_t name = i == 0 ? std::string::npos : text_.find_last_not_of(kSpaces, i - 1);
      const size_t value = text_.find_first_not_of(kSpaces, i + 1);
      if (name == std::string::npos || value == std::string::npos || (name > 0 && is_word(text_[name - 1])))
        continue;
      const char letter = static_cast<char>(std::toupper(static_cast<unsigned char>(text_[name])));
      const size_t family = letter == 'S' ? size_t{kSkewDiagonals} : kLetters.find(letter);
      if (letter == 'N' && seen_ == 0) {
        side_ = 0;
        std::from_chars(&text_[value], text_.data() + text_.size(), side_);
      } else if (family != std::string_view::npos &&
                 (text_[value] == '{' || text_[value] == '[' || text_[value] == '(')) {
        read_set(static_cast<int>(family), value);
      }
    }
    if (seen_ != 0) refuse_incomplete();
    return std::move(boards_);
  }

 private:
  static constexpr const char* kSpaces = " \t\xc2\xa0";

  [[noreturn]] void refuse(const std::string& reason) const {
    throw InputError(fmt::format("line {}: {}", line_, reason));
  }

  [[noreturn]] void refuse_incomplete() {
    line_ = boards_.back().line;
    refuse(fmt::format("these line sets lack {}", kLetters[__builtin_ctz(~seen_)]));
  }

  void read_set(int family, size_t open) {
    if (seen_ == 0) {
      if (side_ < 1 || side_ > kMaxSide)
        refuse(fmt::format("line sets need \"N = side\" before them, from 1 to {}", kMaxSide));
      if (boards_.size() == kMaxBoards)
        refuse(fmt::format("more than {} boards are given as line sets", kMaxBoards));
      boards_.push_back({line_, Colouring(Board{kind_, side_})});
    }
    if ((seen_ >> family & 1U) != 0) refuse_incomplete();
    seen_ = (seen_ | 1U << family) % 15;  // back to none after all four

    const size_t close = text_.find_first_not_of("0123456789,; \t\n\xc2\xa0", open + 1);
    if (close == std::string::npos || std::string_view("}])").find(text_[close]) == std::string_view::npos) {
      refuse(fmt::format("set {} must be line numbers from 0, with a closing bracket", kLetters[family]));
    }
    auto& colours = boards_.back().colouring.lines[family];
    for (size_t i = open; (i = text_.find_first_of("0123456789}])", i)) < close;) {
      size_t number = colours.size();
      const size_t end = std::from_chars(&text_[i], &text_[close], number).ptr - text_.data();
      if (number >= colours.size()) {
        refuse(fmt::format("set {} has {:.12}, but the {} of {} are 0 to {}", kLetters[family],
                           text_.substr(i, end - i), kFamilyNames[family], board_name({kind_, side_}),
                           colours.size() - 1));
      }
      colours[number] = 1;
      i = end;
    }
    for (size_t i = open; i <= close; ++i) text_[i] = text_[i] == '\n' ? '\n' : ' ';
  }

  std::string& text_;
  Kind kind_;
  int line_ = 1;
  int side_ = 0;
  unsigned seen_ = 0;
  std::vector<LineSets> boards_;
};

}  // namespace

std::vector<LineSets> take_line_sets(std::string& text, Kind kind) { return SetReader(text, kind).read(); }

}  // namespace peaceable
