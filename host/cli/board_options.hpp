// The options that choose a board: --board, --armies and --lines.
#pragma once

#include <optional>

#include "peaceable/board/board.hpp"
#include "peaceable/read/board_reader.hpp"

namespace peaceable {

struct BoardOptions {
  std::optional<BoardKind> surface;
  std::optional<Board> lines;
  std::optional<int> armies;

  // These throw InputError if the options contradict each other.
  std::optional<BoardKind> chosen() const;  // if a surface or lines were named
  BoardKind kind() const;                   // the torus if not
  // The sizes that were named, of which there must be some, or that of the lines.
  std::vector<BoardSize> sizes(std::vector<BoardSize> named) const;
};

// How the boards of files are read and judged.
struct ReadingOptions : BoardOptions {
  ReadOptions notations;

  ReadOptions resolved() const { return {chosen(), notations.side, notations.numbering, armies}; }
};

}  // namespace peaceable
