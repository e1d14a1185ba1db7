#include "peaceable/text/text.hpp"

#include <fmt/format.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "peaceable/errors.hpp"
#include "peaceable/text/char_set.hpp"

namespace peaceable {
namespace {

// The length of a code such as ESC [ 1;34 m at the start of the text, or 0.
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
  int32_t length = 0;
  UChar32 code_point = 0;
  // NOLINTNEXTLINE(bugprone-inc-dec-in-conditions): inside ICU's macro
  U8_NEXT_OR_FFFD(text.data(), length, static_cast<int32_t>(std::min<size_t>(text.size(), 4)), code_point);
  text.remove_prefix(length);
  return code_point;
}

std::string utf8(char32_t code_point) {
  std::string bytes;
  return icu::UnicodeString(static_cast<UChar32>(code_point)).toUTF8String(bytes);
}

std::string decode_text(std::string_view bytes) {
  if (bytes.size() > kMaxInputBytes) throw InputError("the input is larger than 64 MiB");
  const auto size = static_cast<int32_t>(bytes.size());
  UErrorCode status = U_ZERO_ERROR;
  std::string source;
  // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): both are given the size
  icu::UnicodeString(bytes.data(), size, ucnv_detectUnicodeSignature(bytes.data(), size, nullptr, &status))
      .toUTF8String(source);

  std::string text;
  text.reserve(source.size());
  for (std::string_view rest = source; !rest.empty();) {
    const auto is_plain = [](char c) { return (c >= ' ' && c < 0x7f) || c == '\n'; };
    const size_t plain = std::ranges::find_if_not(rest, is_plain) - rest.begin();
    text += rest.substr(0, plain);
    if (const size_t skipped = plain > 0 ? plain : colour_code_length(rest); skipped > 0) {
      rest.remove_prefix(skipped);
      continue;
    }
    const std::string_view before = rest;
    const char32_t c = pop_code_point(rest);
    if (c == 0)
      throw InputError("this is binary data, or UTF-16 with no byte-order mark: save text as UTF-8");
    const bool invisible = c == 0xfeff || c == 0x200b || c == 0xfe0e || c == 0xfe0f || c == 0x1a;
    if (invisible || (c == '\r' && (rest.starts_with('\n') || rest.starts_with("\r\n")))) continue;
    const bool ends_line = c == '\r' || c == '\f' || c == 0x85 || c == 0x2028 || c == 0x2029;
    const bool is_space = c == 0xa0 || (c >= 0x2000 && c <= 0x200a) || c == 0x202f || c == 0x3000;
    text += ends_line ? "\n" : is_space ? " " : before.substr(0, before.size() - rest.size());
  }
  return text;
}

std::string_view trim(std::string_view text, std::string_view unwanted) {
  const CharSet set(unwanted);
  text.remove_prefix(set.skip(text));
  while (!text.empty() && set.has(text.back())) text.remove_suffix(1);
  return text;
}

std::string format_duration(double seconds) {
  if (!std::isfinite(seconds)) return "?";
  if (seconds < 1) return fmt::format("{:.1f} ms", 1000 * seconds);
  if (seconds < 120) return fmt::format("{:.1f} s", seconds);
  return seconds < 7200 ? fmt::format("{:.0f} min", seconds / 60) : fmt::format("{:.1f} h", seconds / 3600);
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
