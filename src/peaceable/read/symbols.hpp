// What the symbols of a board mean, in every notation (docs/notations.md).
#pragma once

#include <string>

#include "peaceable/board/board.hpp"
#include "peaceable/board/errors.hpp"

namespace peaceable {

// Cells that take several characters to write, or none.
constexpr char32_t kMinusOne = U'⊖';
constexpr char32_t kBlankCell = U' ';

constexpr size_t kMaxRowBytes = size_t{64} * kMaxSide;  // a longer line is no row

enum class Role { kUnknown, kEmpty, kBlank, kBlack, kWhite, kOne, kTwo, kMinus, kDark, kLight };

Role role_of(char32_t symbol);
bool is_queen(char32_t symbol);  // whatever else the board holds
bool has_both_armies(std::u32string_view symbols);

// Why a board with this symbol is not read.
std::string unknown_symbol(char32_t symbol);

// The symbol that a list's element or a table's field stands for: "B", "-1", "2.0", "None" or "". A whole
// number that is no cell gives '9', and anything else '?'.
char32_t symbol_of(std::string_view word);

struct GridError : InputError {
  GridError(const std::string& reason, size_t where) : InputError(reason), row(where) {}

  size_t row;
};

// A square of known symbols, row by row.
struct Grid {
  int n;
  std::u32string symbols;

  // Zeros and ones alone, which may be one of a pair of matrices.
  bool is_one_army() const;
  // Throws GridError if the symbols could mean two things.
  Placement placement() const;
};

}  // namespace peaceable
