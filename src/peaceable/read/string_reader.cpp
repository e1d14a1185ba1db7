// Texts of several lines inside quoted strings, as JSON, Python and notebooks keep them. Each is read as a
// text of its own.
#include "peaceable/read/cursor.hpp"
#include "peaceable/read/notations.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

// Appends the string that opens there, and returns its end. Nothing if it is no well-formed string.
std::optional<size_t> unquote(std::string_view text, size_t opening, std::string& content) {
  constexpr std::string_view kEscapes = "ntr\"'\\/";
  constexpr std::string_view kMeanings = "\n\t\r\"'\\/";
  for (size_t i = opening + 1; i < text.size() && text[i] != '\n'; ++i) {
    if (text[i] == text[opening]) return i + 1;
    if (text[i] != '\\') {
      content += text[i];
    } else if (++i == text.size()) {
      break;
    } else if (const size_t escape = kEscapes.find(text[i]); escape != std::string_view::npos) {
      content += kMeanings[escape];
    } else {
      const std::string_view digits = text.substr(i + 1, text[i] == 'u' ? 4 : text[i] == 'x' ? 2 : 0);
      uint32_t code_point = 0;
      std::from_chars(digits.data(), digits.data() + digits.size(), code_point, 16);
      if (code_point == 0) break;
      content += utf8(code_point);
      i += digits.size();
    }
  }
  return std::nullopt;
}

// A notebook keeps a text as a list of its lines.
std::optional<size_t> unquote_lines(std::string_view text, size_t opening, std::string& content) {
  std::optional<size_t> end = unquote(text, opening, content);
  while (end && content.ends_with('\n')) {
    const size_t next = CharSet(", \t\n").skip(text, *end);
    std::string line;
    const std::optional<size_t> next_end =
        next < text.size() && text[next] == text[opening] ? unquote(text, next, line) : std::nullopt;
    // The next of a list of whole texts, or the next member's name, is not a further line.
    if (!next_end || line.find('\n') < line.size() - 1 || text.substr(*next_end).starts_with(':')) break;
    content += line;
    end = next_end;
  }
  return end;
}

}  // namespace

void scan_strings(Scan& scan) {
  constexpr CharSet kQuotes("\"'");
  const std::string_view text = scan.text();
  for (size_t place = 0, escape = 0; (escape = text.find("\\n", place)) != std::string_view::npos;) {
    const size_t line_end = std::min(text.size(), text.find('\n', escape));
    place += text.substr(place, escape - place).rfind('\n') + 1;
    // An apostrophe in prose opens no string, and a line has few false starts.
    for (int misses = 0; misses < 8 && (place = kQuotes.find(text.substr(0, line_end), place)) < line_end;) {
      std::string content;
      const bool opens = text[place] == '"' || place == 0 || !is_word_character(text[place - 1]);
      const std::optional<size_t> end = opens ? unquote_lines(text, place, content) : std::nullopt;
      if (end && content.find('\n') != std::string::npos && scan.read_inner(place, content))
        scan.take(place, *end);
      misses += opens && !end ? 1 : 0;
      place = end.value_or(place + 1);
    }
    place = std::max(place, line_end);
  }
}

}  // namespace peaceable
