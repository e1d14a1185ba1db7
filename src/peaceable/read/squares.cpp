// A list of squares. They follow their army's name, as in "black = [(0, 7), (1, 8)]" or "White: a6 b6", or
// each has its own, as in the facts black(1,2) and queen(w,3,4) or a solver's variables b[0,1] 1 and w_2_3 =
// 0.
#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "peaceable/read/shapes.hpp"
#include "peaceable/text/char_set.hpp"
#include "peaceable/text/numbers.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable::reading {
namespace {

// An army's list, or one fact.
struct Part {
  size_t first;
  size_t last = 0;
  Queen army = Queen::kNone;
  std::vector<int> numbers{};  // a row and a column for each square; or from 1, a rank and a file
  bool is_list = false;
  bool is_chess = false;
  bool holds = true;  // false for a variable that is 0
  const char* fault = nullptr;

  // A piece of a fact's name, or an argument.
  bool add(std::string_view piece) {
    const std::optional<Queen> named = army_named(piece);
    if (!piece.empty() && piece.size() < 10 && kDigits.covers(piece))
      numbers.push_back(to_number<int>(piece).value());
    if (named && army != Queen::kNone) return false;
    army = named.value_or(army);
    return !piece.empty() && numbers.size() <= 2 && (named || numbers.empty() || kDigits.covers(piece));
  }
};

bool take_square(Cursor& cursor, Part& list) {
  Cursor next = cursor;
  std::optional<int> row;
  std::optional<int> column;
  if (list.is_chess) {
    next.take_any({"Q"});
    const std::string_view file = next.past_layout().rest().substr(0, 1);
    if (file >= "a" && file <= "z" && next.take_any({file}) && next.offset > 0) row = next.take_number();
    if (!row || (next.offset > 0 && next.rest() != ".")) return false;
    column = file[0] - 'a' + 1;
  } else {
    row = next.take(Mark::kOpen) ? next.take_number() : std::nullopt;
    next.take_any({",", ";"});
    column = next.take_number();
    if (!row || !column || !next.take(Mark::kClose)) return false;
  }
  list.numbers.insert(list.numbers.end(), {*row, *column});
  cursor = next;
  return true;
}

std::optional<Part> army_list_at(const Tokens& tokens, size_t token) {
  Part list = {.first = token,
               .army = army_named(name_in(tokens.text(token))).value_or(Queen::kNone),
               .is_list = true};
  Cursor cursor(tokens, token + 1);
  if (list.army != Queen::kNone) cursor.take_any({"queens", "Queens", "army"});
  if (list.army == Queen::kNone || !cursor.take_assignment()) return std::nullopt;
  const bool is_bracketed = !take_square(cursor, list) && cursor.take(Mark::kOpen);
  if (list.numbers.empty()) list.is_chess = !tokens.is(cursor.past_layout().index, Mark::kOpen);
  cursor.take_any({",", ";"});
  while (take_square(cursor, list)) cursor.take_any({",", ";"});
  // Without brackets it must end with its line or its sentence, or at a word.
  const size_t next = cursor.past_layout().index;
  const std::string_view after = cursor.past_layout().rest();
  const bool ends = after.empty() || after == "." || tokens.is(next, Mark::kClose) || army_named(after) ||
                    kLetters.skip(after) > 2 ||
                    (tokens.is(cursor.index, Mark::kLineEnd) && !tokens.is(next, Mark::kOpen));
  if (is_bracketed ? !cursor.take(Mark::kClose) : !ends)
    list.fault = "an army's list must hold only pairs of numbers, and be closed";
  list.last = cursor.index;
  return list.numbers.empty() && (!is_bracketed || list.fault != nullptr) ? std::nullopt
                                                                          : std::optional(list);
}

// What follows a variable on its line: "1", "= 0.0", ": True".
void take_value(const Tokens& tokens, Part& fact) {
  size_t token = fact.last;
  while (tokens.is(token, Mark::kSign) || tokens.is(token, Mark::kQuote) || tokens.text(token) == "\t")
    ++token;
  const std::string word = lower_case(tokens.is(token, Mark::kWord) ? tokens.text(token) : "");
  const std::optional<double> value = word == "true" ? 1
                                      : word == "false"
                                          ? 0
                                          : to_number<double>(word.substr(word.starts_with('+') ? 1 : 0));
  if (!value) return;
  fact.holds = *value > 0.5;
  if (!(std::abs(*value - (fact.holds ? 1 : 0)) < 1e-4))
    fact.fault = "these variables for squares are not all 0 or 1";
  fact.last = token + 1;
}

std::optional<Part> fact_at(const Tokens& tokens, size_t token) {
  const auto opens = [&](size_t i) {
    return tokens.touches_next(i - 1) && (tokens.text(i) == "(" || tokens.text(i) == "[");
  };
  const std::string_view name = name_in(tokens.text(token));
  if (name.empty() || name.size() > 40 || !is_letter(name[0]) ||
      (!opens(token + 1) && name.find('_') == name.npos))
    return std::nullopt;
  Part fact = {token, token + 1};
  bool is_sound =
      std::ranges::all_of(split_at(name, "_", true), [&](std::string_view piece) { return fact.add(piece); });
  Cursor cursor(tokens, token + 1);
  while (is_sound && fact.numbers.size() < 2 && opens(cursor.index) && cursor.take(Mark::kOpen)) {
    for (int argument = 0; is_sound && (argument == 0 || cursor.take_any({","})); ++argument)
      is_sound = argument < 3 && fact.add(trim(cursor.take_word(), "_"));
    is_sound = is_sound && cursor.take(Mark::kClose);
  }
  if (fact.army == Queen::kNone || fact.numbers.empty() || (is_sound && fact.numbers.size() < 2))
    return std::nullopt;
  fact.last = cursor.index;
  if (is_sound) take_value(tokens, fact);
  if (!is_sound) fact.fault = "a fact must name its army and two numbers, as black(1,2) does";
  return fact;
}

class SquaresShape final : public Shape {
 public:
  using Shape::Shape;

