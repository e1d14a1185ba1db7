#include "proof/proof_state.hpp"

#include <fmt/format.h>

namespace peaceable::proof {

ProofState::ProofState(const Question& question, std::shared_ptr<const Units> units)
    : question_(question), units_(std::move(units)) {
  for (const Range range : units_->ranges()) {
    ranges_.push_back({range});
    waiting_[range.first] = range.last;
  }
}

ProofState::RangeState& ProofState::range_of(uint64_t unit) {
  return *std::partition_point(ranges_.begin(), ranges_.end() - 1,
                               [&](const RangeState& part) { return part.units.last <= unit; });
}

void ProofState::skip(size_t range, bool plants_too) {
  waiting_.erase(ranges_.at(range).units.first);
  ranges_[range].planted = plants_too;
}

void ProofState::set_borrowed(bool borrowed) {
  for (RangeState& part : ranges_) part.borrowed = borrowed && part.counts.pairs > 0;
}

// All but the pieces that are under way.
void ProofState::reopen(RangeState& part) {
  const auto [first, last] = part.units;
  waiting_.erase(waiting_.lower_bound(first), waiting_.lower_bound(last));
  uint64_t from = first;
  for (auto piece = taken_.lower_bound(first); piece != taken_.lower_bound(last); from = piece++->second) {
    if (from < piece->first) waiting_[from] = piece->first;
  }
  if (from < last) waiting_[from] = last;
  part.counts = {};
  part.borrowed = false;
  total_.counts = {};
  for (const RangeState& other : ranges_) total_.counts.add(other.counts);
}

void ProofState::reopen_borrowed() {
  for (RangeState& part : ranges_) {
    if (!part.borrowed) continue;
    reopen(part);
    part = {part.units};
  }
  if (total_.counts.pairs > 0) return;
  total_ = {};
  controls_ = {};
  seconds = 0;
}

// Its planted boards and its classes stand, as the host confirmed each.
void ProofState::reopen_ranges_of(const std::string& gpu) {
  for (RangeState& part : ranges_) {
    if (part.gpus.erase(gpu) > 0 && part.counts.pairs > 0) reopen(part);
  }
}

uint64_t ProofState::first_waiting(uint64_t limit, const std::string& gpu) {
  std::pair<int, uint64_t> best = {INT32_MAX, UINT64_MAX};
  for (const auto& [first, last] : waiting_) {
    if (gpu.empty() || first >= limit) return best.second != UINT64_MAX ? best.second : first;
    const std::set<std::string>& gpus = range_of(first).gpus;
    best = std::min(best, {gpus.contains(gpu) ? 0 : 1 + static_cast<int>(gpus.size()), first});
  }
  return best.second;
}

std::optional<Piece> ProofState::take(uint64_t pairs, uint64_t limit, const std::string& gpu) {
  const uint64_t first = first_waiting(limit, gpu);
  for (RangeState& part : ranges_) {
    if (part.units.first > first || part.units.first >= limit) break;
    if (part.planted || !planting_.insert(part.units.first).second) continue;
    if (!gpu.empty()) part.gpus.insert(gpu);
    return Piece{part.units, true};
  }
  if (first >= limit) return std::nullopt;
  if (!gpu.empty()) range_of(first).gpus.insert(gpu);
  const uint64_t last = waiting_.extract(first).mapped();
  const uint64_t end = std::min(last, units_->end_after(first, pairs));
  if (end < last) waiting_[end] = last;
  taken_[first] = end;
  return Piece{{first, end}};
}

void ProofState::release(const Piece& piece) {
  if (piece.plants) {
    planting_.erase(piece.units.first);
  } else {
    waiting_.insert(taken_.extract(piece.units.first));
  }
}

void ProofState::complete(Range units, const Findings& findings) {
  if (findings.counts.pairs != units_->pairs_in(units))
    throw CheckError(
        fmt::format("units {} to {} came back with the wrong number of pairs", units.first, units.last - 1));
  taken_.erase(units.first);
  range_of(units.first).counts.add(findings.counts);
  total_.add(findings);
}

void ProofState::complete(Range range, const Controls& controls) {
  planting_.erase(range.first);
  range_of(range.first).planted = true;
  controls_.add(controls);
}

bool ProofState::is_done_below(uint64_t unit) const {
  return (waiting_.empty() || waiting_.begin()->first >= unit) &&
         (taken_.empty() || taken_.begin()->first >= unit);
}

bool ProofState::is_finished() const {
  return is_done_below(UINT64_MAX) && std::ranges::all_of(ranges_, &RangeState::planted);
}

uint64_t ProofState::pairs_left() const {
  uint64_t pairs = 0;
  for (const auto* part : {&waiting_, &taken_}) {
    for (const auto& [first, last] : *part) pairs += units_->pairs_in({first, last});
  }
  return pairs;
}

uint64_t ProofState::pairs_borrowed() const {
  uint64_t pairs = 0;
  for (const RangeState& part : ranges_) pairs += part.borrowed ? part.counts.pairs : 0;
  return pairs;
}

}  // namespace peaceable::proof
