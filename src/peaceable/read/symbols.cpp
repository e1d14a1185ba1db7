#include "peaceable/read/symbols.hpp"

#include <map>

#include "peaceable/text/char_set.hpp"
#include "peaceable/text/numbers.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable::reading {
namespace {

constexpr std::array<std::pair<Role, std::u32string_view>, 9> kRoles = {{{Role::kEmpty, U".0+·∙⋅‧-_‐‑‒–—−"},
                                                                         {Role::kBlack, U"Bbq♛"},
                                                                         {Role::kWhite, U"WwQ♕"},
                                                                         {Role::kOne, U"1"},
                                                                         {Role::kTwo, U"2"},
                                                                         {Role::kBlank, {&kBlankCell, 1}},
                                                                         {Role::kMinus, {&kMinusOne, 1}},
                                                                         {Role::kDark, U"•■▪⬛●⚫"},
                                                                         {Role::kLight, U"◦□▫⬜○⚪"}}};

constexpr auto kRoleTable = [] {
  std::array<uint8_t, 0x2c00> table{};
  for (const auto& [role, symbols] : kRoles) {
    for (const char32_t known : symbols) table.at(known) = static_cast<uint8_t>(role);
  }
  return table;
}();

}  // namespace

Role role_of(char32_t symbol) {
  return symbol < kRoleTable.size() ? static_cast<Role>(kRoleTable[symbol]) : Role::kUnknown;
}

bool has_both_armies(std::u32string_view symbols) {
  const auto has = [&](Role role) { return std::ranges::find(symbols, role, role_of) != symbols.end(); };
  return (has(Role::kBlack) && has(Role::kWhite)) ||
         (has(Role::kOne) && (has(Role::kTwo) || has(Role::kMinus)));
}

char32_t symbol_of(std::string_view word) {
  static const std::map<std::string, char32_t> names = {
      {"", kBlankCell}, {"&nbsp;", kBlankCell}, {"true", U'1'},   {"false", U'0'},
      {"none", U'.'},   {"null", U'.'},         {"empty", U'.'},  {"\\cdot", U'.'},
      {"black", U'B'},  {"white", U'W'},        {"−1", kMinusOne}};
  if (word.size() == 1) return word[0];
  if (const auto name = names.find(lower_case(word.substr(0, 7))); name != names.end()) return name->second;
  std::string_view rest = word;
  if (const char32_t only = pop_code_point(rest); rest.empty()) return only;
  if (word.starts_with("&#") && word.ends_with(';')) {
    const bool is_hexadecimal = (word[2] | 0x20) == 'x';
    const uint32_t code =
        to_number<uint32_t>(trim(word.substr(2), "xX;"), is_hexadecimal ? 16 : 10).value_or(0);
    return code == 0xa0 ? kBlankCell : code;
  }
  const bool may_be_number = (!is_digit(word[0]) || !is_digit(word[1])) && word[0] != '.';
  const double number =
      may_be_number ? to_number<double>(word.substr(word[0] == '+' ? 1 : 0)).value_or(-2) : -2;
  if (number == 0 || number == 1 || number == 2) return U'0' + static_cast<char32_t>(number);
  if (number == -1) return kMinusOne;
  return kFirstWordSymbol + std::hash<std::string_view>()(word) % kFirstWordSymbol;
}

Symbols characters_of(std::string_view word) {
  if (word.starts_with('&') || word == "\\cdot") return {symbol_of(word)};
  Symbols symbols;
  while (!word.empty()) {
    const char32_t c = pop_code_point(word);
    symbols.append(c == U'…' ? 3 : 1, c == U'…' ? U'.' : c);
  }
  return symbols;
}

std::variant<Position, Fault> drawn_position(const Matrix& rows) {
  std::map<char32_t, unsigned> squares;  // by symbol: a bit for each colour of a chessboard that it stands on
  for (size_t r = 0; r < rows.size(); ++r) {
    for (size_t c = 0; c < rows[r].size(); ++c) squares[rows[r][c]] |= 1U << (r + c) % 2;
  }
  const auto kinds = [&](auto... roles) {
    return std::ranges::count_if(squares,
                                 [&](const auto& use) { return ((role_of(use.first) == roles) || ...); });
  };
  const auto fault = [&](const Symbols& culprits, const char* reason) {
    const auto row =
        std::ranges::find_if(rows, [&](const Symbols& r) { return r.find_first_of(culprits) != r.npos; });
    return Fault{static_cast<size_t>(row - rows.begin()) % rows.size(), reason};
  };
  using enum Role;
  if (kinds(kBlack, kWhite) > 0 && kinds(kOne, kTwo, kMinus) > 0)
    return fault({U'1', U'2', kMinusOne},
                 "queens are drawn both as letters and as digits; are these row numbers?");
  if (kinds(kTwo, kMinus) > 1) return fault(U"2", "it holds both 2 and -1, but there are only two armies");
  if (kinds(kBlank) > 0 && kinds(kEmpty) > 0)
    return fault(U" ", "a field is blank, but other empty cells have a symbol");
  // Q alone is the usual mark for a queen of any colour.
  if (const size_t cases = squares.count(U'Q') + squares.count(U'q');
      cases == 1 || (cases == 2 && kinds(kBlack, kWhite) > 2))
    return fault(U"Qq", "Q and q are the white and the black queens only together, and with no others");

  // Empty cells have one symbol, or two that alternate. Failing that, a dark and a light one are the armies.
  unsigned colours = 0;
  for (const auto& [symbol, used] : squares) colours += is_queen(symbol) ? 0 : used;
  const auto empties = kinds(kDark, kLight, kEmpty, kBlank);
  const bool shades_are_armies = kinds(kDark, kLight) > 0 && empties > 1 && (empties > 2 || colours != 3);
  if (shades_are_armies &&
      (empties < std::ssize(squares) || kinds(kEmpty, kBlank) == 0 || kinds(kDark) > 1 || kinds(kLight) > 1))
    return fault({},
                 "its squares or dots could be queens or empty cells: draw the queens as B and W, and the "
                 "rest as '.'");

  Position queens({Surface::kGrid, {static_cast<int>(rows.size()), static_cast<int>(rows[0].size())}});
  auto cell = queens.cells.begin();
  for (const Symbols& row : rows) {
    cell = std::transform(row.begin(), row.end(), cell, [&](char32_t symbol) {
      const Role role = role_of(symbol);
      if (role == kBlack || role == kOne || (shades_are_armies && role == kDark)) return 1;
      return is_queen(symbol) || (shades_are_armies && role == kLight) ? 2 : 0;
    });
  }
  return queens;
}

}  // namespace peaceable::reading
