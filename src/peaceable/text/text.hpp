// Text from outside: the one place that knows of encodings and line ends, and how to quote it safely.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace peaceable {

constexpr size_t kMaxInputBytes = size_t{64} << 20U;

// From UTF-8, or from UTF-16 with a byte-order mark. A stray byte becomes kBadCodePoint. All line ends become
// "\n" and all spaces " ", and a terminal's colour codes are dropped. Throws InputError for binary data.
std::string decode_text(std::string_view bytes);

std::string_view trim(std::string_view text, std::string_view unwanted);
std::string lower_case(std::string_view text);  // of ASCII letters
std::string format_duration(double seconds);    // "1.5 s", "20 min"
// The pieces between any of these characters, empty ones too unless `skip_empty`.
std::vector<std::string_view> split_at(std::string_view text, std::string_view separators, bool skip_empty);

// Removes and returns the first code point. A byte that is not UTF-8 gives kBadCodePoint.
constexpr char32_t kBadCodePoint = 0xfffd;
char32_t pop_code_point(std::string_view& text);
std::string utf8(char32_t code_point);

// Control characters become spaces, and bidirectional ones are escaped, so that the text cannot steer a
// terminal or break a row.
std::string printable(std::string_view text);
// Both kinds are escaped, as \u001b and \u202e, so that they can be seen.
std::string escaped(std::string_view text);
// Only the bidirectional ones. JSON keeps its meaning.
std::string with_bidi_escaped(std::string_view text);

}  // namespace peaceable
