// Certificates, alone, in lists, inside other JSON, or among the lines of a log.
#include "peaceable/board/json.hpp"
#include "peaceable/read/notations.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

bool mentions_certificate(std::string_view text) {
  const std::string lower = lower_case(text);
  return lower.find("\"format\"") != std::string::npos ||
         lower.find("\"skew_diagonals\"") != std::string::npos;
}

// Returns whether it held any.
bool read_json_value(Scan& scan, size_t place, const Json& json) {
  if (!json.is_structured()) return false;
  const bool has_format = json.contains("format") && json["format"].is_number();
  // After a broken certificate, an object with lines alone is likely a part of its origin.
  const bool has_lines = json.contains("lines") && json["lines"].is_object() && scan.unread.empty();
  if (!has_format && !has_lines) {
    bool any = false;
    for (const Json& member : json) any = read_json_value(scan, place, member) || any;
    return any;
  }
  scan.attempt(place, [&] {
    Certificate certificate = recount_certificate(json);
    scan.make_room(certificate.board().n);
    std::optional<std::string> wrong = miscount(json, certificate);
    scan.certificates.push_back({scan.line_at(place), std::move(certificate), std::move(wrong)});
  });
  return true;
}

}  // namespace

void scan_certificates(Scan& scan) {
  const std::string_view text = scan.text();
  if (!mentions_certificate(text)) return;
  for (size_t place = 0; (place = text.find('{', place)) != std::string_view::npos;) {
    const size_t key = text.find_first_not_of(" \t\n", place + 1);
    if (key == std::string_view::npos || text[key] != '"') {
      ++place;
      continue;
    }
    const JsonExtent extent = json_extent(text.substr(place));
    const std::string_view object = text.substr(place, extent.length);
    if (mentions_certificate(object)) {
      bool ours = true;
      scan.attempt(place, [&] { ours = read_json_value(scan, place, parse_json(object)); });
      if (ours) scan.take(object);
    }
    place += extent.length;
  }
  const size_t stray = text.find("\"skew_diagonals\"");
  if (stray != std::string_view::npos && scan.unread.empty())
    scan.refuse(stray, "this is part of a certificate, which must be whole");
}

}  // namespace peaceable
