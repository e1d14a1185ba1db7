#include "host/cli/board_options.hpp"

#include "peaceable/errors.hpp"

namespace peaceable {

std::optional<BoardKind> BoardOptions::chosen() const {
  if (surface && lines) throw InputError("--board and --lines exclude each other");
  const std::optional<BoardKind> named = lines ? lines->kind() : surface;
  return named ? std::optional(named->with_armies(armies.value_or(2))) : std::nullopt;
}

BoardKind BoardOptions::kind() const {
  return chosen().value_or(BoardKind().with_armies(armies.value_or(2)));
}

std::vector<BoardSize> BoardOptions::sizes(std::vector<BoardSize> named) const {
  if (lines && !named.empty())
    throw InputError("--lines takes no size: its file says how many cells there are");
  if (lines) return {lines->size()};
  if (named.empty()) throw InputError("a size is required, such as 17 or 20x30, or else --lines FILE");
  return named;
}

}  // namespace peaceable
