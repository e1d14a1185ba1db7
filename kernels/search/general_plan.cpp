#include "kernels/search/general_plan.hpp"

#include "peaceable/board/incidence.hpp"
#include "peaceable/search/cooling.hpp"

namespace peaceable {

GeneralPlan::GeneralPlan(Board board, int /*unused*/) : bytes(noise_bytes()) {
  bytes.insert(bytes.end(), noise_bytes().begin(), noise_bytes().begin() + kMaxLanes);
  const auto incidence = incidence_of(board);
  const auto named = [](int line) { return static_cast<uint32_t>(line) * kTableLanes; };
  std::vector<int> others;
  for (int line = 0; line < incidence->lines(); ++line) {
    GeneralLine& own = lines.emplace_back(GeneralLine{static_cast<int>(crossings.size()), 0, 0});
    for (const int cell : incidence->cells_on[line]) {
      others = incidence->lines_through[cell];
      std::erase(others, line);
      own.alone += others.empty() ? 1 : 0;
      const auto other = [&](size_t i) { return named(others[std::min(i, others.size() - 1)]); };
      for (size_t i = 0; i < others.size(); i += 3)
        crossings.push_back({other(i), other(i + 1), other(i + 2), i + 3 < others.size() ? -1 : cell});
    }
    own.last = static_cast<int>(crossings.size());
  }
  for (const std::vector<int>& through : incidence->lines_through) {
    first_cell_lines.push_back(static_cast<int>(cell_lines.size()));
    const auto line = [&](size_t i) { return named(i < through.size() ? through[i] : incidence->lines()); };
    for (size_t i = 0; i < through.size(); i += 4)
      cell_lines.push_back({line(i), line(i + 1), line(i + 2), line(i + 3)});
  }
  first_cell_lines.push_back(static_cast<int>(cell_lines.size()));
}

}  // namespace peaceable
