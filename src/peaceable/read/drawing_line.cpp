#include "peaceable/read/drawing_line.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "peaceable/read/symbols.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

using LineType = DrawingLine::Type;
using Marks = std::u32string_view;

bool among(char32_t c, Marks set) { return set.find(c) != Marks::npos; }

enum Trait : uint8_t {
  kGap = 1,
  kFrame = 2,
  kDash = 4,
  kRuling = 8,
  kCell = 16,
  kSeparator = 32,
  kColon = 64
};

uint8_t find_traits(char32_t c) {
  const bool frame = among(c, U"|│┃║");
  const bool ruling = c == '=' || c == ':' || (c >= 0x2500 && c < 0x2580 && !frame);
  return (among(c, U" \t\"'[]`\u00a0\u2002\u2003\u2007\u2009\u202f\u3000") ? kGap : 0) |
         (frame ? kFrame : 0) | (among(c, U"-_‐‑‒–—−") ? kDash : 0) | (ruling ? kRuling : 0) |
         (c != kBlankCell && role_of(c) != Role::kUnknown ? kCell : 0) | (among(c, U",;") ? kSeparator : 0) |
         (c == ':' ? kColon : 0);
}

template <size_t kSize>
std::array<uint8_t, kSize> tabulate_traits() {
  std::array<uint8_t, kSize> traits{};
  for (char32_t c = 0; c < kSize; ++c) traits[c] = find_traits(c);
  return traits;
}

// Most texts need no more than this.
const auto kAsciiTraits = tabulate_traits<0x80>();

unsigned rarer_traits(char32_t c) {
  static const auto table = tabulate_traits<0x3001>();  // no later character has any
  return c < table.size() ? table[c] : 0;
}

inline unsigned traits_of(char32_t c) { return c < kAsciiTraits.size() ? kAsciiTraits[c] : rarer_traits(c); }
bool is_gap(char32_t c) { return (traits_of(c) & kGap) != 0; }
bool is_frame(char32_t c) { return (traits_of(c) & kFrame) != 0; }
bool is_dash(char32_t c) { return (traits_of(c) & kDash) != 0; }
bool is_ruling(char32_t c) { return (traits_of(c) & kRuling) != 0; }
bool is_cell(char32_t c) { return (traits_of(c) & kCell) != 0; }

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

char cell_of(char32_t mark) {
  const Role role = role_of(mark);
  if (role == Role::kBlack || role == Role::kWhite) return role == Role::kBlack ? 'B' : 'W';
  return (mark >= '0' && mark <= '2') || mark == kBlankCell ? static_cast<char>(mark)
         : is_dash(mark)                                    ? '-'
                                                            : '.';
}

void set_cells(DrawingLine& line, Marks marks) {
  static const auto ascii = [] {
    std::array<char, 0x80> cells{};
    for (char32_t c = 0; c < cells.size(); ++c) cells[c] = cell_of(c);
    return cells;
  }();
  line.marks = marks;
  line.cells.resize(marks.size());
  std::ranges::transform(marks, line.cells.begin(),
                         [](char32_t c) { return c < ascii.size() ? ascii[c] : cell_of(c); });
}

// A frame's top or bottom, or a rule between rows. One symbol alone, as in "-----", may be a row of empty
// cells.
bool is_rule(Marks marks) {
  const auto ruled = [](char32_t c) {
    return (traits_of(c) & (kGap | kFrame | kRuling | kDash)) != 0 || c == U'+';
  };
  return std::ranges::all_of(marks, ruled) &&
         (std::ranges::any_of(marks, is_ruling) || std::ranges::any_of(marks, is_dash) == among(U'+', marks));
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
  thread_local std::u32string row;
  row.clear();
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
    if (remarked && row.size() < 3) return false;
    if (!remarked) row += holds_cell ? field[0] : kBlankCell;
  }
  set_cells(line, row);
  line.type = remarked ? LineType::kAnnotated : LineType::kRow;
  line.groups = {line.width()};
  line.spaced = true;
  if (line.has(".-0")) line.drop_margins();
  return true;
}

