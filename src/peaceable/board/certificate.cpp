#include "peaceable/board/certificate.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "peaceable/board/checker.hpp"
#include "peaceable/board/given_lines.hpp"
#include "peaceable/board/json.hpp"

namespace peaceable {

Certificate::Certificate(Colouring colouring, std::string origin)
    : colouring_(std::move(colouring)), sizes_(army_sizes(colouring_)), origin_(std::move(origin)) {}

bool keep_better(std::optional<Certificate>& best, const Certificate& candidate) {
  if (best && best->value() >= candidate.value()) return false;
  best = candidate;
  return true;
}

std::string certificate_text(const Certificate& certificate) {
  Json json = certificate_json(certificate);
  if (certificate.board().surface != Surface::kLines) return json_text(json, 1) + "\n";
  // A user's lines come last, with a row of text for each.
  json.erase("lines");
  std::string text = json_text(json, 1);
  text.replace(text.rfind('\n'), std::string::npos, ",\n \"lines\": [");
  for (const std::vector<int>& line : given_lines(certificate.board()))
    text += fmt::format("{}\n  [{}]", text.back() == '[' ? "" : ",", fmt::join(line, ","));
  return text + "\n ]\n}\n";
}

Certificate parse_certificate(std::string_view text) { return certificate_from_json(parse_json(text)); }

std::string certificate_file_name(Board board) { return board_stem(board) + ".json"; }

std::string origin_summary(const Certificate& certificate) {
  const Json origin = parse_json(certificate.origin());
  for (const char* key : {"how", "method"}) {
    if (origin.is_object() && origin.contains(key) && origin[key].is_string()) return origin[key];
  }
  return "";
}

std::string density_fraction(Board board, int value) {
  const int divisor = std::gcd(value, board.cells());
  return fmt::format("{}/{}", value / divisor, board.cells() / divisor);
}

double density(Board board, int value) { return static_cast<double>(value) / board.cells(); }

}  // namespace peaceable
