#include "peaceable/publish/sequences.hpp"

#include <fmt/format.h>

#include <array>
#include <sstream>

#include "peaceable/board/embedded.hpp"
#include "peaceable/publish/published.hpp"
#include "peaceable/text/numbers.hpp"

namespace peaceable {
namespace {

const char* heading_of(Sequence sequence) {
  switch (sequence) {
    case Sequence::kPlacements:
      return "# A260680: placements of A250000(n) queens a side, up to symmetry and colour.\n"
             "# Terms to n = 17 were published there first.\n";
    case Sequence::kAgainst:
      return "# A308632: the largest army that can live with A250000(n) queens.\n"
             "# It starts at n = 3, where there is first a queen to live with.\n"
             "# Terms to n = 11 were proved there first.\n";
    case Sequence::kUnattacked: break;
  }
  return "# A001366: the most cells that n queens leave unattacked on an n X n board.\n"
         "# The values were published there first: proved to n = 16, and then probable.\n";
}

}  // namespace

std::map<int, int> proved_terms(Sequence sequence) {
  std::map<int, int> terms;
  std::istringstream table{std::string(embedded::kProvedGrid.substr(embedded::kProvedGrid.find('\n')))};
  std::array<std::string, 3> row;
  for (int n = 0, value = 0; table >> n >> value >> row[0] >> row[1] >> row[2];) {
    if (const auto number = to_number<int>(row.at(static_cast<size_t>(sequence)))) terms[n] = *number;
  }
  return terms;
}

std::string sequence_bfile(Sequence sequence, const std::map<int, int>& terms) {
  std::string text = fmt::format("{}# Every term is from an {}.\n", heading_of(sequence), kOwnProof);
  for (int n = sequence == Sequence::kAgainst ? 3 : 1; terms.contains(n); ++n)
    text += fmt::format("{} {}\n", n, terms.at(n));
  return text;
}

}  // namespace peaceable
