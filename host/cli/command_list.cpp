#include "host/cli/command_list.hpp"

#include <fmt/format.h>

#include <numeric>
#include <utility>

namespace peaceable {
namespace {

// Levenshtein's distance.
size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 0; j < b.size(); ++j)
      diagonal = std::exchange(row[j + 1],
                               std::min({row[j] + 1, row[j + 1] + 1, diagonal + (letter == b[j] ? 0 : 1)}));
  }
  return row.back();
}

}  // namespace

std::vector<Command> all_commands() {
  return {search_command(),     sweep_command(),    status_command(),  construct_command(),
          conjecture_command(), prove_command(),    bound_command(),   verify_command(),
          table_command(),      merge_command(),    show_command(),    serve_command(),
          bench_command(),      selftest_command(), devices_command(), help_command()};
}

Command command_named(const std::string& name) {
  const std::vector<Command> commands = all_commands();
  const auto distance = [&](const Command& command) { return edit_distance(name, command.name()); };
  const Command& nearest = *std::ranges::min_element(commands, {}, distance);
  if (nearest.name() == name) return nearest;
  throw InputError(
      fmt::format("unknown command '{:.40}'{}", name,
                  distance(nearest) <= 2 ? "; did you mean '" + nearest.name() + "'?" : " (see --help)"));
}

}  // namespace peaceable
