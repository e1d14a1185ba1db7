#include "host/cli/equivalence_report.hpp"

#include <fmt/format.h>

#include "peaceable/board/equivalence.hpp"

namespace peaceable {

EquivalenceReport::Class EquivalenceReport::add(const std::string& name, const ReadBoard& read) {
  const auto form_of = [](const ReadBoard& board) {
    return board.drawing ? canonical_form(*board.drawing, board.board.kind())
                         : canonical_form(board.certify().colouring());
  };
  ++boards_;
  const auto [black, white] = read.verdict.armies;
  auto& [first, classes] = alike_[{read.board, std::min(black, white), std::max(black, white)}];
  if (!first && classes.empty()) return first.emplace(read, Class{++classes_, name}).second;
  if (first) classes.emplace(form_of(first->first), first->second);
  first.reset();
  const auto [known, is_new] = classes.try_emplace(form_of(read), Class{classes_ + 1, name});
  classes_ += is_new ? 1 : 0;
  return {known->second.number, known->second.first, is_new};
}

std::string EquivalenceReport::summary() const {
  if (boards_ < 2) return "";
  if (classes_ == 1) return fmt::format("{} boards, all equivalent\n", boards_);
  if (classes_ == boards_) return fmt::format("{} boards, no two equivalent\n", boards_);
  return fmt::format("{} boards, in {} classes of equivalent ones\n", boards_, classes_);
}

}  // namespace peaceable
