// The grid's sequences beside a(n), as far as they are proved.
#pragma once

#include <map>
#include <string>

namespace peaceable {

// The optimal placements (OEIS A260680), the largest army that can live with one of a(n) (A308632), and the
// most cells that n queens leave unattacked (A001366). They are in the order of the columns of
// proved_grid.tsv.
enum class Sequence { kPlacements, kAgainst, kUnattacked };

// The sequence's terms by n, where this project ships the proof's record.
std::map<int, int> proved_terms(Sequence sequence);

// Up to the first gap.
std::string sequence_bfile(Sequence sequence, const std::map<int, int>& terms);

}  // namespace peaceable
