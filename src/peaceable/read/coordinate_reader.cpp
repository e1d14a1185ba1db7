// Two lists of squares, each after its army's name: "black = [(0, 7), (1, 8)]", or "White: a6 b6".
#include "peaceable/read/cursor.hpp"
#include "peaceable/read/notations.hpp"
#include "peaceable/read/squares.hpp"

namespace peaceable {
namespace {

struct ArmyList {
  size_t first;
  size_t last;
  Queen army;
  std::vector<Square> squares{};
  bool chess = false;  // then a square is its rank and its file, from 1
  bool whole = true;
};

std::optional<Square> take_pair(Cursor& cursor) {
  Cursor next = cursor;
  const std::optional<int> row = next.take_opener() ? next.take_number() : std::nullopt;
  next.take_any({",", ";"});
  const std::optional<int> column = next.take_number();
  if (!row || !column || !next.take_closer()) return std::nullopt;
  cursor = next;
  return Square{*row, *column};
}

std::optional<Square> take_chess_square(Cursor& cursor) {
  Cursor next = cursor;
  next.take_any({"Q"});
  const std::string_view word = next.take_word();
  if (word.size() < 2 || word.size() > 3 || word[0] < 'a' || word[0] > 'z' ||
      !std::ranges::all_of(word.substr(1), is_digit))
    return std::nullopt;
  cursor = next;
  return Square{Cursor{word, 1}.take_number().value_or(0), word[0] - 'a' + 1};
}

// The cursor stands after the army's name.
std::optional<ArmyList> take_army_list(Cursor& cursor, size_t first, Queen army) {
  Cursor next = cursor.after_spaces();
  if (next.rest().empty() || !CharSet("qQa:=-<b").has(next.rest()[0])) return std::nullopt;
  next.take_any({"queens", "Queens", "army"});
  if (!next.take_assignment()) return std::nullopt;
  Cursor probe = next;
  const bool bracketed = !take_pair(probe) && next.take_opener();
  ArmyList list = {first, 0, army};
  probe = next;
  list.chess = take_chess_square(probe).has_value();
  while (const auto square = list.chess ? take_chess_square(next) : take_pair(next)) {
    list.squares.push_back(*square);
    next.take_any({",", ";"});
  }
  probe = next;
  list.whole = bracketed ? next.take_closer() : !probe.take_opener();
  if (list.squares.empty() && !(bracketed && list.whole)) return std::nullopt;
  cursor = next;
  list.last = next.place;
  return list;
}

void read_army_lists(Scan& scan, const std::array<ArmyList, 2>& lists) {
  if (!lists[0].whole || !lists[1].whole)
    throw InputError("an army's list must hold only pairs of numbers, and be closed");
  if (lists[0].chess != lists[1].chess && !lists[0].squares.empty() && !lists[1].squares.empty())
    throw InputError("one army's squares are numbers, and the other's are letters and numbers");
  Squares squares = {lists[0].first, lists[1].last, {}, lists[0].chess || lists[1].chess};
  for (const ArmyList& list : lists) {
    for (const Square square : list.squares) squares.cells.emplace_back(square, list.army);
  }
  place_squares(scan, squares);
}

}  // namespace

void scan_coordinates(Scan& scan) {
  std::optional<ArmyList> waiting;
  // One short list alone is more likely a program's variable.
  const auto give_up = [&] {
    if (!waiting || waiting->squares.size() < 3) return;
    scan.refuse(waiting->first, "these are the squares of one army, and the other's do not follow");
    scan.take(waiting->first, waiting->last);
  };
  Cursor cursor = {scan.text()};
  constexpr CharSet kInitials("BbWw");
  for (std::string_view word; !(word = cursor.find_word_from(kInitials)).empty();) {
    const std::optional<Queen> army = army_named(word);
    const std::optional<ArmyList> list =
        army ? take_army_list(cursor, scan.place_of(word), *army) : std::nullopt;
    if (!list) continue;
    if (!waiting || waiting->army == list->army) {
      give_up();
      waiting = list;
      continue;
    }
    const std::array<ArmyList, 2> lists = {*waiting, *list};
    waiting.reset();
    if (lists[0].squares.empty() && lists[1].squares.empty()) continue;
    scan.attempt(lists[0].first, [&] { read_army_lists(scan, lists); });
    for (const ArmyList& taken : lists) scan.take(taken.first, taken.last);
  }
  give_up();
}

}  // namespace peaceable
