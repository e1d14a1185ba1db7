#include "proof/proof_state.hpp"

#include <fmt/format.h>

namespace peaceable::proof {

Ledger::Ledger(const Question& question, std::shared_ptr<const Units> units)
    : question_(question), units_(std::move(units)) {
  for (const Range range : units_->ranges()) {
    accounts_.push_back({range});
    waiting_[range.first] = range.last;
  }
}

Ledger::Account& Ledger::account_of(uint64_t unit) {
  return *std::partition_point(accounts_.begin(), accounts_.end() - 1,
                               [&](const Account& account) { return account.units.last <= unit; });
}

void Ledger::skip(size_t range, bool plants_too) {
  waiting_.erase(accounts_.at(range).units.first);
  accounts_[range].planted = plants_too;
}

void Ledger::set_borrowed(bool borrowed) {
  for (Account& account : accounts_) account.borrowed = borrowed && account.counts.pairs > 0;
}

// All but the pieces that are under way.
void Ledger::reopen(Account& account) {
  const auto [first, last] = account.units;
  waiting_.erase(waiting_.lower_bound(first), waiting_.lower_bound(last));
  uint64_t from = first;
  for (auto piece = taken_.lower_bound(first); piece != taken_.lower_bound(last); from = piece++->second) {
    if (from < piece->first) waiting_[from] = piece->first;
  }
  if (from < last) waiting_[from] = last;
  account.counts = {};
  account.borrowed = false;
  total_.counts = {};
  for (const Account& other : accounts_) total_.counts.add(other.counts);
}

void Ledger::reopen_borrowed() {
  for (Account& account : accounts_) {
    if (!account.borrowed) continue;
    reopen(account);
    account = {account.units};
  }
  if (total_.counts.pairs > 0) return;
  total_ = {};
  controls_ = {};
  seconds = 0;
}

// Its planted boards and its classes stand, as the host confirmed each.
void Ledger::reopen_ranges_of(const std::string& gpu) {
  for (Account& account : accounts_) {
    if (account.gpus.erase(gpu) > 0 && account.counts.pairs > 0) reopen(account);
  }
}

uint64_t Ledger::first_waiting(uint64_t limit, const std::string& gpu) {
  std::pair<int, uint64_t> best = {INT32_MAX, UINT64_MAX};
  for (const auto& [first, last] : waiting_) {
    if (gpu.empty() || first >= limit) return best.second != UINT64_MAX ? best.second : first;
    const std::set<std::string>& gpus = account_of(first).gpus;
    best = std::min(best, {gpus.contains(gpu) ? 0 : 1 + static_cast<int>(gpus.size()), first});
  }
  return best.second;
}

std::optional<Piece> Ledger::take(uint64_t pairs, uint64_t limit, const std::string& gpu) {
  const uint64_t first = first_waiting(limit, gpu);
  for (Account& account : accounts_) {
    if (account.units.first > first || account.units.first >= limit) break;
    if (account.planted || !planting_.insert(account.units.first).second) continue;
    if (!gpu.empty()) account.gpus.insert(gpu);
    return Piece{account.units, true};
  }
  if (first >= limit) return std::nullopt;
  if (!gpu.empty()) account_of(first).gpus.insert(gpu);
  const uint64_t last = waiting_.extract(first).mapped();
  const uint64_t end = std::min(last, units_->end_after(first, pairs));
  if (end < last) waiting_[end] = last;
  taken_[first] = end;
  return Piece{{first, end}};
}

void Ledger::release(const Piece& piece) {
  if (piece.plants) {
    planting_.erase(piece.units.first);
  } else {
    waiting_.insert(taken_.extract(piece.units.first));
  }
}

void Ledger::complete(Range units, const Findings& findings) {
  if (findings.counts.pairs != units_->pairs_in(units))
    throw CheckError(
        fmt::format("units {} to {} came back with the wrong number of pairs", units.first, units.last - 1));
  taken_.erase(units.first);
  account_of(units.first).counts.add(findings.counts);
  total_.add(findings);
}

void Ledger::complete(Range range, const Controls& controls) {
  planting_.erase(range.first);
  account_of(range.first).planted = true;
  controls_.add(controls);
}

bool Ledger::is_done_below(uint64_t unit) const {
  return (waiting_.empty() || waiting_.begin()->first >= unit) &&
         (taken_.empty() || taken_.begin()->first >= unit);
}

bool Ledger::is_finished() const {
  return is_done_below(UINT64_MAX) && std::ranges::all_of(accounts_, &Account::planted);
}

uint64_t Ledger::pairs_left() const {
  uint64_t pairs = 0;
  for (const auto* part : {&waiting_, &taken_}) {
    for (const auto& [first, last] : *part) pairs += units_->pairs_in({first, last});
  }
  return pairs;
}

uint64_t Ledger::pairs_borrowed() const {
  uint64_t pairs = 0;
  for (const Account& account : accounts_) pairs += account.borrowed ? account.counts.pairs : 0;
  return pairs;
}

}  // namespace peaceable::proof
