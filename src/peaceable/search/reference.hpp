// The reference searches: plain scalar code that defines what every restart must return.
#pragma once

#include <optional>

#include "peaceable/search/job.hpp"
#include "peaceable/search/tally.hpp"

namespace peaceable {

// A step of the reference swap takes about n³ operations, so nothing is compared with it past this.
constexpr int kMaxReferenceSwapSide = 256;
inline bool suits_reference(const Job& job) {
  return job.method == Method::kAnneal || job.board.is_general() || job.board.side() <= kMaxReferenceSwapSide;
}

struct RestartResult {
  Colouring best;
  int value = -1;
  uint64_t line_scores = 0;
};

Colouring swap_start(const Job& job, uint64_t restart);

// These and run_reference return nothing if they are cancelled.
std::optional<RestartResult> reference_anneal(const Job& job, uint64_t restart,
                                              const Cancelled& cancelled = never);
std::optional<RestartResult> reference_swap(const Job& job, uint64_t restart,
                                            const Cancelled& cancelled = never);
// Either method, on a general board. False if it is cancelled.
bool add_general_restart(const Job& job, uint64_t restart, const Cancelled& cancelled, Tally& tally);

std::optional<Tally> run_reference(const Job& job, Range range, const Cancelled& cancelled = never);

}  // namespace peaceable
