#include "peaceable/read/drawing_line.hpp"

#include <algorithm>
#include <climits>
#include <optional>

#include "peaceable/read/text.hpp"

namespace peaceable {
namespace {

using Type = DrawingLine::Type;

constexpr char kGap = '_';
constexpr char kFrame = '|';
constexpr char kRule = '=';
constexpr char kOther = '?';
constexpr std::string_view kCells = "BW120.-";

bool is_cell(char c) { return kCells.find(c) != std::string_view::npos; }
bool only(std::string_view text, std::string_view allowed) {
  return text.find_first_not_of(allowed) == std::string_view::npos;
}

char class_of(char32_t c) {
  const auto among = [c](std::u32string_view set) { return set.find(c) != std::u32string_view::npos; };
  if (among(U".•◦·∙⋅‧□■▫▪⬜⬛")) return '.';
  if (among(U" \"'[]`\u00a0\u2002\u2003\u2007\u2009\u202f\u3000")) return kGap;
  if (among(U"Bb♛")) return 'B';
  if (among(U"Ww♕")) return 'W';
  if (among(U"012,;\t:")) return static_cast<char>(c);
  if (among(U"-_‐‑‒–—−")) return '-';
  if (among(U"|│┃║")) return kFrame;
  return among(U"+=") || (c >= 0x2500 && c < 0x2580) ? kRule : kOther;
}

// An OEIS line's "%e A250000", or the mark of a comment or quotation.
std::string_view without_prefix(std::string_view line) {
  const std::string_view text = line.substr(std::min(line.size(), line.find_first_not_of(" \t")));
  if (text.size() >= 10 && text[0] == '%' && text[2] == ' ' && (text[3] == 'A' || text[3] == 'a') &&
      only(text.substr(4, 6), "0123456789")) {
    return text.substr(10);
  }
  for (const std::string_view mark : {"# ", "// ", "> ", "% "}) {
    if (text.starts_with(mark)) return text.substr(mark.size());
  }
  return line;
}

std::string_view trimmed(std::string_view text, std::string_view unwanted) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(unwanted)));
  return text.substr(0, text.find_last_not_of(unwanted) + 1);
}

// A spreadsheet's row, or a table's: at most one symbol between separators.
std::optional<std::string> read_fields(std::string_view classes, char separator) {
  if (separator == kFrame) {
    classes = trimmed(classes, "_\t");
    if (classes.starts_with(kFrame) && classes.ends_with(kFrame))
      classes = classes.substr(1, classes.size() - 2);
  }
  if (classes.find(separator) == std::string_view::npos) return std::nullopt;
  std::string cells = " ";
  for (const char c : classes) {
    if (c == separator) {
      cells += ' ';
    } else if (c != kGap && c != '\t') {
      if (!is_cell(c) || cells.back() != ' ') return std::nullopt;
      cells.back() = c;
    }
  }
  return cells;
}

void read_cells(std::string_view classes, DrawingLine& line) {
  std::vector<int> gaps;  // before each cell but the first
  int gap = 0;
  for (const char c : classes) {
    if (!is_cell(c)) {
      gap = c == kFrame || gap == INT_MAX ? INT_MAX : gap + (c == '\t' ? 4 : 1);
      continue;
    }
    if (!line.cells.empty()) gaps.push_back(gap);
    line.cells += c;
    gap = 0;
  }
  const int usual = gaps.empty() ? 0 : *std::min_element(gaps.begin(), gaps.end());
  line.groups = {1};
  for (const int before : gaps) {
    if (before > usual) line.groups.push_back(0);
    ++line.groups.back();
  }
}

// The longest run of words that hold only cells and frames, and whether a real word stands beside it.
std::pair<std::string_view, bool> cell_words(std::string_view classes) {
  std::string_view longest;
  bool worded = false;
  size_t run_start = 0;
  for (size_t start = 0; start < classes.size();) {
    const size_t end = std::min(classes.size(), classes.find_first_of("_\t", start));
    const std::string_view word = classes.substr(start, end - start);
    const auto strangers =
        std::count_if(word.begin(), word.end(), [](char c) { return !is_cell(c) && c != kFrame; });
    if (strangers > 0) run_start = end;
    if (strangers > 1 || word.find_first_of("=:") != std::string_view::npos) worded = true;
    const std::string_view run = classes.substr(run_start, end - run_start);
    if (!word.empty() && run.size() > longest.size()) longest = run;
    start = end + 1;
  }
  longest = trimmed(longest, "_\t");
  // Whatever follows the frame is the dash of an attribution.
  if (longest.starts_with(kFrame) && longest.rfind(kFrame) > 0)
    longest = longest.substr(0, longest.rfind(kFrame));
  return {longest, worded};
}

}  // namespace

void DrawingLine::drop_margins() {
  if (!has(" ") || only(cells, " ")) return;
  cells = std::string(trimmed(cells, " "));
  groups = {width()};
}

DrawingLine read_drawing_line(std::string_view text) {
  DrawingLine line;
  std::string classes;
  for (std::string_view rest = without_prefix(text); !rest.empty();) {
    const char32_t c = pop_code_point(rest);
    classes.append(c == U'…' ? 3 : 1, c == U'…' ? '.' : class_of(c));
    if (line.stranger == 0 && (classes.back() == kOther || classes.back() == kRule)) line.stranger = c;
  }
  const auto cells = std::count_if(classes.begin(), classes.end(), is_cell);
  line.symbols = static_cast<int>(cells + std::count(classes.begin(), classes.end(), kOther) +
                                  std::count(classes.begin(), classes.end(), kRule));

  for (const char separator : {',', ';', '\t', kFrame}) {
    if (auto fields = read_fields(classes, separator)) {
      line.cells = std::move(*fields);
      line.groups = {line.width()};
      if (line.has(".-0")) line.drop_margins();
      break;
    }
  }
  const std::string_view body = trimmed(classes, "_\t,;");
  if (line.cells.empty() && only(body, "_\t|=-:") && (cells == 0 || !only(body, "_\t|-"))) return line;
  if (line.cells.empty() && only(body, "BW120.-_\t|")) read_cells(body, line);

  if (!line.cells.empty()) {
    line.type = only(line.cells, " ") || only(line.cells, "-") ? Type::kHollow : Type::kRow;
  } else if (const auto [run, worded] = cell_words(body); worded) {
    read_cells(run, line);
    line.type = line.cells.empty() ? Type::kProse : Type::kAnnotated;
  } else {
    line.type = 2 * cells >= line.symbols && line.symbols > 1 ? Type::kGarbled : Type::kProse;
  }
  return line;
}

}  // namespace peaceable
