// The grid's two sequences beside a(n), as far as they are proved.
#pragma once

#include <map>
#include <string>

namespace peaceable {

// The optimal placements (OEIS A260680), and the largest army that can live with one of a(n) (A308632).
enum class Sequence { kPlacements, kAgainst };

// The sequence's terms by n, where this project ships the proof's record.
std::map<int, int> proved_terms(Sequence sequence);

// Up to the first gap.
std::string sequence_bfile(Sequence sequence, const std::map<int, int>& terms);

}  // namespace peaceable
