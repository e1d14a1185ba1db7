#include "host/cli/report.hpp"

#include <fmt/format.h>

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

std::string board_report(const Certificate& certificate) {
  constexpr int kMaxDrawnSide = 64;
  const TableRow row = table_row(certificate);
  std::string text = headline(row.board, row.armies) + "\n";
  if (row.published)
    text += fmt::format("published: {} ({}); status: {}\n", row.published->value, row.published->source,
                        row.status());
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

}  // namespace peaceable
