#include "peaceable/text.hpp"

#include <algorithm>
#include <cstdint>

#include "peaceable/errors.hpp"

namespace peaceable {
namespace {

std::string from_wide(std::string_view bytes, size_t width, bool big_endian) {
  if (bytes.size() % width != 0)
    throw InputError("the text is UTF-16 or UTF-32, but ends inside a character");
  std::string text;
  char32_t high_surrogate = 0;
  for (size_t i = 0; i < bytes.size(); i += width) {
    char32_t unit = 0;
    for (size_t j = 0; j < width; ++j)
      unit = unit << 8U | static_cast<uint8_t>(bytes[i + (big_endian ? j : width - 1 - j)]);
    if (unit >= 0xd800 && unit < 0xdc00) {
      high_surrogate = unit;
      continue;
    }
    if (unit >= 0xdc00 && unit < 0xe000)
      unit = high_surrogate == 0 ? 0xfffd : 0x10000 + ((high_surrogate - 0xd800) << 10U) + unit - 0xdc00;
    high_surrogate = 0;
    text += utf8(unit > 0x10ffff ? 0xfffd : unit);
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

}  // namespace

char32_t pop_code_point(std::string_view& text) {
  const auto lead = static_cast<uint8_t>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const size_t more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < more) return kBadCodePoint;
  char32_t code_point = lead & (0x3fU >> more);
  for (const char byte : text.substr(0, more)) {
    if ((byte & 0xc0) != 0x80) return kBadCodePoint;
    code_point = code_point << 6U | (byte & 0x3f);
  }
  text.remove_prefix(more);
  return code_point > 0x10ffff ? 0xfffd : code_point;
}

std::string utf8(char32_t code_point) {
  if (code_point < 0x80) return {static_cast<char>(code_point)};
  const unsigned more = code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
  std::string bytes = {static_cast<char>(0xff80U >> more | code_point >> 6 * more)};
  for (unsigned i = more; i > 0; --i) bytes += static_cast<char>(0x80U | (code_point >> 6 * (i - 1) & 0x3fU));
  return bytes;
}

std::string decode_text(std::string_view bytes) {
  if (bytes.size() > kMaxInputBytes) throw InputError("the input is larger than 64 MiB");
  const std::string source = to_utf8(bytes);
  std::string text;
  text.reserve(source.size());
  for (std::string_view rest = source; !rest.empty();) {
    const char lead = rest.front();
    if (lead >= ' ' && lead < 0x7f) {
      text += lead;
      rest.remove_prefix(1);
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

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const char32_t c = pop_code_point(text);
    result += utf8(c == kBadCodePoint ? 0xfffd : c < ' ' || (c >= 0x7f && c < 0xa0) ? ' ' : c);
  }
  return result;
}

}  // namespace peaceable
