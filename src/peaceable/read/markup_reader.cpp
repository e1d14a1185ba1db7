// Tables in HTML, and matrices and tables in LaTeX.
#include <charconv>

#include "peaceable/read/notations.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

// The pieces that follow each `mark`.
std::vector<std::string_view> pieces_after(std::string_view text, std::string_view mark) {
  std::vector<std::string_view> pieces;
  for (size_t place = text.find(mark); place != std::string_view::npos;) {
    const size_t start = place + mark.size();
    place = text.find(mark, start);
    pieces.push_back(text.substr(start, place - start));
  }
  return pieces;
}

// `cell` starts inside its own tag.
char32_t html_symbol(std::string_view cell) {
  std::string content;
  bool in_tag = true;
  for (const char c : cell) {
    if (!in_tag && c != '<') content += c;
    in_tag = c == '<' || (in_tag && c != '>');
  }
  const std::string_view word = trim(content, " \t\n");
  if (word == "&nbsp;" || word == "\u00a0") return kBlankCell;
  if (!word.starts_with("&#")) return symbol_of(word);
  const bool hexadecimal = word.starts_with("&#x");
  uint32_t code_point = 0;
  const char* const end = word.data() + word.size();
  const char* const stop =
      std::from_chars(word.data() + (hexadecimal ? 3 : 2), end, code_point, hexadecimal ? 16 : 10).ptr;
  return stop + 1 < end ? U'?' : code_point == 0xa0 ? kBlankCell : symbol_of(utf8(code_point));
}

// Heading cells are labels.
std::vector<std::u32string> html_rows(std::string_view table) {
  std::vector<std::u32string> rows;
  for (const std::string_view row : pieces_after(table, "<tr")) {
    std::u32string symbols;
    for (const std::string_view cell : pieces_after(row, "<td"))
      symbols += html_symbol(cell.substr(0, cell.find("<th")));
    if (!symbols.empty()) rows.push_back(symbols);
  }
  return rows;
}

// `body` starts with the environment's name.
std::vector<std::u32string> latex_rows(std::string_view body) {
  const std::string_view name = body.substr(0, body.find('}') + 1);
  const bool has_columns = name == "array}" || name == "tabular}";
  if (!has_columns && !name.ends_with("matrix}")) return {};
  body.remove_prefix(name.size());
  for (int depth = 0; has_columns && !body.empty(); body.remove_prefix(1)) {
    depth += body[0] == '{' ? 1 : body[0] == '}' ? -1 : 0;
    if (depth == 0 && body[0] == '}') break;
  }
  const std::string marked = "\\\\" + std::string(body.substr(body.starts_with('}') ? 1 : 0));
  std::vector<std::u32string> rows;
  for (std::string_view row : pieces_after(marked, "\\\\")) {
    for (row = trim(row, " \t\n"); row.starts_with("\\hline"); row = trim(row, " \t\n")) row.remove_prefix(6);
    if (row.empty()) continue;
    rows.emplace_back();
    for (const std::string_view cell : split_at(row, "&", false)) rows.back() += symbol_of(cell);
  }
  return rows;
}

}  // namespace

void scan_markup_tables(Scan& scan) {
  std::string lower(scan.text());
  // Q is white, and q black.
  for (char& c : lower) c = c >= 'A' && c <= 'Z' && c != 'Q' ? static_cast<char>(c - 'A' + 'a') : c;
  const auto read_each = [&](std::string_view opening, std::string_view closing, const auto& rows_of) {
    for (const std::string_view piece : pieces_after(lower, opening)) {
      const std::string_view body = piece.substr(0, piece.find(closing));
      const size_t place = body.data() - lower.data();
      if (offer_rows(scan, place, rows_of(body))) scan.take(place, place + body.size());
    }
  };
  read_each("<table", "</table", html_rows);
  read_each("\\begin{", "\\end{", latex_rows);
}

}  // namespace peaceable
