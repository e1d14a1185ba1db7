#include "peaceable/text/text.hpp"

#include <fmt/format.h>
#include <utf8.h>

#include <algorithm>
#include <cstdint>

#include "peaceable/board/errors.hpp"
#include "peaceable/text/char_set.hpp"

namespace peaceable {
namespace {

template <class Unit>
std::vector<Unit> units_of(std::string_view bytes, bool big_endian) {
  if (bytes.size() % sizeof(Unit) != 0)
    throw InputError("the text is UTF-16 or UTF-32, but ends inside a character");
  std::vector<Unit> units(bytes.size() / sizeof(Unit));
  for (size_t i = 0; i < bytes.size(); ++i) {
    const size_t place = big_endian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
    units[i / sizeof(Unit)] |= Unit{static_cast<uint8_t>(bytes[i])} << 8 * place;
  }
  return units;
}

// A unit that is no character becomes U+FFFD.
std::string from_wide(std::string_view bytes, size_t width, bool big_endian) {
  std::string text;
  if (width == 4) {
    for (const uint32_t unit : units_of<uint32_t>(bytes, big_endian)) text += utf8(unit);
    return text;
  }
  const std::vector<uint16_t> units = units_of<uint16_t>(bytes, big_endian);
  for (size_t i = 0; i < units.size(); ++i) {
    if (::utf8::internal::is_lead_surrogate(units[i]) && i + 1 < units.size() &&
        ::utf8::internal::is_trail_surrogate(units[i + 1])) {
      ::utf8::utf16to8(&units[i], &units[i] + 2, std::back_inserter(text));
      ++i;
    } else {
      text += utf8(units[i]);
    }
  }
  return text;
}

// Of its own block 0x80 to 0x9f, boards use only these.
char32_t from_windows_1252(uint8_t byte) {
  switch (byte) {
    case 0x85: return U'…';
    case 0x95: return U'•';
    case 0x96: return U'–';
    case 0x97: return U'—';
    default: return byte >= 0x80 && byte < 0xa0 ? 0xfffd : byte;
  }
}

std::string to_utf8(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return from_wide(bytes, 4, false);
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return from_wide(bytes, 4, true);
  if (bytes.starts_with("\xff\xfe")) return from_wide(bytes, 2, false);
  if (bytes.starts_with("\xfe\xff")) return from_wide(bytes, 2, true);
  // Without a mark, UTF-16 shows by the zero byte beside each space and line end.
  if (const size_t zero = bytes.find('\0'); zero != std::string_view::npos && bytes.size() % 2 == 0) {
    return from_wide(bytes, 2, zero % 2 == 0);
  }
  return std::string(bytes);
}

// Of a code such as ESC [ 1;34 m at the start of the text, or 0.
size_t colour_code_length(std::string_view text) {
  if (text.starts_with("\x1b(B")) return 3;
  if (!text.starts_with("\x1b[")) return 0;
  const size_t last = CharSet("0123456789;:").skip(text, 2);
  return last < text.size() && (text[last] == 'm' || text[last] == 'K') ? last + 1 : 0;
}

bool is_control(char32_t c) { return c < ' ' || (c >= 0x7f && c < 0xa0) || c == 0x2028 || c == 0x2029; }

bool is_bidirectional(char32_t c) {
  return c == 0x61c || c == 0x200e || c == 0x200f || (c >= 0x202a && c <= 0x202e) ||
         (c >= 0x2066 && c <= 0x2069);
}

enum class Controls { kKept, kSpaced, kEscaped };

std::string shown(std::string_view text, Controls controls) {
  std::string result;
  while (!text.empty()) {
    const char32_t c = pop_code_point(text);
    if (is_bidirectional(c) || (is_control(c) && controls == Controls::kEscaped)) {
      result += fmt::format("\\u{:04x}", static_cast<uint32_t>(c));
    } else {
      result += utf8(is_control(c) && controls == Controls::kSpaced ? ' ' : c);
    }
  }
  return result;
}

}  // namespace

char32_t pop_code_point(std::string_view& text) {
  if (const auto lead = static_cast<uint8_t>(text.front()); lead < 0x80) {
    text.remove_prefix(1);
    return lead;
  }
  const char* next = text.data();
  // Asking first is much quicker than catching, for a text that is all in another encoding.
  const char* const end = ::utf8::find_invalid(next, next + std::min<size_t>(text.size(), 4));
  const char32_t code_point = end == next ? kBadCodePoint : ::utf8::next(next, end);
  text.remove_prefix(std::max<size_t>(next - text.data(), 1));
  return code_point;
}

std::string utf8(char32_t code_point) {
  std::string bytes;
  ::utf8::append(::utf8::internal::is_code_point_valid(code_point) ? code_point : 0xfffd,
                 std::back_inserter(bytes));
  return bytes;
}

std::string decode_text(std::string_view bytes) {
  if (bytes.size() > kMaxInputBytes) throw InputError("the input is larger than 64 MiB");
  const std::string source = to_utf8(bytes);
  std::string text;
  text.reserve(source.size());
  for (std::string_view rest = source; !rest.empty();) {
    const char lead = rest.front();
    const auto is_plain = [](char c) { return (c >= ' ' && c < 0x7f) || c == '\n'; };
    const size_t plain = std::ranges::find_if_not(rest, is_plain) - rest.begin();
    text += rest.substr(0, plain);
    if (const size_t skipped = plain > 0 ? plain : colour_code_length(rest); skipped > 0) {
      rest.remove_prefix(skipped);
      continue;
    }
    char32_t c = pop_code_point(rest);
    if (c == kBadCodePoint) c = from_windows_1252(lead);
    if (c == 0) throw InputError("this is binary data, not text");
    const bool invisible = c == 0xfeff || c == 0x200b || c == 0xfe0e || c == 0xfe0f || c == 0x1a;
    if (invisible || (c == '\r' && (rest.starts_with('\n') || rest.starts_with("\r\n")))) continue;
    text += c == '\r' || c == '\f' || c == 0x85 || c == 0x2028 || c == 0x2029 ? "\n" : utf8(c);
  }
  return text;
}

std::vector<std::string_view> split_lines(std::string_view text) {
  constexpr ptrdiff_t kMaxLines = 2'000'000;
  if (std::count(text.begin(), text.end(), '\n') > kMaxLines)
    throw InputError("the input has more than 2,000,000 lines");
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(text.size(), lines.back().size() + 1));
  }
  return lines;
}

std::string_view trim(std::string_view text, std::string_view unwanted) {
  const CharSet set(unwanted);
  text.remove_prefix(set.skip(text));
  while (!text.empty() && set.has(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::vector<std::string_view> split_at(std::string_view text, std::string_view separators, bool skip_empty) {
  const CharSet set(separators);
  std::vector<std::string_view> pieces;
  for (size_t start = 0; start <= text.size();) {
    const size_t end = set.find(text, start);
    if (end > start || !skip_empty) pieces.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return pieces;
}

std::string printable(std::string_view text) { return shown(text, Controls::kSpaced); }
std::string escaped(std::string_view text) { return shown(text, Controls::kEscaped); }
std::string with_bidi_escaped(std::string_view text) { return shown(text, Controls::kKept); }

}  // namespace peaceable
