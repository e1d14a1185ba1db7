// A table for a terminal. Unless its columns are named, it fits 80 of the terminal's.
#include <fmt/format.h>

#include <map>

#include "peaceable/publish/columns.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

constexpr size_t kTerminalWidth = 80;

std::string aligned(const std::vector<TableRow>& rows, const std::vector<Column>& columns) {
  std::vector<std::string> lines(rows.size() + 1);
  for (const Column& column : columns) {
    std::vector<std::string> cells = {column.title()};
    for (const TableRow& row : rows) cells.push_back(escaped(column.cell(row)));
    const size_t width = std::ranges::max(cells, {}, &std::string::size).size();
    for (size_t i = 0; i < cells.size(); ++i) {
      const std::string cell = cells[i].empty() ? "-" : cells[i];
      lines[i] +=
          column.numeric ? fmt::format("{:>{}}  ", cell, width) : fmt::format("{:<{}}  ", cell, width);
    }
  }
  std::string text;
  for (std::string& line : lines) text += line.erase(line.find_last_not_of(' ') + 1) + "\n";
  return text;
}

// A column says nothing new if it is empty, or repeats the values.
std::vector<Column> columns_with_news(const std::vector<TableRow>& rows, bool one_kind) {
  std::vector<Column> columns = columns_named(
      {"board", "armies", "n", "value", "density", "published", "best_known", "upper_bound", "status"});
  std::erase_if(columns, [&](const Column& column) {
    if (column.name == "board") return one_kind;
    if (column.name == "armies")
      return one_kind || std::ranges::all_of(rows, [](const TableRow& row) { return row.board.armies == 2; });
    if (column.name == "n" || column.name == "value") return false;
    return std::ranges::all_of(rows, [&](const TableRow& row) {
      const std::string cell = column.cell(row);
      return cell.empty() || cell == std::to_string(row.value());
    });
  });
  return columns;
}

std::string wrapped(const std::string& note) {
  std::string text;
  size_t line_start = 0;
  for (const std::string_view word : split_at(note, " ", true)) {
    if (text.size() - line_start + word.size() >= kTerminalWidth) {
      line_start = text.size() + 1;
      text += "\n ";
    }
    text += fmt::format("{}{}", text.empty() ? "" : " ", word);
  }
  return text + "\n";
}

// A note for each text that `note_of` gives, with the sizes of its rows. A run of rows is "19 to 63".
std::string notes(const std::vector<TableRow>& rows, bool one_kind, std::string (*note_of)(const TableRow&)) {
  std::vector<std::string> order;
  std::map<std::string, std::string> sizes;
  for (size_t first = 0, last = 0; first < rows.size(); first = ++last) {
    const std::string note = note_of(rows[first]);
    const Board board = rows[first].board;
    while (last + 1 < rows.size() && rows[last + 1].board.kind() == board.kind() &&
           note_of(rows[last + 1]) == note)
      ++last;
    if (note.empty()) continue;
    if (!sizes.contains(note)) order.push_back(note);
    std::string& list = sizes[note];
    list += fmt::format("{}{}",
                        list.empty()                    ? ""
                        : board.armies == 2 || one_kind ? ", "
                                                        : "; ",
                        one_kind ? size_name(board)
                                 : fmt::format("{}{}{}", kind_title(board.kind()),
                                               board.armies == 2 ? " " : ", n = ", size_name(board)));
    if (last > first)
      list += fmt::format("{}{}", last > first + 1 ? " to " : ", ", size_name(rows[last].board));
  }
  std::string text;
  for (const std::string& note : order)
    text += wrapped(fmt::format("{}: {}{}.", note, one_kind ? "n = " : "", sizes[note]));
  return text;
}

}  // namespace

std::string text_table(const std::vector<TableRow>& rows, const TableStyle& style) {
  if (!style.columns.empty()) return aligned(rows, columns_named(style.columns));
  const bool one_kind = std::ranges::all_of(
      rows, [&](const TableRow& row) { return row.board.kind() == rows[0].board.kind(); });
  std::vector<Column> columns = columns_with_news(rows, one_kind);
  std::string text = aligned(rows, columns);
  for (const char* spare : {"density", "upper_bound", "best_known"}) {
    if (std::ranges::max(split_at(text, "\n", true), {}, &std::string_view::size).size() <= kTerminalWidth)
      break;
    std::erase_if(columns, [&](const Column& column) { return column.name == spare; });
    text = aligned(rows, columns);
  }
  if (rows.empty()) return text;
  text += one_kind ? fmt::format("\nBoard: {}.\n", kind_title(rows[0].board.kind())) : "\n";
  text += notes(rows, one_kind,
                [](const TableRow& row) { return std::string(row.is_new_record() ? "NEW RECORD" : ""); });
  text += notes(rows, one_kind, [](const TableRow& row) {
    return row.published ? fmt::format("Published by {}", row.published->source) : "";
  });
  return text + notes(rows, one_kind, [](const TableRow& row) {
           return row.upper_bound && row.upper_bound->source == kOwnProof
                      ? fmt::format("Optimum from an {}", kOwnProof)
                      : "";
         });
}

}  // namespace peaceable
