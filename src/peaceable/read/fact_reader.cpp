// A queen at a time: facts such as black(1,2) or queen(w,3,4), and a solver's variables, such as b[0,1] 1,
// white[2][3] = 0 or b_0_1 1.
#include <cmath>

#include "peaceable/read/cursor.hpp"
#include "peaceable/read/notations.hpp"
#include "peaceable/read/squares.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

struct Fact {
  std::optional<Queen> army{};
  std::vector<int> numbers{};
  bool holds = true;
  bool is_clear = true;  // false for a value that is neither 0 nor 1
  size_t first = 0;
  size_t last = 0;

  // A part of its name, or an argument.
  bool add(std::string_view part) {
    if (part.empty()) return false;
    if (std::ranges::all_of(part, is_digit)) {
      numbers.push_back(Cursor{part}.take_number().value());
      return numbers.size() <= 2;
    }
    const std::optional<Queen> named = army_named(part);
    if (named && army) return false;
    if (named) army = named;
    return named || numbers.empty();
  }
};

// What follows a variable on its line: "1", "= 0.0", ": True".
void take_value(Cursor& cursor, Fact& fact) {
  const std::string_view rest = cursor.rest().substr(0, 80);
  const size_t first = CharSet(" \t=:\"'").skip(rest);
  const std::string_view word = rest.substr(first, CharSet(" \t\n,;()}").find(rest, first) - first);
  const std::string lower = lower_case(word);
  char* end = nullptr;
  double value = std::strtod(lower.c_str(), &end);
  if (lower == "true" || lower == "false") {
    value = lower == "true" ? 1 : 0;
  } else if (first == 0 || lower.empty() || *end != '\0') {
    return;
  }
  fact.holds = value > 0.5;
  fact.is_clear = std::abs(value - (fact.holds ? 1 : 0)) < 1e-4;
  cursor.place += first + word.size();
}

// The cursor stands after the word.
std::optional<Fact> take_fact(Cursor& cursor, std::string_view word) {
  constexpr CharSet kOpeners("([");
  const auto opens = [&](const Cursor& at) {
    return at.place < at.text.size() && kOpeners.has(at.text[at.place]);
  };
  if (word.size() > 40 || !is_letter(word[0]) || (!opens(cursor) && !is_digit(word.back())))
    return std::nullopt;
  if (CharSet("BbWw").find(cursor.text.substr(cursor.place - word.size(), word.size() + 24)) ==
      word.size() + 24)
    return std::nullopt;
  Fact fact = {.first = cursor.place - word.size()};
  if (!std::ranges::all_of(split_at(word, "_", true), [&](std::string_view part) { return fact.add(part); }))
    return std::nullopt;
  Cursor next = cursor;
  while (opens(next) && fact.numbers.size() < 2) {
    ++next.place;
    for (int argument = 0; argument == 0 || next.take_any({","}); ++argument) {
      if (argument == 3 || !fact.add(trim(next.take_word(), "_"))) return std::nullopt;
    }
    if (!next.take_closer()) return std::nullopt;
  }
  if (!fact.army || fact.numbers.size() != 2) return std::nullopt;
  take_value(next, fact);
  fact.last = next.place;
  cursor = next;
  return fact;
}

// Other atoms and variables may stand among a board's facts. A word of prose, or a rule, ends them.
bool ends_board(std::string_view gap) {
  if (gap.find("-----") != std::string_view::npos) return true;
  for (const std::string_view line : split_at(gap, "\n", true)) {
    const bool is_variable = line.find_first_of("([_") != std::string_view::npos;
    if (!is_variable && std::ranges::count_if(line, is_letter) > 2) return true;
  }
  return false;
}

class FactGroup {
 public:
  explicit FactGroup(Scan& scan) : scan_(scan) {}

  void add(const Fact& fact) {
    if (!facts_.empty() && has_both_armies_) {
      if (ends_board(scan_.text().substr(facts_.back().last, fact.first - facts_.back().last))) close();
    }
    facts_.push_back(fact);
    has_both_armies_ = has_both_armies_ || fact.army != facts_[0].army;
  }

  // One or two alone are more likely a program's variables.
  void close() {
    if (has_both_armies_ || facts_.size() > 2) {
      scan_.attempt(facts_[0].first, [&] { read(); });
      for (const Fact& fact : facts_) {
        scan_.take(fact.first, fact.last);
        scan_.spend_lines(fact.first, fact.last);
      }
    }
    facts_.clear();
    has_both_armies_ = false;
  }

 private:
  void read() {
    if (!has_both_armies_)
      throw InputError("these are the squares of one army, and the other's do not follow");
    Squares squares = {facts_[0].first, facts_.back().last};
    for (const Fact& fact : facts_) {
      if (!fact.is_clear) throw InputError("these variables for squares are not all 0 or 1");
      squares.cells.emplace_back(Square{fact.numbers[0], fact.numbers[1]},
                                 fact.holds ? fact.army.value() : Queen::kNone);
    }
    place_squares(scan_, squares);
  }

  Scan& scan_;
  std::vector<Fact> facts_;
  bool has_both_armies_ = false;
};

}  // namespace

void scan_facts(Scan& scan) {
  FactGroup group(scan);
  Cursor cursor = {scan.text()};
  constexpr CharSet kMarks("([_");
  for (std::string_view word; !(word = cursor.find_word_at(kMarks)).empty();) {
    if (const auto fact = take_fact(cursor, word)) group.add(*fact);
  }
  group.close();
}

}  // namespace peaceable
