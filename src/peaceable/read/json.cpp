// Certificates, wherever they stand, and texts of several lines in quoted strings, which are read as texts of
// their own.

#include "peaceable/board/json.hpp"
#include "peaceable/read/shapes.hpp"
#include "peaceable/text/char_set.hpp"
#include "peaceable/text/numbers.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable::reading {
namespace {

// Appends the string that opens there, and returns its end. Nothing if it is no well-formed string.
std::optional<size_t> unquote(std::string_view text, size_t opening, std::string& content) {
  constexpr std::string_view kEscapes = "ntr\"'\\/";
  constexpr std::string_view kMeanings = "\n\t\r\"'\\/";
  for (size_t i = opening + 1; text[i] != '\n'; ++i) {
    if (text[i] == text[opening]) return i + 1;
    if (text[i] != '\\') {
      content += text[i];
    } else if (const size_t escape = kEscapes.find(text[++i]); escape != kEscapes.npos) {
      content += kMeanings[escape];
    } else {
      const std::string_view digits = text.substr(i + 1, text[i] == 'u' ? 4 : text[i] == 'x' ? 2 : 0);
      const uint32_t code_point = to_number<uint32_t>(digits, 16).value_or(0);
      i += code_point == 0 ? 0 : digits.size();
      if (code_point == 0) break;
      content += utf8(code_point);
    }
  }
  return std::nullopt;
}

class JsonShape final : public Shape {
 public:
  using Shape::Shape;

  size_t read_at(size_t token) override {
    const std::string_view word = tokens.text(token);
    if (word == "{" && tokens[token].first >= object_end_) return read_object(token);
    if (word == "skew_diagonals" && tokens.text(token + 1) == "\"" && found.unread.empty())
      found.refuse(token, "this is part of a certificate, which must be whole");
    return tokens.is(token, Mark::kQuote) && tokens[token].first >= string_end_ ? read_string(token) : 0;
  }

 private:
  size_t read_object(size_t token) {
    const std::string_view rest = tokens.text().substr(tokens[token].first);
    if (!rest.substr(CharSet(" \t\n").skip(rest, 1)).starts_with('"')) return 0;
    const std::string_view object = rest.substr(0, json_extent(rest).length);
    object_end_ = tokens[token].first + object.size();
    const std::string lower = lower_case(object);
    if (lower.find("\"format\"") == lower.npos && lower.find("\"skew_diagonals\"") == lower.npos) return 0;
    bool is_ours = true;
    found.attempt(token, [&] { is_ours = read_certificates(token, parse_json(object)); });
    if (is_ours) found.claim(token, tokens.token_from(object_end_ - 1) + 1);
    return is_ours ? tokens.token_from(object_end_ - 1) + 1 : 0;
  }

  // Returns whether it held any.
  bool read_certificates(size_t place, const Json& json) {
    const bool has_format = json.contains("format") && json["format"].is_number();
    // After a broken certificate, an object with lines alone is likely a part of its origin.
    if (!has_format && !(json.contains("lines") && json["lines"].is_object() && found.unread.empty())) {
      return json.is_structured() && std::count_if(json.begin(), json.end(), [&](const Json& member) {
                                       return read_certificates(place, member);
                                     }) > 0;
    }
    found.attempt(place, [&] {
      const Certificate certificate = recount_certificate(json);
      found.make_room(certificate.board().rows, certificate.board().columns);
      found.boards.push_back({found.line_of(place), certificate, miscount(json, certificate)});
    });
    return true;
  }

  size_t read_string(size_t token) {
    const std::string_view text = tokens.text();
    const size_t opening = tokens[token].first;
    // An apostrophe in prose opens no string.
    if (text[opening] != '"' && opening > 0 && kWordCharacters.has(text[opening - 1])) return 0;
    std::string content;
    std::optional<size_t> end = unquote(text, opening, content);
    string_end_ = end.value_or(opening + content.size() / 2);
    // A notebook keeps a text as a list of its lines. Another whole text, or a member's name, is no further
    // line.
    while (end && content.ends_with('\n')) {
      const size_t next = CharSet(", \t\n").skip(text, *end);
      std::string line;
      const auto next_end =
          next < text.size() && text[next] == text[opening] ? unquote(text, next, line) : std::nullopt;
      if (!next_end || line.find('\n') < line.size() - 1 || text[*next_end] == ':') break;
      content += line;
      string_end_ = end.emplace(*next_end);
    }
    if (!end || content.find('\n') == content.npos || found.depth() > 1) return 0;

    Findings inner(decode_text(content), found.options, &found);
    read_text(inner);
    if (inner.is_empty()) return 0;
    const auto bring = [line = found.line_of(token)](auto& from, auto& into) {
      for (auto& item : from) into.emplace_back(std::move(item)).line = line;
    };
    bring(inner.boards, found.boards);
    bring(inner.unread, found.unread);
    bring(inner.warnings, found.warnings);
    found.claim(token, tokens.token_from(*end));
    return tokens.token_from(*end);
  }

  // Places in the text. What lies before them has been looked at.
  size_t object_end_ = 0;
  size_t string_end_ = 0;
};

}  // namespace

std::unique_ptr<Shape> json_shape(Findings& found) { return std::make_unique<JsonShape>(found); }

}  // namespace peaceable::reading
