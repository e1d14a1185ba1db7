#include "peaceable/publish/sequences.hpp"

#include <fmt/format.h>

#include <sstream>

#include "peaceable/board/embedded.hpp"
#include "peaceable/publish/published.hpp"
#include "peaceable/text/numbers.hpp"

namespace peaceable {

std::map<int, int> proved_terms(Sequence sequence) {
  std::map<int, int> terms;
  std::istringstream table{std::string(embedded::kProvedGrid.substr(embedded::kProvedGrid.find('\n')))};
  std::string placements;
  std::string against;
  for (int n = 0, value = 0; table >> n >> value >> placements >> against;) {
    const std::string& term = sequence == Sequence::kPlacements ? placements : against;
    if (const auto number = to_number<int>(term)) terms[n] = *number;
  }
  return terms;
}

std::string sequence_bfile(Sequence sequence, const std::map<int, int>& terms) {
  const bool counts = sequence == Sequence::kPlacements;
  std::string text = counts
                         ? "# A260680: placements of A250000(n) queens a side, up to symmetry and colour.\n"
                           "# Terms to n = 17 were published there first.\n"
                         : "# A308632: the largest army that can live with A250000(n) queens.\n"
                           "# It starts at n = 3, where there is first a queen to live with.\n"
                           "# Terms to n = 11 were proved there first.\n";
  text += fmt::format("# Every term is from an {}.\n", kOwnProof);
  for (int n = counts ? 1 : 3; terms.contains(n); ++n) text += fmt::format("{} {}\n", n, terms.at(n));
  return text;
}

}  // namespace peaceable
