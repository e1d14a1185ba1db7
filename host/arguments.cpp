#include "host/arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <map>
#include <set>

#include "peaceable/board/board.hpp"
#include "peaceable/board/errors.hpp"
#include "peaceable/requests/hardware.hpp"

namespace peaceable {

uint64_t parse_number(std::string_view what, std::string_view text, uint64_t low, uint64_t high) {
  const char* const begin = text.data();
  const char* const end = begin + text.size();
  uint64_t number = 0;
  unsigned exponent = 0;
  auto result = std::from_chars(begin, end, number);
  if (result.ec == std::errc() && result.ptr != end && *result.ptr == 'e')
    result = std::from_chars(result.ptr + 1, end, exponent);
  bool valid = result.ec == std::errc() && result.ptr == end && exponent < 20;
  for (; valid && exponent > 0; --exponent) valid = !__builtin_mul_overflow(number, 10, &number);
  if (!valid || number < low || number > high) {
    throw InputError(
        fmt::format("bad {} '{:.40}': expected a whole number from {} to {}", what, text, low, high));
  }
  return number;
}

int parse_size(std::string_view text) { return static_cast<int>(parse_number("size", text, 1, kMaxSide)); }

int parse_size_up_to(std::string_view text, int limit) {
  int size = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), size);
  return error == std::errc() && end == text.data() + text.size()
             ? size
             : static_cast<int>(parse_number("size", text, 1, limit));
}

uint64_t parse_restarts(std::string_view text) {
  return parse_number("--restarts", text, 1, uint64_t{1} << 62U);
}

uint64_t parse_seed(std::string_view text) { return parse_number("--seed", text, 0, UINT64_MAX); }

std::string parse_backend(const std::string& name) {
  if (std::ranges::count(kBackendNames, name) > 0) return name;
  throw InputError(fmt::format("unknown back end '{:.40}': use {}", name, fmt::join(kBackendNames, ", ")));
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
    double amount = 0;
    const auto [end, error] =
        std::from_chars(rest.data(), rest.data() + rest.size(), amount, std::chars_format::fixed);
    rest.remove_prefix(end - rest.data());
    const std::string_view name = rest.substr(0, rest.find_first_of("0123456789."));
    rest.remove_prefix(name.size());
    const auto unit = units.find(name.empty() && first && rest.empty() ? "s" : name);
    if (error != std::errc() || unit == units.end() || amount < 0) throw refuse();
    seconds += amount * unit->second;
  }
  if (!(seconds > 0 && seconds < 1e9)) throw refuse();
  return seconds;
}

std::vector<int> parse_list(std::string_view what, std::string_view text, int low, int high) {
  const auto number = [&](std::string_view part) {
    while (part.starts_with(' ')) part.remove_prefix(1);
    while (part.ends_with(' ')) part.remove_suffix(1);
    return static_cast<int>(parse_number(what, part, low, high));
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
