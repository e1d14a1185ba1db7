#include "proof/general/tree_search.hpp"

#include <bit>

#include "peaceable/search/rules.hpp"
#include "proof/seeded_fault.hpp"

namespace peaceable::proof::general {
namespace {

constexpr uint64_t kBoundsPerAudit = 256;

int common_cells(CellSet a, CellSet b) {
  int count = 0;
  for (size_t word = 0; word < a.size(); ++word) count += std::popcount(a[word] & b[word]);
  return count;
}

}  // namespace

GeneralTree::GeneralTree(const GeneralUnits& units)
    : units_(units),
      incidence_(incidence_of(units.board)),
      armies_(units.board.armies),
      words_((units.board.cells() + 63) / 64),
      masks_(static_cast<size_t>(incidence_->lines()) * words_),
      at_stake_(words_),
      bound_(*incidence_),
      levels_(
          incidence_->lines() + 2,
          {std::vector<uint64_t>(static_cast<size_t>(armies_) * words_), {}, {}, std::vector<int>(armies_)}) {
  for (int line = 0; line < incidence_->lines(); ++line) {
    for (const int cell : incidence_->cells_on[line]) {
      masks_[line * words_ + cell / 64] |= uint64_t{1} << cell % 64;
      for (int army = 0; army < armies_; ++army)
        levels_[1].cells[army * words_ + cell / 64] |= uint64_t{1} << cell % 64;
    }
  }
  levels_[0].contested = units.order.lines;
  levels_[1].undecided = units.order.all;
}

std::optional<Position> GeneralTree::search(const LineColours& root, int target, Counts& counts,
                                            const Cancelled& cancelled) {
  fixed_ = &root;
  target_ = target;
  counts_ = &counts;
  cancelled_ = &cancelled;
  least_margin_ = INT32_MAX;
  in_order_.clear();
  const bool is_found = descend(1);
  followed_.clear();
  if (!is_found) return std::nullopt;
  Position found(units_.board);
  for (int army = 0; army < armies_; ++army) {
    const CellSet cells = cells_of(levels_[found_depth_], army);
    for (int cell = 0; cell < units_.board.cells(); ++cell) {
      if ((cells[cell / 64] >> cell % 64 & 1U) != 0) found.cells[cell] = army + 1;
    }
  }
  return found;
}

std::optional<int> GeneralTree::follow(const LineColours& colours, int target, const Cancelled& cancelled) {
  const size_t root_lines = units_.roots[0].size();
  const auto root = std::ranges::find(
      units_.roots, LineColours(colours.begin(), colours.begin() + static_cast<ptrdiff_t>(root_lines)));
  if (root == units_.roots.end()) return std::nullopt;
  followed_.resize(colours.size());
  for (size_t place = 0; place < colours.size(); ++place)
    followed_[units_.order.lines[place]] = colours[place];
  Counts counts;
  if (!search(*root, target, counts, cancelled)) return std::nullopt;
  return least_margin_ * 1000 / SplitBound::kWeightSum;
}

bool GeneralTree::has_room(const Level& level) {
  for (int army = 0; army < armies_; ++army) {
    const int spare =
        common_cells(cells_of(level, army), cells_of(level, army)) - target_ - seeded_fault(Fault::kSieve);
    if (spare < 0) return false;
    least_margin_ = std::min(least_margin_, spare * SplitBound::kWeightSum);
  }
  return true;
}

// Returns the line with the most pairs of hostile cells, or −1 if there is none.
int GeneralTree::list_contested(const Level& parent, Level& level) {
  level.contested.clear();
  std::ranges::fill(at_stake_, 0);
  int chosen = -1;
  int most = 0;
  for (const int line : parent.contested) {
    const CellSet mask = mask_of(line);
    int cells = 0;
    int pairs = 0;
    for (int army = 0; army < armies_; ++army) {
      const int own = common_cells(cells_of(level, army), mask);
      pairs += cells * own;
      cells += own;
    }
    if (pairs == 0) continue;
    level.contested.push_back(line);
    for (int word = 0; word < words_; ++word) at_stake_[word] |= mask[word];
    if (pairs > most) std::tie(most, chosen) = std::pair(pairs, line);
  }
  return chosen;
}

bool GeneralTree::is_within_bound(const Level& level) {
  const CellSet black = cells_of(level, 0);
  const CellSet white = cells_of(level, 1);
  const int margin = bound_.margin(black, white, level.contested, at_stake_, target_);
  least_margin_ = std::min(least_margin_, margin);
  if (margin >= 0) return true;
  counts_->checksum += result_checksum(level.contested.size(), margin, nullptr, 0);
  if (counts_->probed++ % kBoundsPerAudit == 0) {
    bound_.audit(black, white, target_);
    ++counts_->audited;
  }
  return false;
}

bool GeneralTree::give(int depth, int line, int army) {
  const CellSet mask = mask_of(line);
  for (int other = 0, at = 0; other < armies_; ++other) {
    for (int word = 0; word < words_; ++word, ++at)
      levels_[depth + 1].cells[at] = levels_[depth].cells[at] & (other == army ? UINT64_MAX : ~mask[word]);
  }
  return descend(depth + 1);
}

bool GeneralTree::branch_in_order(int depth) {
  const size_t place = in_order_.size();
  const int line = units_.order.lines[place];
  const int colours = std::min(armies_named(in_order_) + 1, armies_);
  for (int army = 0; army < colours; ++army) {
    if ((place < fixed_->size() && army != (*fixed_)[place]) ||
        (!followed_.empty() && army != followed_[line]))
      continue;
    in_order_.push_back(army);
    if (LineOrder::may_be_least(in_order_, levels_[depth].undecided, levels_[depth + 1].undecided) &&
        give(depth, line, army))
      return true;
    in_order_.pop_back();
  }
  return false;
}

// To give a line to an army that has no cell on it is no better than to give it to one that has.
bool GeneralTree::branch_on(int depth, int line) {
  Level& level = levels_[depth];
  for (int army = 0; army < armies_; ++army)
    level.on_line[army] = common_cells(cells_of(level, army), mask_of(line));
  for (int army = 0; army < armies_; ++army) {
    const bool strays = !followed_.empty() && army != followed_[line] && level.on_line[followed_[line]] > 0;
    if (level.on_line[army] > 0 && !strays && give(depth, line, army)) return true;
  }
  return false;
}

bool GeneralTree::descend(int depth) {
  Level& level = levels_[depth];
  if (++counts_->tests % 4096 == 0) leave_if(*cancelled_);
  if (!has_room(level)) return false;
  const int line = list_contested(levels_[depth - 1], level);
  counts_->checksum += result_checksum(level.cells[0], line, nullptr, 0);
  found_depth_ = depth;
  if (line < 0) return true;
  if (armies_ == 2 && !is_within_bound(level)) return false;
  const bool is_in_order =
      std::ssize(in_order_) == depth - 1 && (in_order_.size() < fixed_->size() || !level.undecided.empty() ||
                                             armies_named(in_order_) + 1 < armies_);
  return is_in_order ? branch_in_order(depth) : branch_on(depth, line);
}

}  // namespace peaceable::proof::general
