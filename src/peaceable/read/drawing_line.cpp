#include "peaceable/read/drawing_line.hpp"

#include <algorithm>
#include <climits>

#include "peaceable/read/symbols.hpp"
#include "peaceable/read/text.hpp"

namespace peaceable {
namespace {

using LineType = DrawingLine::Type;
using Marks = std::u32string_view;

bool among(char32_t c, Marks set) { return set.find(c) != Marks::npos; }
bool is_gap(char32_t c) {
  return c < 0x80 ? c == ' ' || c == '\t' || c == '"' || c == '\'' || c == '[' || c == ']' || c == '`'
                  : among(c, U"\u00a0\u2002\u2003\u2007\u2009\u202f\u3000");
}
bool is_frame(char32_t c) { return c == '|' || c == U'│' || c == U'┃' || c == U'║'; }
bool is_dash(char32_t c) { return c == '-' || c == '_' || (c >= 0x80 && among(c, U"‐‑‒–—−")); }
bool is_ruling(char32_t c) { return c == '=' || c == ':' || (c >= 0x2500 && c < 0x2580 && !is_frame(c)); }
bool is_cell(char32_t c) { return c != kBlankCell && role_of(c) != Role::kUnknown; }

template <class Test>
Marks strip(Marks marks, const Test& unwanted) {
  while (!marks.empty() && unwanted(marks.front())) marks.remove_prefix(1);
  while (!marks.empty() && unwanted(marks.back())) marks.remove_suffix(1);
  return marks;
}

// An OEIS line's "%e A250000", or the mark of a comment or quotation.
std::string_view without_prefix(std::string_view line) {
  const std::string_view text = line.substr(std::min(line.size(), line.find_first_not_of(" \t")));
  if (text.size() >= 10 && text[0] == '%' && text[2] == ' ' && (text[3] == 'A' || text[3] == 'a') &&
      text.substr(4, 6).find_first_not_of("0123456789") == std::string_view::npos) {
    return text.substr(10);
  }
  for (const std::string_view mark : {"# ", "// ", "> ", "% "}) {
    if (text.starts_with(mark)) return text.substr(mark.size());
  }
  return line;
}

void add_cell(DrawingLine& line, char32_t mark) {
  const Role role = role_of(mark);
  line.marks += mark;
  line.cells += role == Role::kBlack   ? 'B'
                : role == Role::kWhite ? 'W'
                : among(mark, U"012 ") ? static_cast<char>(mark)
                : is_dash(mark)        ? '-'
                                       : '.';
}

// A frame's top or bottom, or a rule between rows. One symbol alone, as in "-----", may be a row of empty
// cells.
bool is_rule(Marks marks) {
  const auto ruled = [](char32_t c) {
    return is_gap(c) || is_frame(c) || is_ruling(c) || is_dash(c) || c == U'+';
  };
  const bool dashes = std::ranges::any_of(marks, is_dash);
  return std::ranges::all_of(marks, ruled) &&
         (std::ranges::any_of(marks, is_ruling) || dashes == among(U'+', marks));
}

// A spreadsheet's row, or a table's: at most one symbol between separators, and maybe remarks at the end.
bool read_fields(Marks marks, char32_t separator, DrawingLine& line) {
  const auto separates = [&](char32_t c) { return separator == U'|' ? is_frame(c) : c == separator; };
  if (separator == U'|') {
    marks = strip(marks, is_gap);
    if (marks.size() > 1 && is_frame(marks.front()) && is_frame(marks.back()))
      marks = marks.substr(1, marks.size() - 2);
  }
  if (std::ranges::none_of(marks, separates)) return false;
  DrawingLine row = line;
  bool remarked = false;
  for (size_t start = 0, end = 0; start <= marks.size(); start = end + 1) {
    end = std::find_if(marks.begin() + start, marks.end(), separates) - marks.begin();
    const Marks field = strip(marks.substr(start, end - start), is_gap);
    const bool holds_cell = field.size() == 1 && is_cell(field[0]);
    if (holds_cell && remarked) return false;
    if (!holds_cell && !field.empty()) {
      if (field.size() == 1 || std::ranges::all_of(field, [](char32_t c) { return is_cell(c) || is_gap(c); }))
        return false;
      remarked = true;
    }
    if (!remarked) add_cell(row, holds_cell ? field[0] : kBlankCell);
  }
  if (remarked && row.width() < 3) return false;
  row.type = remarked ? LineType::kAnnotated : LineType::kRow;
  row.groups = {row.width()};
  row.spaced = true;
  if (row.has(".-0")) row.drop_margins();
  line = std::move(row);
  return true;
}

// Cells, spaced or not, in groups that frames or wider gaps set apart.
void read_cells(Marks marks, DrawingLine& line) {
  std::vector<int> gaps;  // before each cell but the first
  int gap = 0;
  for (const char32_t c : marks) {
    if (!is_cell(c)) {
      gap = is_frame(c) || gap == INT_MAX ? INT_MAX : gap + (c == U'\t' ? 4 : 1);
      continue;
    }
    if (!line.cells.empty()) gaps.push_back(gap);
    add_cell(line, c);
    gap = 0;
  }
  const int usual = gaps.empty() ? 0 : std::ranges::min(gaps);
  line.spaced = usual > 0;
  line.groups = {1};
  for (const int before : gaps) {
    if (before > usual) line.groups.push_back(0);
    ++line.groups.back();
  }
}

// The longest run of words that hold only cells and frames, and whether a real word stands beside it.
std::pair<Marks, bool> cell_words(Marks marks) {
  Marks longest;
  bool worded = false;
  for (size_t start = 0, end = 0, run_start = 0; start < marks.size(); start = end + 1) {
    end = std::find_if(marks.begin() + start, marks.end(), is_gap) - marks.begin();
    const Marks word = marks.substr(start, end - start);
    const auto strangers =
        std::ranges::count_if(word, [](char32_t c) { return !is_cell(c) && !is_frame(c); });
    if (strangers > 0) run_start = end;
    if (strangers > 1 || std::ranges::any_of(word, is_ruling)) worded = true;
    if (!word.empty() && end - run_start > longest.size()) longest = marks.substr(run_start, end - run_start);
  }
  longest = strip(longest, is_gap);
  // Whatever follows the frame is the dash of an attribution.
  if (const size_t last_frame = longest.find_last_of(U"|│┃║");
      !longest.empty() && is_frame(longest[0]) && last_frame > 0)
    longest = longest.substr(0, last_frame);
  return {longest, worded};
}

}  // namespace

void DrawingLine::drop_margins() {
  const size_t first = cells.find_first_not_of(' ');
  if (!has(" ") || first == std::string::npos) return;
  cells = std::string(trim(cells, " "));
  if (marks.size() > first) marks = marks.substr(first, cells.size());
  groups = {width()};
}

DrawingLine read_drawing_line(std::string_view text) {
  DrawingLine line;
  if (trim(text, " ").size() > kMaxRowBytes) line.type = LineType::kProse;
  if (line.type == LineType::kProse || trim(text, " ").empty()) return line;
  std::u32string marks;
  for (std::string_view rest = without_prefix(text); !rest.empty();) {
    const char32_t c = pop_code_point(rest);
    marks.append(c == U'…' ? 3 : 1, c == U'…' ? U'.' : c);
  }
  int cells = 0;
  for (const char32_t c : marks) {
    if (is_gap(c) || is_frame(c) || among(c, U",;:")) continue;
    ++line.symbols;
    cells += is_cell(c) ? 1 : 0;
    if (line.stranger == 0 && !is_cell(c)) line.stranger = c;
  }

  const Marks body = strip(marks, [](char32_t c) { return is_gap(c) || among(c, U",;"); });
  if (std::ranges::none_of(Marks(U",;\t|"),
                           [&](char32_t separator) { return read_fields(marks, separator, line); })) {
    if (is_rule(body)) return line;
    if (std::ranges::all_of(body, [](char32_t c) { return is_cell(c) || is_gap(c) || is_frame(c); })) {
      read_cells(body, line);
      line.type = LineType::kRow;
    } else if (const auto [run, worded] = cell_words(body); worded) {
      read_cells(run, line);
      line.type = line.cells.empty() ? LineType::kProse : LineType::kAnnotated;
    } else {
      line.type = 2 * cells >= line.symbols && line.symbols > 1 ? LineType::kGarbled : LineType::kProse;
    }
  }
  const auto only = [&](const auto& test) { return std::ranges::all_of(line.marks, test); };
  if (line.type == LineType::kRow && (only(is_dash) || only([](char32_t c) { return c == kBlankCell; }) ||
                                      only([](char32_t c) { return c == U'+'; })))
    line.type = LineType::kHollow;
  return line;
}

}  // namespace peaceable
