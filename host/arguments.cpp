#include "host/arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <climits>
#include <map>
#include <set>

#include "peaceable/board/board.hpp"
#include "peaceable/errors.hpp"
#include "peaceable/requests/hardware.hpp"
#include "peaceable/text/numbers.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {

uint64_t parse_number(std::string_view what, std::string_view text, uint64_t low, uint64_t high) {
  const size_t mark = text.find('e');
  const std::optional<uint64_t> digits = to_number<uint64_t>(text.substr(0, mark));
  unsigned exponent = mark == text.npos ? 0 : to_number<unsigned>(text.substr(mark + 1)).value_or(UINT_MAX);
  uint64_t number = digits.value_or(0);
  bool valid = digits && exponent < 20;
  for (; valid && exponent > 0; --exponent) valid = !__builtin_mul_overflow(number, 10, &number);
  if (!valid || number < low || number > high) {
    throw InputError(
        fmt::format("bad {} '{:.40}': expected a whole number from {} to {}", what, text, low, high));
  }
  return number;
}

int parse_size(std::string_view text) { return static_cast<int>(parse_number("size", text, 1, kMaxSide)); }

int parse_size_up_to(std::string_view text, int limit) {
  const std::optional<int> size = to_number<int>(text);
  return size ? *size : static_cast<int>(parse_number("size", text, 1, limit));
}

namespace {

// The rows and the columns, or the side alone.
std::vector<std::string_view> sides_in(std::string_view text) {
  for (const std::string_view sign : {"x", "X", "×"}) {
    if (const size_t at = text.find(sign); at != text.npos)
      return {trim(text.substr(0, at), " "), trim(text.substr(at + sign.size()), " ")};
  }
  return {text};
}

}  // namespace

BoardSize parse_board_size(std::string_view text, int limit) {
  const std::vector<std::string_view> sides = sides_in(text);
  if (sides.size() == 1) return parse_size_up_to(text, limit);
  return {static_cast<int>(parse_number("number of rows", sides[0], 1, kMaxSide)),
          static_cast<int>(parse_number("number of columns", sides[1], 1, kMaxSide))};
}

std::vector<BoardSize> parse_board_sizes(std::string_view text, int limit) {
  constexpr size_t kMostSizes = 1 << 14;
  std::set<BoardSize> sizes;
  for (const std::string_view item : split_at(text, ",", false)) {
    const std::vector<std::string_view> sides = sides_in(item);
    for (const int rows : parse_list("size", sides[0], 1, limit)) {
      for (const int columns : sides.size() == 1 ? std::vector{rows} : parse_list("size", sides[1], 1, limit))
        sizes.emplace(rows, columns);
      if (sizes.size() > kMostSizes) throw InputError(fmt::format("that is more than {} sizes", kMostSizes));
    }
  }
  return {sizes.begin(), sizes.end()};
}

int parse_armies(std::string_view text) {
  return static_cast<int>(parse_number("--armies", text, 2, kMaxArmies));
}

uint64_t parse_restarts(std::string_view text) {
  return parse_number("--restarts", text, 1, uint64_t{1} << 62U);
}

uint64_t parse_seed(std::string_view text) { return parse_number("--seed", text, 0, UINT64_MAX); }

std::string parse_backend(const std::string& name) {
  if (std::ranges::count(kBackendNames, name) > 0) return name;
  throw InputError(fmt::format("unknown back end '{:.40}': use {}", name, fmt::join(kBackendNames, ", ")));
}

std::vector<Strategy> parse_strategies(std::string_view text) {
  std::vector<Strategy> strategies;
  for (const std::string_view name : split_at(text, ",", false)) {
    const Strategy strategy = parse_strategy(trim(name, " "));
    if (std::ranges::count(strategies, strategy) == 0) strategies.push_back(strategy);
  }
  return strategies;
}

double parse_duration(std::string_view text) {
  static const std::map<std::string_view, double> units = {{"ms", 1e-3}, {"s", 1},    {"m", 60},
                                                           {"min", 60},  {"h", 3600}, {"d", 86400}};
  const auto refuse = [&] {
    return InputError(fmt::format(
        "bad duration '{:.40}': expected a positive time such as 500ms, 30s, 10m, 2h or 3d", text));
  };
  double seconds = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const bool first = rest.size() == text.size();
    const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789."));
    const std::optional<double> amount = to_number<double>(digits);
    rest.remove_prefix(digits.size());
    const std::string_view name = rest.substr(0, rest.find_first_of("0123456789."));
    rest.remove_prefix(name.size());
    const auto unit = units.find(name.empty() && first && rest.empty() ? "s" : name);
    if (!amount || unit == units.end()) throw refuse();
    seconds += *amount * unit->second;
  }
  if (!(seconds > 0 && seconds < 1e9)) throw refuse();
  return seconds;
}

std::vector<int> parse_list(std::string_view what, std::string_view text, int low, int high) {
  const auto number = [&](std::string_view part) {
    return static_cast<int>(parse_number(what, trim(part, " "), low, high));
  };
  std::set<int> numbers;
  for (size_t start = 0; start <= text.size();) {
    const std::string_view item = text.substr(start, text.find(',', start) - start);
    start += item.size() + 1;
    const size_t dots = item.find("..");
    const int first = number(item.substr(0, dots));
    const int last = dots == std::string_view::npos ? first : number(item.substr(dots + 2));
    if (last < first) throw InputError(fmt::format("bad range '{}': it ends before it starts", item));
    for (int n = first; n <= last; ++n) numbers.insert(n);
  }
  return {numbers.begin(), numbers.end()};
}

}  // namespace peaceable
