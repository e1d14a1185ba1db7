#include <fmt/format.h>

#include <map>

#include "peaceable/constructions/constructions.hpp"
#include "peaceable/publish/table.hpp"

namespace peaceable {
namespace {

// Comment lines that list numbers, short enough for any viewer.
std::string comment(const std::string& lead, const std::vector<int>& sizes) {
  std::string text = "# " + lead + " n =";
  size_t line_start = 0;
  for (const int& n : sizes) {
    if (text.size() - line_start > 90) {
      line_start = text.size();
      text += "\n#";
    }
    text += fmt::format(" {}{}", n, &n == &sizes.back() ? "." : ",");
  }
  return text + "\n";
}

}  // namespace

std::string format_bfile(const std::vector<TableRow>& rows) {
  std::map<int, int> values;
  std::map<int, UpperBound> bounds;
  std::optional<Kind> kind;
  for (const TableRow& row : rows) {
    if (row.board.kind == Kind::kStripes) continue;
    if (kind && kind != row.board.kind)
      throw InputError("a b-file holds one sequence: choose --board torus or --board grid");
    kind = row.board.kind;
    values[row.board.n] = row.value();
    if (row.upper_bound) bounds[row.board.n] = *row.upper_bound;
  }
  if (!kind) throw InputError("a b-file needs torus or grid boards, and there are none");

  std::string terms;
  std::vector<int> lower_bounds;
  std::vector<int> own_proofs;
  std::map<std::string, std::vector<int>> borrowed;
  for (int n = 1; n <= values.rbegin()->first; ++n) {
    const Board board = {*kind, n};
    int value = values.contains(n) ? values[n] : -1;
    const auto known = published(board);
    if (known && known->value > value) {
      value = known->value;
      borrowed[known->source].push_back(n);
    } else if (value < 0) {
      value = best_construction(board).value().value();
      borrowed["a construction"].push_back(n);
    }
    const UpperBound bound = bounds.contains(n) ? bounds[n] : upper_bound(board).value();
    if (value < bound.value) lower_bounds.push_back(n);
    if (value == bound.value && bound.source == kOwnProof) own_proofs.push_back(n);
    terms += fmt::format("{} {}\n", n, value);
  }

  std::string text = *kind == Kind::kTorus ? "# A279405: peaceable queens on the n X n torus.\n"
                                           : "# A250000: peaceable queens on the n X n board.\n";
  text += lower_bounds.empty() ? "# Every term is proved; none is only a lower bound.\n"
                               : comment("Only lower bounds (best found, not proved optimal):", lower_bounds);
  if (!own_proofs.empty()) text += comment(fmt::format("Optimal by {}:", kOwnProof), own_proofs);
  for (const auto& [source, sizes] : borrowed) text += comment("From " + source + ":", sizes);
  return text + terms;
}

}  // namespace peaceable
