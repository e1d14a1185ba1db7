#include "peaceable/publish/table.hpp"

#include <fmt/format.h>

#include "peaceable/board/json.hpp"
#include "peaceable/publish/latex.hpp"
#include "peaceable/read/text.hpp"

namespace peaceable {
namespace {

struct Column {
  const char* title;
  bool numeric;
};

// The last two are left out of the formats that have a page's width.
constexpr std::array<Column, 13> kColumns = {{{"board", false},
                                              {"n", true},
                                              {"value", true},
                                              {"black", true},
                                              {"white", true},
                                              {"density", true},
                                              {"published", true},
                                              {"gain", true},
                                              {"upper bound", true},
                                              {"status", false},
                                              {"source", false},
                                              {"how found", false},
                                              {"upper bound source", false}}};
constexpr size_t kSourceColumn = 10;
using Cells = std::array<std::string, kColumns.size()>;

std::vector<Cells> cells_of(const std::vector<TableRow>& rows) {
  std::vector<Cells> table(1);
  for (size_t i = 0; i < kColumns.size(); ++i) table[0][i] = kColumns[i].title;
  for (const TableRow& row : rows) {
    const auto& known = row.published;
    table.push_back(
        {kind_name(row.board.kind), std::to_string(row.board.n), std::to_string(row.value()),
         std::to_string(row.armies.black), std::to_string(row.armies.white),
         fmt::format("{:.5f}", density(row.board, row.value())), known ? std::to_string(known->value) : "",
         known ? std::to_string(row.value() - known->value) : "",
         row.upper_bound ? std::to_string(row.upper_bound->value) : "", row.status(),
         known ? known->source : "", printable(row.how), row.upper_bound ? row.upper_bound->source : ""});
  }
  return table;
}

// Where the last column is left out, our own proofs are credited beside the source.
std::vector<Cells> with_credits(std::vector<Cells> table) {
  for (Cells& cells : table) {
    std::string& source = cells[kSourceColumn];
    if (cells.back() == kOwnProof) source += (source.empty() ? "" : "; ") + cells.back();
  }
  return table;
}

std::string as_text(const std::vector<Cells>& table) {
  std::array<size_t, kColumns.size()> widths{};
  for (const Cells& cells : table) {
    for (size_t i = 0; i < cells.size(); ++i) widths[i] = std::max({widths[i], cells[i].size(), size_t{1}});
  }
  std::string text;
  for (const Cells& cells : table) {
    for (size_t i = 0; i < kSourceColumn; ++i) {
      const std::string cell = cells[i].empty() ? "-" : cells[i];
      text += kColumns[i].numeric ? fmt::format("{:>{}}  ", cell, widths[i])
                                  : fmt::format("{:<{}}  ", cell, widths[i]);
    }
    text += (cells[kSourceColumn].empty() ? "-" : cells[kSourceColumn]) + "\n";
  }
  return text;
}

std::string markdown_cell(const std::string& cell) {
  std::string text;
  for (const char c : cell) {
    if (std::string_view("\\`*_[]|~$").find(c) != std::string_view::npos) text += '\\';
    text += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : std::string(1, c);
  }
  return text;
}

std::string as_markdown(const std::vector<Cells>& table) {
  std::string text;
  for (const Cells& cells : table) {
    for (const std::string& cell : cells) text += "| " + markdown_cell(cell) + " ";
    text += "|\n";
    if (&cells != table.data()) continue;
    for (const Column& column : kColumns) text += column.numeric ? "| ---: " : "| --- ";
    text += "|\n";
  }
  return text;
}

std::string csv_text(std::string cell) {
  // A spreadsheet would run these as formulas.
  const size_t first = cell.find_first_not_of(' ');
  if (first != std::string::npos && std::string_view("=+-@").find(cell[first]) != std::string_view::npos)
    cell.insert(0, "'");
  if (cell.find_first_of(",;\"") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + "\"";
}

std::string as_csv(std::vector<Cells> table) {
  for (std::string& title : table[0]) std::replace(title.begin(), title.end(), ' ', '_');
  std::string text;
  for (const Cells& cells : table) {
    for (size_t i = 0; i < cells.size(); ++i) {
      text += (kColumns[i].numeric ? cells[i] : csv_text(cells[i])) + (i + 1 < cells.size() ? "," : "\n");
    }
  }
  return text;
}

// Plain tabulars of a page each, so that no package is needed. Sources become notes. No cell is a user's
// text.
std::string as_latex(std::vector<Cells> table) {
  constexpr size_t kRowsPerPage = 48;
  std::vector<std::string> sources;
  const auto row_text = [](const Cells& cells) {
    std::string text = cells[0];
    for (size_t i = 1; i <= kSourceColumn; ++i)
      text += " & " + (kColumns[i].numeric && cells[i].starts_with('-') ? "$" + cells[i] + "$" : cells[i]);
    return text + " \\\\\n";
  };
  table[0][1] = "$n$";
  std::string body;
  for (size_t first = 1; first == 1 || first < table.size(); first += kRowsPerPage) {
    body +=
        "\\begin{center}\\small\n\\begin{tabular}{lrrrrrrrrlc}\n\\hline\n" + row_text(table[0]) + "\\hline\n";
    for (size_t i = first; i < std::min(table.size(), first + kRowsPerPage); ++i) {
      std::string& source = table[i][kSourceColumn];
      const size_t number = std::find(sources.begin(), sources.end(), source) - sources.begin();
      if (number == sources.size() && !source.empty()) sources.push_back(source);
      if (!source.empty()) source = fmt::format("({})", number + 1);
      body += row_text(table[i]);
    }
    body += "\\hline\n\\end{tabular}\n\\end{center}\n";
  }
  for (size_t i = 0; i < sources.size(); ++i)
    body += fmt::format("{{\\small ({})~{}.}}\n", i + 1, sources[i]);
  return latex_file("", body);
}

std::string as_json(const std::vector<TableRow>& rows) {
  Json list = Json::array();
  for (const TableRow& row : rows) {
    const auto& known = row.published;
    const auto& bound = row.upper_bound;
    list.push_back({{"board", kind_name(row.board.kind)},
                    {"n", row.board.n},
                    {"value", row.value()},
                    {"black", row.armies.black},
                    {"white", row.armies.white},
                    {"density", density(row.board, row.value())},
                    {"published", known ? Json(known->value) : Json()},
                    {"source", known ? Json(known->source) : Json()},
                    {"gain", known ? Json(row.value() - known->value) : Json()},
                    {"upper_bound", bound ? Json(bound->value) : Json()},
                    {"upper_bound_source", bound ? Json(bound->source) : Json()},
                    {"status", row.status()},
                    {"how_found", row.how}});
  }
  return json_text(list, 1) + "\n";
}

}  // namespace

std::string TableRow::status() const {
  if (upper_bound && value() == upper_bound->value) return "proved optimal";
  if (claimed_bound == value()) return "claimed optimal";
  if (!published) return "none published";
  return value() > published->value ? "beats published" : value() == published->value ? "matches" : "below";
}

TableRow table_row(const Certificate& certificate) {
  const Board board = certificate.board();
  return {board, certificate.armies(), published(board), upper_bound(board), origin_summary(certificate)};
}

std::string format_table(const std::vector<TableRow>& rows, const std::string& format) {
  if (format == "text") return as_text(with_credits(cells_of(rows)));
  if (format == "markdown") return as_markdown(cells_of(rows));
  if (format == "csv") return as_csv(cells_of(rows));
  if (format == "latex") return as_latex(with_credits(cells_of(rows)));
  if (format == "json") return as_json(rows);
  if (format == "bfile") return format_bfile(rows);
  throw InputError(fmt::format("unknown table format '{:.40}'", format));
}

}  // namespace peaceable
