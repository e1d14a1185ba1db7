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

std::string board_report(const Certificate& certificate, const std::string& further) {
  constexpr int kMaxDrawnSide = 64;
  const TableRow row = table_row(certificate);
  const bool are_even = row.armies.black == row.armies.white && row.board.kind != Kind::kStripes;
  std::string text = are_even ? fmt::format("{}: {} queens a side, density {:.6f}\n", board_name(row.board),
                                            row.value(), density(row.board, row.value()))
                              : headline(row.board, row.armies) + "\n";
  text += row.is_proved() ? fmt::format("proved optimal ({})\n", row.upper_bound.value().source)
                          : standing_text(row.board, row.value()) + "\n";
  const std::string credited = row.is_proved() ? row.upper_bound.value().source
                               : row.known     ? row.known->source
                                               : "";
  if (row.published && row.published->source != credited)
    text += fmt::format("published: {} ({})\n", row.published->value, row.published->source);
  if (!row.how.empty()) text += fmt::format("found by: {}\n", escaped(row.how));
  text += further;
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

std::string effort_text(const Finding& found) {
  std::string first = found.first_restart ? fmt::format("first at restart {}", *found.first_restart)
                                          : "from a board that it started from";
  if (found.first_seconds) first += fmt::format(" after {}", format_duration(*found.first_seconds));
  return fmt::format("{}, reached by {}", first, counted(found.hits, "restart"));
}

std::string finding_text(const Finding& found) {
  return found.value < 0 ? "no board of its own"
                         : fmt::format("best {}, {}", found.value, effort_text(found));
}

Json finding_json(const Finding& found) {
  return {{"best", found.value < 0 ? Json() : Json(found.value)},
          {"first_restart", found.first_restart ? Json(*found.first_restart) : Json()},
          {"hits", found.hits}};
}

}  // namespace peaceable
