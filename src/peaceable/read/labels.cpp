// The labels of a drawing's rows and columns, such as 8 to 1 and a to h. They are taken out of the text, so
// that the drawing can be read as any other.
#include "peaceable/read/cursor.hpp"
#include "peaceable/read/notations.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

constexpr int kFirstLetter = 1 << 20;  // where the values of letters start

std::optional<int> label_value(std::string_view word) {
  if (word.size() == 1 && is_letter(word[0])) return kFirstLetter + (word[0] | 0x20) - 'a';
  if (word.empty() || word.size() > 4 || !std::ranges::all_of(word, is_digit)) return std::nullopt;
  return Cursor{word}.take_number();
}

struct LabelledLine {
  std::string_view label;  // with the marks around it
  std::string_view rest;
  int value;
  size_t index;
};

std::optional<LabelledLine> labelled(std::string_view line, size_t index) {
  const size_t first = CharSet(" \t|\"").skip(line);
  size_t last = kWordCharacters.skip(line, first);
  const std::optional<int> value = label_value(line.substr(first, last - first));
  if (!value) return std::nullopt;
  if (line.substr(last).starts_with('"')) ++last;
  if (last < line.size() && CharSet(":),;\t").has(line[last])) ++last;
  return LabelledLine{line.substr(0, last), line.substr(last), *value, index};
}

// The word that ends a line, with any frame after it.
std::string_view last_word(std::string_view line) {
  const size_t last = line.find_last_not_of(" \t|") + 1;
  size_t first = last;
  while (first > 0 && is_word_character(line[first - 1])) --first;
  return line.substr(first, last - first);
}

bool labels_columns(std::string_view line, size_t n) {
  std::vector<int> values;
  Cursor cursor = {line};
  for (std::string_view word; !(word = cursor.find_word()).empty();) {
    // Those of an unspaced drawing run together.
    const size_t step = word.size() == n && values.empty() ? 1 : word.size();
    for (size_t i = 0; i < word.size(); i += step)
      values.push_back(label_value(word.substr(i, step)).value_or(-2));
  }
  return values.size() == n && std::ranges::adjacent_find(values, [](int a, int b) {
                                 return b != a + 1 && b != a - 9;
                               }) == values.end();
}

bool is_rule(std::string_view line) {
  return line.size() > 2 && read_drawing_line(line).type == DrawingLine::Type::kSpace &&
         !trim(line, " \t").empty();
}

// `run` has labels that count up or down.
void take_labels(Scan& scan, std::vector<LabelledLine> run) {
  if (run.size() < 3) return;
  const bool on_both_sides = std::ranges::all_of(
      run, [](const LabelledLine& line) { return label_value(last_word(line.rest)) == line.value; });
  const auto row_of = [&](const LabelledLine& line) {
    return read_drawing_line(
        on_both_sides ? line.rest.substr(0, last_word(line.rest).data() - line.rest.data()) : line.rest);
  };
  const auto is_row = [&](const LabelledLine& line) {
    const DrawingLine::Type type = row_of(line).type;
    return type == DrawingLine::Type::kRow || type == DrawingLine::Type::kHollow;
  };
  // A title may start with the next number.
  if (!is_row(run[0])) run.erase(run.begin());
  if (!is_row(run.back())) run.pop_back();
  const auto fits = [&](const LabelledLine& line) {
    return is_row(line) && row_of(line).width() == std::ssize(run);
  };
  // 0, 1 and 2 could be a column of cells.
  const bool are_labels = std::ranges::any_of(
      run, [&](const LabelledLine& line) { return line.value > 2 || row_of(line).has("BW"); });
  if (run.size() < 3 || !std::ranges::all_of(run, fits) || !are_labels) return;

  for (const LabelledLine& line : run) {
    if (on_both_sides)
      scan.take(scan.place_of(last_word(line.rest)), scan.place_of(line.rest) + line.rest.size());
    scan.take(line.label);
  }
  const std::vector<std::string_view>& lines = scan.lines();
  for (const auto& [end, step] : {std::pair<size_t, size_t>(run[0].index, -1), {run.back().index, 1}}) {
    size_t index = end + step;
    while (index < lines.size() &&
           (is_rule(lines[index]) || (index == end + step && CharSet(" -_").covers(lines[index]))))
      index += step;
    if (index < lines.size() && labels_columns(lines[index], run.size())) scan.take(lines[index]);
  }
}

}  // namespace

void take_drawings_labels(Scan& scan) {
  const std::vector<std::string_view>& lines = scan.lines();
  std::vector<LabelledLine> run;
  for (size_t index = 0; index < lines.size(); ++index) {
    const std::optional<LabelledLine> line = labelled(lines[index], index);
    if (!line && !run.empty() && index == run.back().index + 1 && !lines[index].empty() &&
        !is_letter(lines[index][0]) && is_rule(lines[index]))
      continue;
    const int step = line && !run.empty() ? line->value - run.back().value : 0;
    if (std::abs(step) != 1 || (run.size() > 1 && step != run[1].value - run[0].value)) {
      const bool turns = std::abs(step) == 1 && run.size() == 2;
      take_labels(scan, run);
      run.erase(run.begin(), run.end() - (turns ? 1 : 0));
    }
    if (line) run.push_back(*line);
  }
  take_labels(scan, run);
}

}  // namespace peaceable
