#include <fmt/format.h>

#include <functional>
#include <map>
#include <set>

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

struct Term {
  int value;
  std::string source;  // none if it is the row's own board
  UpperBound bound;

  bool is_proved() const { return value == bound.value; }
};

std::string heading_of(BoardKind kind) {
  if (kind == Surface::kTorus) return "# A279405: peaceable queens on the n X n torus.\n";
  if (kind == Surface::kGrid) return "# A250000: peaceable queens on the n X n board.\n";
  if (kind == BoardKind(Surface::kGrid).with_armies(3))
    return "# A328283: three peaceable armies of queens on the n X n board.\n";
  return fmt::format("# Peaceable queens on the n X n board: {}.\n", kind_title(kind));
}

BoardKind sequence_of(const std::vector<TableRow>& rows) {
  std::set<BoardKind> kinds;
  for (const TableRow& row : rows) {
    if (row.board.is_square()) kinds.insert(row.board.kind());
  }
  std::erase_if(kinds, std::mem_fn(&BoardKind::is_pattern));
  if (kinds.size() > 1)
    throw InputError("a b-file holds one sequence: choose it with --board, and perhaps --armies");
  if (kinds.empty()) throw InputError("a b-file needs square boards of queens, and there are none");
  return *kinds.begin();
}

// A general board may have no known value, but for 0.
Term term_of(Board board, const TableRow* row) {
  const UpperBound bound =
      row != nullptr && row->upper_bound ? *row->upper_bound : upper_bound(board).value();
  const std::optional<Known> known = best_known(board);
  if (row != nullptr && (!known || row->value() > known->value)) return {row->value(), "", bound};
  return known ? Term{known->value, known->source, bound} : Term{0, "the empty board", bound};
}

}  // namespace

std::string format_bfile(const std::vector<TableRow>& rows, bool with_unproved) {
  const BoardKind kind = sequence_of(rows);
  std::map<int, const TableRow*> by_size;
  for (const TableRow& row : rows) {
    if (row.board.kind() == kind && row.board.is_square()) by_size[row.board.side()] = &row;
  }
  std::string terms;
  std::vector<int> lower_bounds;
  std::vector<int> own_proofs;
  std::map<std::string, std::vector<int>> by_source;
  for (int n = 1, last = by_size.rbegin()->first; n <= last; ++n) {
    const Term term = term_of({kind, n}, by_size[n]);
    if (!term.is_proved() && !with_unproved) break;
    if (!term.is_proved()) lower_bounds.push_back(n);
    if (term.is_proved() && term.bound.source == kOwnProof) own_proofs.push_back(n);
    by_source[!term.source.empty() ? term.source
              : term.is_proved()   ? "this store"
                                   : "this store, best found and not proved"]
        .push_back(n);
    terms += fmt::format("{} {}\n", n, term.value);
  }

  std::string text = heading_of(kind);
  text += lower_bounds.empty()
              ? "# Every term is proved; none is only a lower bound.\n"
              : fmt::format("# Only the first {} terms are all proved, so this is not for OEIS.\n",
                            lower_bounds[0] - 1) +
                    comment("Only lower bounds (best found, not proved optimal):", lower_bounds);
  if (!own_proofs.empty()) text += comment(fmt::format("Optimal by {}:", kOwnProof), own_proofs);
  for (const auto& [source, sizes] : by_source) text += comment("From " + source + ":", sizes);
  return text + terms;
}

}  // namespace peaceable
