#include "peaceable/read/symbols.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <map>

#include "peaceable/read/cursor.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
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

// The symbols that a grid uses, and on which colours of a chessboard each stands.
class Legend {
 public:
  explicit Legend(const Grid& grid) {
    for (size_t i = 0; i < grid.symbols.size(); ++i)
      squares_[grid.symbols[i]] |= 1U << ((i / grid.n + i % grid.n) % 2);
  }

  template <class... Roles>
  int count(Roles... roles) const {
    return static_cast<int>(std::ranges::count_if(
        squares_, [&](const auto& use) { return ((role_of(use.first) == roles) || ...); }));
  }

  int has(char32_t symbol) const { return static_cast<int>(squares_.count(symbol)); }

  // Empty cells have one symbol, or two that alternate. Failing that, a dark and a light one are the armies.
  bool shades_are_armies() const {
    const int shades = count(Role::kDark, Role::kLight);
    const int plain = count(Role::kEmpty, Role::kBlank);
    if (shades == 0 || shades + plain == 1 || (shades + plain == 2 && empties_alternate())) return false;
    const int queens = static_cast<int>(squares_.size()) - shades - plain;
    if (queens == 0 && plain > 0 && count(Role::kDark) <= 1 && count(Role::kLight) <= 1) return true;
    throw GridError(
        "its squares or dots could be queens or empty cells: draw the queens as B and W, and the rest as "
        "'.'",
        0);
  }

 private:
  bool empties_alternate() const {
    unsigned sum = 0;
    for (const auto& [symbol, colours] : squares_) sum += is_queen(symbol) ? 0 : colours;
    return sum == 3;
  }

  std::map<char32_t, unsigned> squares_;
};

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

bool is_queen(char32_t symbol) {
  const Role role = role_of(symbol);
  return role >= Role::kBlack && role <= Role::kMinus;
}

bool has_both_armies(std::u32string_view symbols) {
  const auto has = [&](Role role) { return std::ranges::find(symbols, role, role_of) != symbols.end(); };
  return (has(Role::kBlack) && has(Role::kWhite)) ||
         (has(Role::kOne) && (has(Role::kTwo) || has(Role::kMinus)));
}

std::string unknown_symbol(char32_t symbol) {
  if (symbol == 0) return "this row is not drawn like the others";
  return fmt::format("'{}' is neither a queen (B, W, 1, 2, ♛, ♕) nor an empty cell", escaped(utf8(symbol)));
}

char32_t symbol_of(std::string_view word) {
  if (word.size() == 1 && word[0] >= '0' && word[0] <= '9') return word[0] <= '2' ? word[0] : U'9';
  if (word.size() > 5 && is_letter(word[0]) && is_letter(word.back())) return U'?';
  word = trim(word, " \t\n\"'$");
  if (word.empty()) return kBlankCell;
  static const std::map<std::string, char32_t> names = {{"true", U'1'},  {"false", U'0'}, {"none", U'.'},
                                                        {"null", U'.'},  {"empty", U'.'}, {"\\cdot", U'.'},
                                                        {"black", U'B'}, {"white", U'W'}, {"−1", kMinusOne}};
  std::string_view rest = word;
  if (const char32_t symbol = pop_code_point(rest); rest.empty() && role_of(symbol) != Role::kUnknown)
    return symbol;
  if (word.size() >= 4 && word.size() <= 5) {
    if (const auto name = names.find(lower_case(word)); name != names.end()) return name->second;
  }
  if (!is_digit(word.back()) && word.back() != '.') return U'?';
  double number = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data() + (word[0] == '+' ? 1 : 0), end, number);
  if (error != std::errc() || stop != end || number != std::floor(number) || number < -1) return U'?';
  return number == -1 ? kMinusOne : number <= 2 ? U'0' + static_cast<char32_t>(number) : U'9';
}

bool Grid::is_one_army() const {
  return symbols.find_first_of(U"01") != std::u32string::npos &&
         symbols.find_first_not_of(U"01. ") == std::u32string::npos;
}

Placement Grid::placement() const {
  const Legend legend(*this);
  const auto refuse = [&](const char* reason, std::u32string_view culprits) {
    throw GridError(reason, symbols.find_first_of(culprits) / n);
  };
  if (legend.count(Role::kBlack, Role::kWhite) > 0 && legend.count(Role::kOne, Role::kTwo, Role::kMinus) > 0)
    refuse("queens are drawn both as letters and as digits; are these row numbers?",
           std::u32string{U'1', U'2', kMinusOne});
  if (legend.count(Role::kTwo, Role::kMinus) > 1)
    refuse("it holds both 2 and -1, but there are only two armies", U"2");
  if (legend.count(Role::kBlank) > 0 && legend.count(Role::kEmpty) > 0)
    refuse("a field is blank, but other empty cells have a symbol", U" ");
  // Q alone is the usual mark for a queen of any colour.
  if (const int cases = legend.has(U'Q') + legend.has(U'q');
      cases > 0 && (cases == 1 || legend.count(Role::kBlack, Role::kWhite) > 2))
    refuse("Q and q are the white and the black queens only together, and with no others", U"Qq");
  const bool shades = legend.shades_are_armies();
  Placement queens(n);
  std::ranges::transform(symbols, queens.cells.begin(), [&](char32_t symbol) {
    const Role role = role_of(symbol);
    if (role == Role::kBlack || role == Role::kOne || (shades && role == Role::kDark)) return Queen::kBlack;
    return is_queen(symbol) || (shades && role == Role::kLight) ? Queen::kWhite : Queen::kNone;
  });
  return queens;
}

}  // namespace peaceable
