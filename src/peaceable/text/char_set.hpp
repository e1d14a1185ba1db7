// A set of bytes. The standard library's find_first_of searches its whole set for each byte of the text.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace peaceable {

class CharSet {
 public:
  constexpr explicit CharSet(std::string_view members) {
    for (const char c : members)
      bits_[static_cast<uint8_t>(c) / 64] |= uint64_t{1} << static_cast<uint8_t>(c) % 64;
  }

  constexpr bool has(char c) const {
    return (bits_[static_cast<uint8_t>(c) / 64] >> static_cast<uint8_t>(c) % 64 & 1U) != 0;
  }

  // The first member from there on, and the first other byte. Both give the text's size if there is none.
  constexpr size_t find(std::string_view text, size_t from = 0) const {
    while (from < text.size() && !has(text[from])) ++from;
    return from;
  }

  constexpr size_t skip(std::string_view text, size_t from = 0) const {
    while (from < text.size() && has(text[from])) ++from;
    return from;
  }

  constexpr bool covers(std::string_view text) const { return skip(text) == text.size(); }

 private:
  std::array<uint64_t, 4> bits_{};
};

inline constexpr CharSet kDigits("0123456789");
inline constexpr CharSet kLetters("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
inline constexpr CharSet kWordCharacters("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");

constexpr bool is_digit(char c) { return kDigits.has(c); }
constexpr bool is_letter(char c) { return kLetters.has(c); }

}  // namespace peaceable
