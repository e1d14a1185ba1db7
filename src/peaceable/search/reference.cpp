#include "peaceable/search/reference.hpp"

namespace peaceable {

std::optional<Tally> run_reference(const Job& job, Range range, const Cancelled& cancelled) {
  require_runnable(job);
  const auto search = job.method == Method::kSwap ? reference_swap : reference_anneal;
  Tally tally;
  for (uint64_t restart = range.first; restart < range.last; ++restart) {
    if (job.board.is_general()) {
      if (!add_general_restart(job, restart, cancelled, tally)) return std::nullopt;
      continue;
    }
    const std::optional<RestartResult> result = search(job, restart, cancelled);
    if (!result) return std::nullopt;
    tally.add_restart(job, restart, result->value, pack(result->best));
    tally.line_scores += result->line_scores;
  }
  return tally;
}

}  // namespace peaceable
