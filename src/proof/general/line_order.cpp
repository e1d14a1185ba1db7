#include "proof/general/line_order.hpp"

#include <functional>
#include <map>
#include <numeric>
#include <set>

#include "proof/seeded_fault.hpp"

namespace peaceable::proof::general {
namespace {

using Permutation = std::vector<int>;

// Maps of the cells that are symmetries on some surfaces. Nothing rests on the choice, as each is tested.
std::vector<std::function<int(int, int)>> likely_maps(Board board) {
  const int rows = board.rows;
  const int columns = board.columns;
  const bool is_twisted = seams_of(board.surface).sides == Seam::kTwisted;
  std::vector<std::function<int(int, int)>> maps = {
      [=](int r, int c) { return (rows - 1 - r) * columns + c; },
      [=](int r, int c) { return r * columns + columns - 1 - c; },
      [=](int r, int c) { return (r + 1) % rows * columns + c; },
      [=](int r, int c) { return (r + rows / 2) % rows * columns + c; },
      [=](int r, int c) {
        return c + 1 < columns ? r * columns + c + 1 : (is_twisted ? rows - 1 - r : r) * columns;
      }};
  if (board.is_square()) maps.emplace_back([=](int r, int c) { return c * columns + r; });
  return maps;
}

// What those maps do to the lines, if they take every line to a line.
std::vector<Permutation> generators_of(Board board, const Incidence& incidence) {
  std::map<std::vector<int>, int> numbers;
  for (int line = 0; line < incidence.lines(); ++line) numbers[incidence.cells_on[line]] = line;
  std::vector<Permutation> generators;
  for (const auto& map : likely_maps(board)) {
    Permutation images;
    for (std::vector<int> cells : incidence.cells_on) {
      for (int& cell : cells) cell = map(cell / board.columns, cell % board.columns);
      std::ranges::sort(cells);
      if (numbers.contains(cells)) images.push_back(numbers[cells]);
    }
    if (std::ssize(images) == incidence.lines()) generators.push_back(std::move(images));
  }
  return generators;
}

// The identity is the first.
std::set<Permutation> group_of(Board board, const Incidence& incidence) {
  const std::vector<Permutation> generators = generators_of(board, incidence);
  std::vector waiting(1, Permutation(incidence.lines()));
  std::iota(waiting[0].begin(), waiting[0].end(), 0);
  std::set<Permutation> group = {waiting[0]};
  while (!waiting.empty()) {
    const Permutation member = std::move(waiting.back());
    waiting.pop_back();
    for (const Permutation& generator : generators) {
      Permutation product = member;
      for (int& line : product) line = generator[line];
      if (group.insert(product).second) waiting.push_back(std::move(product));
    }
  }
  return group;
}

LineColours renamed(LineColours colours) {
  std::map<uint8_t, uint8_t> names;
  for (uint8_t& colour : colours) colour = names.try_emplace(colour, names.size()).first->second;
  return colours;
}

}  // namespace

LineOrder::LineOrder(Board board) {
  const auto incidence = incidence_of(board);
  const std::set<Permutation> group = group_of(board, *incidence);
  lines = *group.begin();
  Permutation first_of_orbit = lines;
  for (const Permutation& member : group) {
    for (const int line : lines) first_of_orbit[line] = std::min(first_of_orbit[line], member[line]);
  }
  std::ranges::sort(lines, {}, [&](int line) {
    return std::tuple(-std::ssize(incidence->cells_on[line]), first_of_orbit[line], line);
  });
  Permutation places(lines.size());
  for (int place = 0; const int line : lines) places[line] = place++;
  for (auto member = std::next(group.begin()); member != group.end(); ++member) {
    Symmetry& symmetry = symmetries_.emplace_back();
    for (const int line : lines) symmetry.push_back(places[(*member)[line]]);
  }
  for (const Symmetry& symmetry : symmetries_) all.push_back(&symmetry);
}

bool LineOrder::may_be_least(std::span<const uint8_t> start, const Symmetries& undecided,
                             Symmetries& still_undecided) {
  still_undecided.clear();
  const int known = static_cast<int>(start.size());
  for (const Symmetry* symmetry : undecided) {
    std::array<uint8_t, kMaxArmies> names{};  // from 1
    int order = 0;
    int place = 0;
    for (uint8_t named = 0; order == 0 && place < known && (*symmetry)[place] < known; ++place) {
      uint8_t& name = names[start[(*symmetry)[place]]];
      if (name == 0) name = ++named;
      order = name - 1 - start[place];
    }
    if (order < 0 || (order > 0 && place == seeded_fault(Fault::kWeights))) return false;
    if (order == 0) still_undecided.push_back(symmetry);
  }
  return true;
}

LineColours LineOrder::least_image(const LineColours& colours) const {
  LineColours in_order;
  for (const int line : lines) in_order.push_back(colours[line]);
  LineColours least = renamed(in_order);
  for (const Symmetry& symmetry : symmetries_) {
    LineColours image;
    for (const int place : symmetry) image.push_back(in_order[place]);
    least = std::min(least, renamed(std::move(image)));
  }
  return least;
}

}  // namespace peaceable::proof::general
