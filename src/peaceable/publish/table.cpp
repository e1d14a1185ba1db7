#include "peaceable/publish/table.hpp"

#include <fmt/format.h>

#include "peaceable/board/json.hpp"
#include "peaceable/publish/columns.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

using Cells = std::vector<std::string>;

// The titles, and then a line for each row.
std::vector<Cells> cells_of(const std::vector<TableRow>& rows, const std::vector<Column>& columns) {
  std::vector<Cells> table(rows.size() + 1);
  for (const Column& column : columns) {
    table[0].push_back(column.title());
    for (size_t i = 0; i < rows.size(); ++i) table[i + 1].push_back(column.cell(rows[i]));
  }
  return table;
}

std::string markdown_cell(const std::string& cell) {
  std::string text;
  for (const char c : escaped(cell)) {
    if (std::string_view("\\`*_[]|~$").find(c) != std::string_view::npos) text += '\\';
    text += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : std::string(1, c);
  }
  return text;
}

std::string as_markdown(const std::vector<TableRow>& rows, const std::vector<Column>& columns) {
  const std::vector<Cells> table = cells_of(rows, columns);
  std::string text;
  for (const Cells& cells : table) {
    for (const std::string& cell : cells) text += "| " + markdown_cell(cell) + " ";
    text += "|\n";
    if (&cells != table.data()) continue;
    for (const Column& column : columns) text += column.numeric ? "| ---: " : "| --- ";
    text += "|\n";
  }
  return text;
}

std::string csv_text(std::string cell) {
  // A spreadsheet would run these as formulas.
  const size_t first = cell.find_first_not_of(' ');
  if (first != std::string::npos && std::string_view("=+-@").find(cell[first]) != std::string_view::npos)
    cell = fmt::format("'{}", cell);
  if (cell.find_first_of(",;\"") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + "\"";
}

std::string as_csv(const std::vector<TableRow>& rows, const std::vector<Column>& columns) {
  std::vector<Cells> table = cells_of(rows, columns);
  std::ranges::transform(columns, table[0].begin(), &Column::name);
  std::string text;
  for (const Cells& cells : table) {
    for (size_t i = 0; i < cells.size(); ++i) {
      text += (columns[i].numeric ? cells[i] : csv_text(printable(cells[i]))) +
              (i + 1 < cells.size() ? "," : "\n");
    }
  }
  return text;
}

std::string as_json(const std::vector<TableRow>& rows, const std::vector<std::string>& names) {
  Json list = Json::array();
  for (const TableRow& row : rows) {
    const auto& known = row.published;
    const auto& bound = row.upper_bound;
    const auto of_two = [&](int size) { return row.board.armies == 2 ? Json(size) : Json(); };
    Json all = {{"board", kind_name(row.board.kind())},
                {"n", row.board.is_square() ? Json(row.board.side()) : Json()},
                {"value", row.value()},
                {"black", of_two(row.armies.black)},
                {"white", of_two(row.armies.white)},
                {"density", density(row.board, row.value())},
                {"published", known ? Json(known->value) : Json()},
                {"source", known ? Json(known->source) : Json()},
                {"gain", known ? Json(row.value() - known->value) : Json()},
                {"upper_bound", bound ? Json(bound->value) : Json()},
                {"upper_bound_source", bound ? Json(bound->source) : Json()},
                {"status", row.status()},
                {"how_found", row.how},
                {"best_known", row.known ? Json(row.known->value) : Json()},
                {"best_known_source", row.known ? Json(row.known->source) : Json()},
                {"standing", row.standing()},
                {"armies", row.board.armies}};
    all.update(board_json(row.board));
    all.update(sizes_json(row.board, row.sizes));
    Json& chosen = list.emplace_back(names.empty() ? all : Json());
    for (const std::string& name : names) chosen[name] = all.at(name);
  }
  return json_text(list, 1) + "\n";
}

}  // namespace

std::string TableRow::status() const {
  if (is_proved()) return "proved optimal";
  if (claimed_bound == value()) return "claimed optimal";
  if (!published) return "none published";
  return value() > published->value ? "beats published" : value() == published->value ? "matches" : "below";
}

std::string TableRow::standing() const {
  if (!known) return "none known";
  return is_new_record() ? "new record" : value() >= known->value ? "best known" : "below best known";
}

TableRow table_row(const Certificate& certificate) {
  const Board board = certificate.board();
  return {
      board,        certificate.armies(), published(board),   upper_bound(board), origin_summary(certificate),
      std::nullopt, best_known(board),    certificate.sizes()};
}

void require_style(const std::string& format, const TableStyle& style) {
  columns_named(style.columns);
  if (style.compact && format != "latex") throw InputError("--compact is for --format latex");
  if (style.with_unproved && (format != "bfile" || style.proved_only))
    throw InputError("--unproved is for --format bfile, without --proved");
  if (format == "bfile" && !style.columns.empty()) throw InputError("a b-file has no --columns to choose");
}

std::string styled_table(const std::vector<TableRow>& rows, const std::string& format,
                         const TableStyle& style) {
  require_style(format, style);
  if (format == "bfile") return format_bfile(rows, style.with_unproved);
  const std::vector<Column> columns = columns_named(style.columns);
  std::vector<TableRow> shown = rows;
  std::erase_if(shown, [&](const TableRow& row) { return style.proved_only && !row.is_proved(); });
  if (format == "text") return text_table(shown, style);
  if (format == "markdown") return as_markdown(shown, columns);
  if (format == "csv") return as_csv(shown, columns);
  if (format == "latex") return latex_table(shown, style);
  if (format == "json") return as_json(shown, style.columns);
  throw InputError(fmt::format("unknown table format '{:.40}'", format));
}

std::string format_table(const std::vector<TableRow>& rows, const std::string& format) {
  return styled_table(rows, format, {});
}

}  // namespace peaceable
