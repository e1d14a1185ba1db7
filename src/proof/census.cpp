#include "proof/census.hpp"

#include <numeric>

#include "peaceable/board/checker.hpp"
#include "peaceable/board/geometry.hpp"
#include "peaceable/search/rules.hpp"

namespace peaceable::proof {
namespace {

using Army = std::vector<Square>;
using Form = std::vector<Queen>;

// Finds the one image that stands for a placement, under the board's symmetries and the exchange of colours.
class CanonicalForm {
 public:
  explicit CanonicalForm(Board board) : board_(board), n_(board.side()) {
    if (board.surface == Surface::kGrid) {
      for (const int down : {1, -1}) {
        for (const int across : {1, -1})
          maps_.insert(maps_.end(), {{down, 0, 0, across}, {0, down, across, 0}});
      }
    }
    // The eighth of a turn and the mirror make the maps that permute the families.
    for (int unit = 0; unit < n_ && board.surface == Surface::kTorus; ++unit) {
      if (std::gcd(unit, n_) != 1) continue;
      Map map = {unit, 0, 0, unit};
      for (int turn = 0; turn < 4; ++turn) {
        maps_.insert(maps_.end(), {map, {map[0], map[1], -map[2], -map[3]}});
        map = {map[0] - map[2], map[1] - map[3], map[0] + map[2], map[1] + map[3]};
      }
    }
    for (int i = 0; i < 8 * n_ * n_; ++i) {
      const uint32_t place = i / (4 * n_ * n_) * n_ * n_ + i / (2 * n_) % n_ * n_ + i % n_;
      keys_.push_back(result_checksum(place, 0, &place, 1));
    }
  }

  // The least of the images with the least key. Keys only save building every image.
  Form form_of(const Army& black, const Army& white) const {
    std::pair<uint64_t, Form> least = {UINT64_MAX, Form(board_.cells(), Queen::kNone)};
    for (const Map& map : maps_) {
      const std::array<Army, 2> armies = {mapped(map, black), mapped(map, white)};
      for (const int first : {0, 1}) {
        // On a torus, a black queen moves to the corner.
        for (const Square corner : board_.surface == Surface::kTorus ? armies[first] : Army{{0, 0}})
          try_image(armies[first], armies[1 - first], corner, least);
      }
    }
    return least.second;
  }

 private:
  using Map = std::array<int, 4>;

  Army mapped(const Map& map, Army army) const {
    // The grid turns about its centre.
    const auto place = [&](int a, int b, Square from) {
      return modulo(a * from.row + b * from.column - (board_.surface == Surface::kGrid && a + b < 0 ? 1 : 0),
                    n_);
    };
    for (Square& queen : army) queen = {place(map[0], map[1], queen), place(map[2], map[3], queen)};
    return army;
  }

  void try_image(const Army& black, const Army& white, Square corner,
                 std::pair<uint64_t, Form>& least) const {
    const uint64_t* const keys = &keys_[(n_ - corner.row) * 2 * n_ + n_ - corner.column];
    uint64_t key = 0;
    for (const Square queen : black) key += keys[queen.row * 2 * n_ + queen.column];
    for (const Square queen : white) key += keys[(queen.row + 2 * n_) * 2 * n_ + queen.column];
    if (key > least.first) return;
    Form form(board_.cells(), Queen::kNone);
    for (const auto& [army, colour] : {std::pair(&black, Queen::kBlack), {&white, Queen::kWhite}}) {
      for (const Square queen : *army)
        form[modulo(queen.row - corner.row, n_) * n_ + modulo(queen.column - corner.column, n_)] = colour;
    }
    if (key < least.first || form < least.second) least = {key, form};
  }

  Board board_;
  int n_;
  std::vector<Map> maps_;
  std::vector<uint64_t> keys_;  // by colour, row and column, over two periods each way
};

Army army_of(const Placement& queens, Queen colour) {
  Army army;
  for (int i = 0; i < queens.n * queens.n; ++i) {
    if (queens.cells[i] == colour) army.push_back({i / queens.n, i % queens.n});
  }
  return army;
}

void for_each_part(const Army& army, int size, const std::function<void(const Army&)>& visit) {
  std::vector<char> chosen(army.size());
  std::fill_n(chosen.begin(), size, 1);
  do {
    Army part;
    for (size_t i = 0; i < army.size(); ++i) {
      if (chosen[i] != 0) part.push_back(army[i]);
    }
    visit(part);
  } while (std::prev_permutation(chosen.begin(), chosen.end()));
}

std::vector<Placement> checked_placements(Board board, const std::set<Form>& forms, int size) {
  std::vector<Placement> placements;
  for (const Form& form : forms) {
    Placement& placement = placements.emplace_back(board.side());
    placement.cells = form;
    const Verdict verdict = check(placement, board.kind());
    if (!verdict.peaceful() || verdict.armies != Armies{size, size})
      throw CheckError("the count found a placement that does not check");
  }
  return placements;
}

}  // namespace

Census take_census(const Units& units, const Findings& total, std::optional<int> placed,
                   const Cancelled& cancelled) {
  Census census = {
      total.counts.colourings, total.counts.fixings / units.symmetries, {}, total.has_every_class()};
  if (!census.has_all_boards) placed.reset();
  const CanonicalForm canon(units.board);
  std::set<Form> boards;
  std::set<Form> placements;
  if (placed == 0) placements.insert(canon.form_of({}, {}));
  for (const Masks& masks : total.classes) {
    leave_if(cancelled);
    const Certificate board(colouring_of(masks, units.board),
                            R"({"method": "line sets", "how": "exhaustive count"})");
    const Placement queens = queens_of(board.colouring());
    const Army black = army_of(queens, Queen::kBlack);
    const Army white = army_of(queens, Queen::kWhite);
    if (!boards.insert(canon.form_of(black, white)).second) continue;
    census.boards.push_back(board);
    if (!placed) continue;
    for_each_part(black, *placed, [&](const Army& black_part) {
      for_each_part(white, *placed, [&](const Army& white_part) {
        leave_if(cancelled);
        placements.insert(canon.form_of(black_part, white_part));
      });
    });
  }
  if (placed) census.placements = checked_placements(units.board, placements, *placed);
  return census;
}

}  // namespace peaceable::proof