// Cells, spaced or not, in groups that frames or wider gaps set apart.
void read_cells(Marks marks, DrawingLine& line) {
  thread_local std::u32string cells;
  thread_local std::vector<int> gaps;  // before each cell
  cells.resize(marks.size() + 1);
  gaps.resize(marks.size() + 1);
  // Without branches, as junk would defeat their prediction.
  constexpr int kFrameGap = 4 * kMaxRowBytes;
  size_t count = 0;
  int gap = 0;
  for (const char32_t c : marks) {
    const unsigned traits = traits_of(c);
    const int cell = static_cast<int>(traits / kCell % 2);
    cells[count] = c;
    gaps[count] = gap;
    count += cell;
    gap = (1 - cell) * std::min(kFrameGap, gap + 1 + 3 * static_cast<int>(c == U'\t') +
                                               kFrameGap * static_cast<int>(traits / kFrame % 2));
  }
  set_cells(line, Marks(cells).substr(0, count));
  const int usual = count < 2 ? 0 : *std::min_element(&gaps[1], &gaps[count]);
  line.spaced = usual > 0;
  // The groups' widths take the place of the gaps that are done with.
  size_t group = 0;
  int width = 1;
  for (size_t i = 1; i < count; ++i) {
    const int apart = static_cast<int>(gaps[i] > usual);
    gaps[group] = width;
    group += apart;
    width = 1 + (1 - apart) * width;
  }
  gaps[group] = width;
  line.groups.assign(&gaps[0], &gaps[group] + 1);
}

// The longest run of words that hold only cells and frames, and whether a real word stands beside it.
std::pair<Marks, bool> cell_words(Marks marks) {
  Marks longest;
  bool worded = false;
  for (size_t start = 0, end = 0, run_start = 0; start < marks.size(); start = end + 1) {
    int strangers = 0;
    for (end = start; end < marks.size(); ++end) {
      const unsigned traits = traits_of(marks[end]);
      if ((traits & kGap) != 0) break;
      strangers += (traits & (kCell | kFrame)) == 0 ? 1 : 0;
      worded = worded || (traits & kRuling) != 0;
    }
    if (strangers > 0) run_start = end;
    worded = worded || strangers > 1;
    if (end > start && end - run_start > longest.size()) longest = marks.substr(run_start, end - run_start);
  }
  longest = strip(longest, is_gap);
  // Whatever follows the frame is the dash of an attribution.
  if (!longest.empty() && is_frame(longest[0])) {
    if (const size_t last_frame = longest.find_last_of(U"|│┃║"); last_frame > 0)
      longest = longest.substr(0, last_frame);
  }
  return {longest, worded};
}

}  // namespace

void DrawingLine::drop_margins() {
  const size_t first =
      cells.find(' ') == std::string::npos ? std::string::npos : cells.find_first_not_of(' ');
  if (first == std::string::npos) return;
  cells = std::string(trim(cells, " "));
  if (marks.size() > first) marks = marks.substr(first, cells.size());
  groups = {width()};
}

DrawingLine read_drawing_line(std::string_view text) {
  DrawingLine line;
  const size_t length = trim(text, " ").size();
  if (length > kMaxRowBytes) line.type = LineType::kProse;
  if (length > kMaxRowBytes || length == 0) return line;
  thread_local std::u32string marks;
  marks.resize(text.size());
  size_t count = 0;
  std::string_view rest = without_prefix(text);
  const auto bits = std::accumulate(rest.begin(), rest.end(), uint8_t{0},
                                    [](uint8_t sum, uint8_t byte) -> uint8_t { return sum | byte; });
  if (bits < 0x80) count = std::ranges::copy(std::exchange(rest, {}), marks.begin()).out - marks.begin();
  while (!rest.empty()) {
    if (const char32_t c = pop_code_point(rest); c == U'…') {
      for (int dot = 0; dot < 3; ++dot) marks[count++] = U'.';  // as many as it has bytes
    } else {
      marks[count++] = c;
    }
  }
  marks.resize(count);
  int cells = 0;
  unsigned seen = 0;
  int symbols = 0;
  constexpr unsigned kNoSymbol = kGap | kFrame | kSeparator | kColon;
  for (const char32_t c : marks) {
    const unsigned traits = traits_of(c);
    seen |= traits | kSeparator * static_cast<unsigned>(c == U'\t');
    symbols += static_cast<int>((traits & kNoSymbol) == 0);
    cells += static_cast<int>(traits / kCell % 2);
  }
  line.symbols = symbols;
  if (symbols > cells)
    line.stranger =
        *std::ranges::find_if(marks, [](char32_t c) { return (traits_of(c) & (kNoSymbol | kCell)) == 0; });

  const Marks body = strip(marks, [](char32_t c) { return (traits_of(c) & (kGap | kSeparator)) != 0; });
  if ((seen & (kSeparator | kFrame)) == 0 || std::ranges::none_of(Marks(U",;\t|"), [&](char32_t separator) {
        return read_fields(marks, separator, line);
      })) {
    if (is_rule(body)) return line;
    if (std::ranges::all_of(body, [](char32_t c) { return (traits_of(c) & (kCell | kGap | kFrame)) != 0; })) {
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
