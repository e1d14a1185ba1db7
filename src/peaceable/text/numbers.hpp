// The one parser of numbers in text.
#pragma once

#include <charconv>
#include <memory>
#include <optional>
#include <string_view>

namespace peaceable {

// The number that is the whole of the text, if it is one and fits. `form` is a base, or a std::chars_format.
template <class Number, class... Form>
std::optional<Number> to_number(std::string_view text, Form... form) {
  Number number{};
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(std::to_address(text.begin()), last, number, form...);
  return error == std::errc() && end == last ? std::optional(number) : std::nullopt;
}

}  // namespace peaceable
