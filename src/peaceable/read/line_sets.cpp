// The black lines of each family: "R = C = {1, 2}", "D_5 = \{0, 2, \dots, 6\}".
#include <fmt/format.h>

#include <bit>

#include "peaceable/read/shapes.hpp"

namespace peaceable::reading {
namespace {

constexpr std::string_view kSetLetters = "RCDArcdaSs";
constexpr unsigned kEveryFamily = 15;

// A number, or "0, 2, ..., 6".
struct Progression {
  int first;
  int last;
  int step = 1;
};

struct Statement {
  size_t first;
  size_t last = 0;
  unsigned families = 0;
  std::vector<Progression> members{};
  bool is_whole = true;
};

// The family of this name as a bit, or 0 if there is none.
unsigned family_named(std::string_view name) {
  const size_t index =
      name.empty() || (name.size() > 1 && name[1] != '_') ? name.npos : kSetLetters.find(name[0]);
  return index == name.npos ? 0 : 1U << (index < 8 ? index % kFamilies : size_t{kSkewDiagonals});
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

bool take_members(Cursor& cursor, std::vector<Progression>& members) {
  for (std::optional<int> number; (number = cursor.take_number()); cursor.take_any({",", ";"})) {
    members.push_back({*number, *number});
    cursor.take_any({",", ";"});
    const bool is_ellipsis = cursor.take_any({"...", "…", "⋯", "\\dotsc", "\\dots", "\\ldots", "\\cdots"});
    if (!is_ellipsis && !cursor.take_any({".."})) continue;
    cursor.take_any({",", ";"});
    const std::optional<int> last = cursor.take_number();
    const std::optional<int> step = last ? step_up_to(members, *last, !is_ellipsis) : std::nullopt;
    if (!step) return false;
    members.back() = {*number, *last, *step};
  }
  return cursor.take(Mark::kClose);
}

class LineSetsShape final : public Shape {
 public:
  using Shape::Shape;

  size_t read_at(size_t token) override {
    if (!tokens.is(token, Mark::kWord) || token < names_end_) return 0;
    Statement statement = {token};
    Cursor cursor(tokens, token);
    for (Cursor next = cursor; const unsigned family = family_named(name_in(next.past_layout().rest()));
         cursor = next) {
      const bool has_subscript = next.take_word().ends_with('_') && next.take(Mark::kOpen);
      if ((has_subscript && (next.take_word().empty() || !next.take(Mark::kClose))) ||
          !next.take_assignment())
        break;
      statement.families |= family;
    }
    names_end_ = cursor.index;
    if (statement.families == 0) return 0;
    const bool is_empty = cursor.take_any({"\\emptyset", "\\varnothing", "∅"});
    if (cursor.take_any({"set"}) ? !cursor.take_any({"("}) : !is_empty && !cursor.take(Mark::kOpen)) return 0;
    statement.is_whole = is_empty || take_members(cursor, statement.members);
    if (!statement.is_whole && statement.members.empty()) return 0;
    statement.last = cursor.index;

    if ((seen_ & statement.families) != 0) close();
    seen_ |= statement.families;
    has_capital_ = has_capital_ || name_in(tokens.text(token))[0] < 'a';
    statements_.push_back(std::move(statement));
    if (seen_ == kEveryFamily) close();
    return cursor.index;
  }

  // One or two small letters are more likely a program's variables.
  void close() override {
    if (std::popcount(seen_) > 2 || has_capital_) {
      found.attempt(statements_[0].first, [&] { read(); });
      for (const Statement& statement : statements_) found.claim(statement.first, statement.last);
    }
    statements_.clear();
    seen_ = 0;
    has_capital_ = false;
  }

 private:
  void read() {
    const size_t start = statements_[0].first;
    const auto [n, source] = found.side_of(start, statements_.back().last, "line sets");
    found.make_room(n);
    // A general board does not number its lines, so there the sets are those of the torus.
    const BoardKind kind = found.options.kind.value_or(Surface::kTorus);
    Colouring colouring(Board{kind.is_general() ? Surface::kTorus : kind, n});
    bool has_zero = false;
    for (const Statement& statement : statements_) {
      for (unsigned rest = statement.families; rest != 0; rest &= rest - 1) {
        if (const auto fault = colour(statement, std::countr_zero(rest), colouring))
          return found.refuse(statement.first, *fault);
      }
      has_zero = has_zero || std::ranges::count(statement.members, 0, &Progression::first) > 0;
    }
    if (seen_ != kEveryFamily)
      throw InputError(fmt::format("these line sets lack {}", kSetLetters[std::countr_one(seen_)]));
    if (!has_zero && !found.options.numbering)
      found.warn(start, "no set has a 0; lines are taken to count from 0, unless you give --numbering 1");
    found.boards.push_back(
        {found.line_of(start), Certificate(std::move(colouring), R"({"method": "line sets"})"), {}, source});
  }

  std::optional<std::string> colour(const Statement& statement, int family, Colouring& colouring) const {
    if (!statement.is_whole)
      return fmt::format("set {} must be line numbers, with a closing bracket and no doubtful ellipsis",
                         kSetLetters[family]);
    const int first = found.options.numbering.value_or(0);
    std::vector<uint8_t>& lines = colouring.lines[family];
    for (const auto [least, greatest, step] : statement.members) {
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

  std::vector<Statement> statements_;  // of one board
  unsigned seen_ = 0;
  bool has_capital_ = false;
  size_t names_end_ = 0;  // a chain of names is walked once
};

}  // namespace

std::unique_ptr<Shape> line_sets_shape(Findings& found) { return std::make_unique<LineSetsShape>(found); }

}  // namespace peaceable::reading
