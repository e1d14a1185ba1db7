#include "host/cli/board_report.hpp"

#include <fmt/format.h>

#include "host/cli/console.hpp"
#include "peaceable/board/checker.hpp"
#include "peaceable/publish/picture.hpp"
#include "peaceable/publish/table.hpp"
#include "peaceable/read/text.hpp"

namespace peaceable {

std::string headline(Board board, Armies armies) {
  const std::string fraction =
      board.kind == Kind::kStripes ? density_fraction(board, armies.value()) + " = " : "";
  return fmt::format("{}: value {} ({} black, {} white), density {}{:.6f}", board_name(board), armies.value(),
                     armies.black, armies.white, fraction, density(board, armies.value()));
}

std::string standing_text(Board board, int value) {
  const std::optional<Known> known = best_known(board);
  if (!known) return "none known to compare it with";
  const char* const verdict = value > known->value    ? "NEW RECORD: the best known was"
                              : value == known->value ? "equals the best known,"
                                                      : "below the best known,";
  return fmt::format("{} {} ({})", verdict, known->value, known->source);
}

Json standing_json(Board board, int value) {
  const std::optional<Known> known = best_known(board);
  return {{"best_known", known ? Json(known->value) : Json()},
          {"best_known_source", known ? Json(known->source) : Json()},
          {"new_record", known && value > known->value}};
}

std::string board_report(const Certificate& certificate) {
  constexpr int kMaxDrawnSide = 64;
  const TableRow row = table_row(certificate);
  std::string text = headline(row.board, row.armies) + "\n";
  if (row.published)
    text += fmt::format("published: {} ({}); status: {}\n", row.published->value, row.published->source,
                        row.status());
  text += standing_text(row.board, row.value()) + "\n";
  if (!row.how.empty()) text += "found by: " + printable(row.how) + "\n";
  if (row.board.kind == Kind::kStripes) return text + pattern_text(certificate.colouring());
  return row.board.n <= kMaxDrawnSide ? text + "\n" + draw_text(queens_of(certificate.colouring())) : text;
}

std::string pattern_text(const Colouring& pattern) {
  std::string text;
  for (int family = 0; family < kFamilies; ++family) {
    text += fmt::format("{:<16}", kFamilyNames[family]);
    for (const uint8_t colour : pattern.lines[family]) text += colour == 0 ? '0' : '1';
    text += '\n';
  }
  return text;
}

std::string finding_text(const Finding& found) {
  if (found.value < 0) return "no board of its own";
  std::string first = found.first_restart ? fmt::format("first at restart {}", *found.first_restart)
                                          : "from a board that it started from";
  if (found.first_seconds) first += " after " + format_duration(*found.first_seconds);
  return fmt::format("best {}, {}, reached by {} restart{}", found.value, first, found.hits,
                     found.hits == 1 ? "" : "s");
}

Json finding_json(const Finding& found) {
  return {{"best", found.value < 0 ? Json() : Json(found.value)},
          {"first_restart", found.first_restart ? Json(*found.first_restart) : Json()},
          {"hits", found.hits}};
}

}  // namespace peaceable
