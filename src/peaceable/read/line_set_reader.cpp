#include "peaceable/read/line_set_reader.hpp"

#include <fmt/format.h>

#include <bit>

#include "peaceable/read/cursor.hpp"
#include "peaceable/read/notations.hpp"

namespace peaceable {
namespace {

constexpr std::string_view kSetLetters = "RCDA";
constexpr CharSet kSetNames("RCDArcdaSs");

// A number, or "0, 2, ..., 6".
struct Progression {
  int first;
  int last;
  int step = 1;
};

// "R = C = {1, 2}"
struct SetStatement {
  size_t first = 0;
  size_t last = 0;
  std::vector<size_t> families;
  bool capital = false;
  std::optional<std::vector<Progression>> numbers;  // none if it cannot be read
};

std::optional<size_t> family_named(std::string_view word) {
  if (word.empty() || (word.size() > 1 && word[1] != '_')) return std::nullopt;
  if (!kSetNames.has(word[0])) return std::nullopt;
  const size_t index = std::string_view("RCDArcdaSs").find(word[0]);
  return index < 8 ? index % kFamilies : size_t{kSkewDiagonals};
}

// An ellipsis goes in steps of 1, unless all the members before it take another step, which must then leave
// some out and land on the last. Nothing if it could mean two things.
std::optional<int> step_up_to(const std::vector<Progression>& before, int last, bool is_range) {
  const int from = before.back().last;
  if (last < from) return std::nullopt;
  const int step = before.size() == 1 ? 1 : from - before[before.size() - 2].last;
  if (step == 1 || (is_range && before.size() > 2)) return 1;
  for (size_t i = 1; i < before.size(); ++i) {
    if (before[i].first - before[i - 1].first != step) return std::nullopt;
  }
  return !is_range && step > 0 && (last - from) % step == 0 && last - from > step ? std::optional(step)
                                                                                  : std::nullopt;
}

std::optional<std::vector<Progression>> take_set_members(Cursor& cursor) {
  std::vector<Progression> members;
  while (const auto number = cursor.take_number()) {
    members.push_back({*number, *number});
    cursor.take_any({",", ";"});
    const bool is_ellipsis = cursor.take_any({"...", "…", "⋯", "\\dotsc", "\\dots", "\\ldots", "\\cdots"});
    if (!is_ellipsis && !cursor.take_any({".."})) continue;
    cursor.take_any({",", ";"});
    const std::optional<int> last = cursor.take_number();
    const std::optional<int> step = last ? step_up_to(members, *last, !is_ellipsis) : std::nullopt;
    if (!step) return std::nullopt;
    members.back() = {*number, *last, *step};
    cursor.take_any({",", ";"});
  }
  return cursor.take_closer() ? std::optional(members) : std::nullopt;
}

// The cursor stands after `word`. It goes on past what was looked at, so that a text is read once.
std::optional<SetStatement> take_set_statement(Cursor& cursor, std::string_view word) {
  if (!family_named(word)) return std::nullopt;
  SetStatement statement;
  statement.first = cursor.place - word.size();
  statement.capital = word[0] < 'a';
  for (Cursor next = cursor; const auto family = family_named(word); word = next.take_word()) {
    if (word.ends_with('_') && next.take_opener() && (next.take_word().empty() || !next.take_closer())) break;
    if (!next.take_assignment()) break;
    statement.families.push_back(*family);
    cursor = next;
  }
  if (statement.families.empty()) return std::nullopt;
  if (cursor.take_any({"\\emptyset", "\\varnothing", "∅", "set()"})) {
    statement.numbers.emplace();
  } else if (cursor.take_opener()) {
    const size_t inside = cursor.place;
    statement.numbers = take_set_members(cursor);
    if (!statement.numbers && cursor.place == inside) return std::nullopt;
  } else {
    return std::nullopt;
  }
  statement.last = cursor.place;
  return statement;
}

// The statements of one board.
class SetGroup {
 public:
  explicit SetGroup(Scan& scan) : scan_(scan) {}

  void add(const SetStatement& statement) {
    unsigned families = 0;
    for (const size_t family : statement.families) families |= 1U << family;
    if ((seen_ & families) != 0) close();
    seen_ |= families;
    statements_.push_back(statement);
    if (seen_ == 15) close();
  }

  // One or two small letters are more likely a program's variables.
  void close() {
    if (std::popcount(seen_) > 2 || std::ranges::any_of(statements_, &SetStatement::capital)) {
      scan_.attempt(statements_[0].first, [&] { read(); });
      for (const SetStatement& statement : statements_) scan_.take(statement.first, statement.last);
    }
    statements_.clear();
    seen_ = 0;
  }

 private:
  void read() {
    const size_t start = statements_[0].first;
    const int n = scan_.side_of(start, statements_.back().last, "line sets");
    scan_.make_room(n);
    Colouring colouring(Board{scan_.options().kind.value_or(Kind::kTorus), n});
    bool has_zero = false;
    for (const SetStatement& statement : statements_) {
      for (const size_t family : statement.families) {
        if (const auto fault = colour(statement, family, colouring))
          return scan_.refuse(statement.first, *fault);
      }
      has_zero = has_zero || std::ranges::count(statement.numbers.value(), 0, &Progression::first) > 0;
    }
    if (seen_ != 15)
      throw InputError(fmt::format("these line sets lack {}", kSetLetters[std::countr_one(seen_)]));
    if (!has_zero && !scan_.options().numbering)
      scan_.warn(start, "no set has a 0; lines are taken to count from 0, unless you give --numbering 1");
    scan_.line_sets.push_back({scan_.line_at(start), std::move(colouring)});
  }

  std::optional<std::string> colour(const SetStatement& statement, size_t family,
                                    Colouring& colouring) const {
    if (!statement.numbers)
      return fmt::format("set {} must be line numbers, with a closing bracket and no doubtful ellipsis",
                         kSetLetters[family]);
    const int first = scan_.options().numbering.value_or(0);
    std::vector<uint8_t>& lines = colouring.lines[family];
    for (const auto [least, greatest, step] : *statement.numbers) {
      const int number = least < first ? least : greatest;
      if (number < first || number - first >= std::ssize(lines)) {
        return fmt::format(
            "set {} has {}, but the {} of {} are {} to {}{}", kSetLetters[family], number,
            kFamilyNames[family], board_name(colouring.board), first, first + lines.size() - 1,
            first == 0 && number == std::ssize(lines) ? "; if they count from 1, give --numbering 1" : "");
      }
      for (int64_t line = least; line <= greatest; line += step) lines[line - first] = 1;
    }
    return std::nullopt;
  }

  Scan& scan_;
  std::vector<SetStatement> statements_;
  unsigned seen_ = 0;
};

}  // namespace

void scan_line_sets(Scan& scan) {
  SetGroup group(scan);
  Cursor cursor = {scan.text()};
  for (std::string_view word; !(word = cursor.find_word_from(kSetNames)).empty();) {
    if (const auto statement = take_set_statement(cursor, word)) group.add(*statement);
  }
  group.close();
}

std::vector<LineSets> take_line_sets(std::string& text, Kind kind) {
  Scan scan(text, {kind});
  scan_line_sets(scan);
  require_all_read(scan.unread);
  text = scan.text();
  return std::move(scan.line_sets);
}

}  // namespace peaceable
