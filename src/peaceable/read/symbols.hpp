// What the symbols of a board mean, in every notation (docs/notations.md).
#pragma once

#include <string>
#include <variant>

#include "peaceable/board/board.hpp"

namespace peaceable::reading {

// A symbol for each cell of a row, known or not.
using Symbols = std::u32string;
using Matrix = std::vector<Symbols>;

// Cells that take several characters to write, or none.
constexpr char32_t kMinusOne = U'⊖';
constexpr char32_t kBlankCell = U' ';
// An unknown word is a symbol from here on, and the same one each time.
constexpr char32_t kFirstWordSymbol = 0x110000;

enum class Role { kUnknown, kEmpty, kBlank, kBlack, kWhite, kOne, kTwo, kMinus, kDark, kLight };

Role role_of(char32_t symbol);
inline bool is_known(char32_t symbol) { return role_of(symbol) != Role::kUnknown; }
inline bool is_queen(char32_t symbol) {
  return role_of(symbol) >= Role::kBlack && role_of(symbol) <= Role::kMinus;
}
inline bool is_lettered(char32_t symbol) {
  return role_of(symbol) == Role::kBlack || role_of(symbol) == Role::kWhite;
}
inline bool is_empty(char32_t symbol) { return is_known(symbol) && !is_queen(symbol); }
bool has_both_armies(std::u32string_view symbols);

// The one cell that a word stands for, such as "B", "-1", "2.0", "None" or "&#9819;".
char32_t symbol_of(std::string_view word);
// A cell for each of its characters.
Symbols characters_of(std::string_view word);

// Why a matrix is no board.
struct Fault {
  size_t row;
  std::string reason;
};

// Equal rows of known symbols, as two armies on a grid, unless they could mean two things.
std::variant<Position, Fault> drawn_position(const Matrix& rows);

}  // namespace peaceable::reading
