#include "host/cli/board_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "host/cli/console.hpp"
#include "peaceable/board/checker.hpp"
#include "peaceable/publish/decimals.hpp"
#include "peaceable/publish/picture.hpp"
#include "peaceable/publish/table.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

// A digit for each residue, and then the black arcs of those that have both colours.
std::string band_text(const Colouring& pattern) {
  const int d = pattern.board.modulus;
  const int arcs = pattern.board.side() / d;
  std::string digits = fmt::format("residues mod {} (1 is black, 0 is white, * has both):\n", d);
  std::string mixed;
  for (int family = 0; family < kFamilies; ++family) {
    digits += fmt::format("{:<16}", kFamilyNames[family]);
    for (int residue = 0; residue < d; ++residue) {
      const auto is_black = [&](int arc) {
        return arc < arcs && pattern.lines[family][residue + d * arc] != 0;
      };
      std::vector<std::string> runs;
      for (int first = 0, last = 0; first < arcs; first = ++last) {
        if (!is_black(first)) continue;
        while (is_black(last + 1)) ++last;
        runs.push_back(first == last ? std::to_string(first) : fmt::format("{}..{}", first, last));
      }
      const bool is_mixed = runs.size() > 1 || (!runs.empty() && !(is_black(0) && is_black(arcs - 1)));
      digits += is_mixed ? '*' : is_black(0) ? '1' : '0';
      if (is_mixed)
        mixed += fmt::format("{} {} is black on arcs {} of {}\n", kLineNames[family], residue,
                             fmt::join(runs, ", "), arcs);
    }
    digits += '\n';
  }
  return digits + mixed;
}

}  // namespace

std::string sizes_text(const ArmySizes& sizes) {
  if (sizes.size() == 2) return fmt::format("{} black, {} white", sizes[0], sizes[1]);
  if (sizes.size() <= 4) return fmt::format("armies of {}", fmt::join(sizes, ", "));
  const auto [least, most] = std::ranges::minmax(sizes);
  return least == most ? fmt::format("all armies of {}", least)
                       : fmt::format("armies of {} to {}", least, most);
}

std::string headline(Board board, const ArmySizes& sizes) {
  const int value = smallest(sizes);
  const std::string fraction = board.is_pattern() ? density_fraction(board, value) + " = " : "";
  return fmt::format("{}: value {} ({}), density {}{}", board_name(board), value, sizes_text(sizes), fraction,
                     decimals(density(board, value), 6));
}

std::string standing_text(Board board, int value) {
  const std::optional<Known> known = best_known(board);
  if (!known) return "none known to compare it with";
  if (value > known->value && !is_new_record(board, value))
    return fmt::format("above {} ({}), but under floor(7n^2/48) = {}", known->value, known->source,
                       ainley_formula(board.side()));
  const char* const verdict = value > known->value    ? "NEW RECORD: the best known was"
                              : value == known->value ? "equals the best known,"
                                                      : "below the best known,";
  return fmt::format("{} {} ({})", verdict, known->value, known->source);
}

Json standing_json(Board board, int value) {
  const std::optional<Known> known = best_known(board);
  return {{"best_known", known ? Json(known->value) : Json()},
          {"best_known_source", known ? Json(known->source) : Json()},
          {"new_record", is_new_record(board, value)}};
}

std::string board_report(const Certificate& certificate, const std::string& further) {
  constexpr int kMaxDrawnSide = 64;
  const TableRow row = table_row(certificate);
  const bool are_even =
      row.armies.black == row.armies.white && row.board.armies == 2 && !row.board.is_pattern();
  std::string text = are_even ? fmt::format("{}: {} queens a side, density {}\n", board_name(row.board),
                                            row.value(), decimals(density(row.board, row.value()), 6))
                              : headline(row.board, row.sizes) + "\n";
  text += row.is_proved() ? fmt::format("proved optimal ({})\n", row.upper_bound.value().source)
                          : standing_text(row.board, row.value()) + "\n";
  const std::string credited = row.is_proved() ? row.upper_bound.value().source
                               : row.known     ? row.known->source
                                               : "";
  if (row.published && row.published->source != credited)
    text += fmt::format("published: {} ({})\n", row.published->value, row.published->source);
  if (!row.how.empty()) text += fmt::format("found by: {}\n", escaped(row.how));
  text += further;
  if (row.board.is_pattern()) return text + pattern_text(certificate.colouring());
  return row.board.cells() <= kMaxDrawnSide * kMaxDrawnSide &&
                 (row.board.columns <= kMaxDrawnSide || row.board.surface == Surface::kLines)
             ? text + "\n" + draw_text(position_of(certificate.colouring()))
             : text;
}

std::string symmetry_text(const SymmetryGroup& group, Board board, std::string_view indent) {
  if (group.order == 1) return fmt::format("{}no symmetry but the identity\n", indent);
  std::vector<std::string> periods;
  if (group.row_period < board.side()) periods.push_back(counted(group.row_period, "row"));
  if (group.column_period < board.side()) periods.push_back(counted(group.column_period, "column"));
  std::string text =
      periods.empty() ? "" : fmt::format("{}repeats every {}\n", indent, fmt::join(periods, " and every "));
  text += fmt::format("{}symmetry group of order {}, generated by\n", indent, group.order);
  for (const CellMap& map : group.generators) text += fmt::format("{}  {}\n", indent, map_text(map, board));
  return text;
}

std::string pattern_text(const Colouring& pattern) {
  if (pattern.board.modulus > 1) return band_text(pattern);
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
  return fmt::format("{}, reached by {}", first, counted(found.hits, "random start"));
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
