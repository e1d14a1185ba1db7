// The long jobs of the Python package. Numbers arrive as text, so that the program's own parsers judge them.
#pragma once

#include <pybind11/pybind11.h>

#include <optional>
#include <string>

#include "peaceable/board/board.hpp"

namespace peaceable {

using Text = std::optional<std::string>;

// Messages may quote a file's name or contents, which need not be UTF-8 or safe to print.
pybind11::str decoded(const std::string& text);

// The arguments that choose a board. The functions throw InputError.
struct BoardQuery {
  Text n;
  Text surface;
  std::string armies;
  std::optional<Board> lines;

  BoardKind kind() const;
  BoardSize size(int limit) const;
};

void define_jobs(pybind11::module_& module);

}  // namespace peaceable