  size_t read_at(size_t token) override {
    if (!tokens.is(token, Mark::kWord)) return 0;
    std::optional<Part> part = army_list_at(tokens, token);
    if (!part) part = fact_at(tokens, token);
    if (!part) return 0;
    if (!parts_.empty() && starts_another(*part)) close();
    has_both_armies_ = has_both_armies_ || (!parts_.empty() && part->army != parts_[0].army);
    parts_.push_back(*part);
    if (part->is_list && has_both_armies_) close();
    return part->last;
  }

  // One or two squares of one army are more likely a program's variables.
  void close() override {
    size_t squares = 0;
    for (const Part& part : parts_) squares += part.numbers.size() / 2;
    if (squares > (has_both_armies_ ? 0 : 2)) {
      found.attempt(parts_[0].first, [&] { read(); });
      for (const Part& part : parts_) found.claim(part.first, part.last);
    }
    parts_.clear();
    has_both_armies_ = false;
  }

 private:
  // Other atoms and variables may stand among a board's facts. A line of prose, or a rule, ends them.
  bool starts_another(const Part& next) const {
    if (next.is_list || parts_[0].is_list)
      return next.is_list != parts_[0].is_list || next.army == parts_[0].army;
    const std::string_view gap = has_both_armies_ && parts_.back().last < next.first
                                     ? tokens.text(parts_.back().last, next.first)
                                     : "";
    return gap.find("-----") != gap.npos ||
           std::ranges::any_of(split_at(gap, "\n", true), [](std::string_view line) {
             return line.find_first_of("([_") == line.npos && std::ranges::count_if(line, is_letter) > 2;
           });
  }

  void read() {
    if (!has_both_armies_)
      throw InputError("these are the squares of one army, and the other's do not follow");
    std::vector<int> numbers;
    bool is_chess = false;
    for (const Part& part : parts_) {
      if (part.fault != nullptr) throw InputError(part.fault);
      if (part.numbers.empty()) continue;
      if (std::exchange(is_chess, part.is_chess) != part.is_chess && !numbers.empty())
        throw InputError("one army's squares are numbers, and the other's are letters and numbers");
      numbers.insert(numbers.end(), part.numbers.begin(), part.numbers.end());
    }
    // If both armies' variables are listed for every square, that shows the side.
    const auto [least, greatest] = std::ranges::minmax(numbers);
    const int64_t span = int64_t{greatest} - least + 1;
    const bool is_listed = !found.options.side && span <= kMaxSide &&
                           4 * span * span == std::ssize(numbers) &&
                           !std::ranges::all_of(parts_, &Part::holds);
    const auto [n, source] = is_listed ? std::pair(static_cast<int>(span), std::string())
                                       : found.side_of(parts_[0].first, parts_.back().last, "coordinates");
    // A 0 shows that they count from 0, and an n that they count from 1.
    const bool has_n = std::ranges::count(numbers, n) > 0;
    if (!is_chess && !found.options.numbering && least > 0 && !has_n) {
      found.warn(parts_[0].first,
                 "the squares could count from 0 or from 1, which only shifts the board; "
                 "they are taken to count from 0, unless you give --numbering 1");
    }
    const int first = is_chess ? 1 : found.options.numbering.value_or(least > 0 && has_n ? 1 : 0);
    found.make_room(n);
    found.boards.push_back({found.line_of(parts_[0].first), place(n, first), {}, source});
  }

  Placement place(int n, int first) const {
    Placement queens(n);
    for (const Part& part : parts_) {
      for (size_t i = 0; i < part.numbers.size(); i += 2) {
        const auto [row, column] = std::pair(part.numbers[i], part.numbers[i + 1]);
        if (std::min(row, column) < first || std::max(row, column) - first >= n)
          throw InputError(fmt::format("({}, {}) is off the board, whose squares count from {} to {}", row,
                                       column, first, first + n - 1));
        Queen& cell = queens.at(part.is_chess ? n - row : row - first, column - first);
        if (part.holds && std::exchange(cell, part.army) != Queen::kNone)
          throw InputError(fmt::format("({}, {}) has two queens", row, column));
      }
    }
    return queens;
  }

  std::vector<Part> parts_;  // of one board
  bool has_both_armies_ = false;
};

}  // namespace

std::optional<Queen> army_named(std::string_view word) {
  const std::string start = lower_case(word.substr(0, 5));
  if (start == "b" || start == "black") return Queen::kBlack;
  return start == "w" || start == "white" ? std::optional(Queen::kWhite) : std::nullopt;
}

std::unique_ptr<Shape> squares_shape(Findings& found) { return std::make_unique<SquaresShape>(found); }

}  // namespace peaceable::reading
