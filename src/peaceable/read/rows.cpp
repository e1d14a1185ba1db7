#include "peaceable/read/rows.hpp"

#include <tuple>
#include <utility>

#include "peaceable/text/char_set.hpp"
#include "peaceable/text/numbers.hpp"

namespace peaceable::reading {
namespace {

struct Stretch {
  size_t first;
  size_t last;
};

bool is_dash(char32_t c) { return std::u32string_view(U"-_‐‑‒–—−").find(c) != std::u32string_view::npos; }
bool is_comment_mark(std::string_view word) {
  return word == "#" || word == "//" || word == "%" || word == ">";
}

// A word with a few unknown symbols may be a damaged row.
bool is_prose(std::string_view word) {
  if (word.size() < 3 || (word.size() <= 4 && kDigits.covers(word)) || is_known(symbol_of(word)))
    return false;
  const bool is_date = word.size() == 10 && word[4] == '-' && word[7] == '-' && word.starts_with("20");
  Symbols kinds;
  for (const char32_t c : characters_of(word)) {
    if (!is_known(c) && kinds.find(c) == kinds.npos) kinds += c;
    if (kinds.size() > 2) return true;
  }
  return is_date || (word[0] == '_' && is_letter(word[1]) && !kinds.empty()) ||
         (kinds.size() == 2 && word.size() <= 4 && kLetters.covers(word));
}

bool is_rule(std::string_view text) {
  const Symbols all = characters_of(text);
  const auto is_ruling = [](char32_t c) {
    return c == U'=' || c == U':' || (c >= 0x2500 && c < 0x2580 && c != U'│' && c != U'┃' && c != U'║');
  };
  return std::ranges::all_of(all,
                             [&](char32_t c) {
                               return is_dash(c) || is_ruling(c) ||
                                      std::u32string_view(U"+ |│┃║").find(c) != Symbols::npos;
                             }) &&
         (std::ranges::any_of(all, is_ruling) ||
          (std::ranges::any_of(all, is_dash) && all.find(U'+') != all.npos));
}

// Prose and signs cut a line into stretches. That with the most cells is the row, and digits count for
// little. Nothing if two are equal.
std::optional<Stretch> cells_among(const Tokens& tokens, size_t first, size_t last) {
  const auto is_joined = [&](size_t i) {
    return tokens.touches_next(i) && tokens.is(i, Mark::kWord) != tokens.is(i + 1, Mark::kWord) &&
           (tokens.text(i) == ":" || tokens.text(i + 1) == ":");
  };
  Stretch best = {first, first};
  std::array<int, 2> scores{};  // the best and the next
  int score = 0;
  for (size_t start = first, i = first; i <= last; ++i) {
    const bool is_time =
        tokens.is(i, Mark::kWord) && i > 1 && is_joined(i - 1) && kDigits.covers(tokens.text(i - 2, i - 1));
    if (i < last && !tokens.is(i, Mark::kSign) &&
        !(tokens.is(i, Mark::kWord) && (is_joined(i) || is_time || is_prose(tokens.text(i))))) {
      for (const char32_t c : characters_of(tokens.is(i, Mark::kWord) ? tokens.text(i) : ""))
        score += !is_known(c) || (c >= U'0' && c <= U'2') ? 1 : 4;
      continue;
    }
    if (score > scores[0] || start == first) best = {start, i};
    scores = {std::max(score, scores[0]), std::max(scores[1], std::min(score, scores[0]))};
    start = i + 1;
    score = 0;
  }
  return scores[0] >= 3 && scores[0] == scores[1] ? std::nullopt : std::optional(best);
}

// What leads into a remark belongs to it: a comment's mark, a short word, or the dash of an attribution.
size_t remark_start(const Tokens& tokens, Stretch cells) {
  size_t end = cells.last;
  const auto leads = [&](std::string_view word) {
    const bool has_other_empties = tokens.text(cells.first, end).find_first_of(".0|") != word.npos;
    return is_comment_mark(word) || (word == "-" && end == cells.last && has_other_empties) ||
           (word.size() == 2 && kLetters.covers(word) && !is_known(word[0]));
  };
  while (end > cells.first && (tokens.is(end - 1, Mark::kOpen) || leads(tokens.text(end - 1)))) --end;
  return end > cells.first && tokens.is(end - 1, Mark::kSeparator) ? end - 1 : end;
}

std::string skeleton_of(const Tokens& tokens, size_t first, size_t last) {
  std::string skeleton;
  for (size_t i = first; i < last; ++i) {
    const std::string_view word = tokens.text(i);
    for (const char c : word.size() == 1 && is_letter(word[0]) ? "0" : word) {
      if (!is_digit(c) || !skeleton.ends_with('#')) skeleton += is_digit(c) ? '#' : c;
    }
  }
  return skeleton;
}

std::optional<int> label_of(std::string_view word) {
  constexpr int kFirstLetter = 1 << 20;
  if (word.size() == 1 && is_letter(word[0])) return kFirstLetter + (word[0] | 0x20);
  return word.size() <= 4 && kDigits.covers(word) ? to_number<int>(word) : std::nullopt;
}

// A word for each field, between the commonest separator. Nothing unless each holds at most one.
std::optional<Symbols> fields_of(const Tokens& tokens, Stretch cells) {
  const auto kind_of = [&](size_t i) {
    return tokens.is(i, Mark::kFrame)       ? 4
           : tokens.is(i, Mark::kSeparator) ? std::string_view(",;\t&").find(tokens.text(i))
                                            : 5;
  };
  std::array<int, 6> uses{};
  for (size_t i = cells.first; i < cells.last; ++i) ++uses[kind_of(i)];
  const auto* const commonest = std::max_element(uses.begin(), uses.end() - 1);
  if (*commonest == 0) return std::nullopt;
  Symbols fields = {kBlankCell};
  for (size_t i = cells.first; i < cells.last; ++i) {
    const bool is_outer_frame = tokens.is(i, Mark::kFrame) && (i == cells.first || i + 1 == cells.last);
    if (&uses[kind_of(i)] == commonest && !is_outer_frame) fields += kBlankCell;
    if (tokens.is(i, Mark::kWord) && std::exchange(fields.back(), symbol_of(tokens.text(i))) != kBlankCell)
      return std::nullopt;
  }
  return fields;
}

void read_cells(const Tokens& tokens, Stretch cells, Row& row) {
  constexpr int kFrameGap = 1 << 20;
  int frames = 0;
  row.counts_up = true;
  for (size_t i = cells.first, end = 0; i < cells.last; ++i) {
    frames += tokens.is(i, Mark::kFrame) ? 1 : 0;
    if (!tokens.is(i, Mark::kWord)) continue;
    const std::string_view word = tokens.text(i);
    const Symbols characters = characters_of(word);
    const std::optional<int> label = label_of(word);
    const bool is_first = row.words.empty();
    row.counts_up = row.counts_up && label &&
                    (is_first || *label == row.labels[1].value() + 1 || *label + 9 == row.labels[1]);
    if (is_first) row.place = i;
    for (int side = is_first ? 0 : 1; side < 2; ++side)
      std::tie(row.labels[side], row.label_sizes[side]) = std::pair(label, characters.size());
    row.words += symbol_of(word);
    row.characters += characters;
    row.gaps.push_back(std::exchange(frames, 0) > 0
                           ? kFrameGap
                           : static_cast<int>(tokens[i].first - end) + (tokens.text(i - 1) == "\t" ? 3 : 0));
    row.gaps.resize(row.characters.size());
    end = tokens[i].last;
  }
  row.counts_up = row.counts_up && row.words.size() > 2;
  if (auto fields = fields_of(tokens, cells)) row.words = std::move(*fields);
}

}  // namespace

size_t past_marks(const Tokens& tokens, size_t first) {
  const std::string_view word = tokens.text(first);
  const std::string_view next = tokens.text(first + 1);
  if (word.size() == 2 && word[0] == '%' && next.size() == 7 && kDigits.covers(next.substr(1)))
    return first + 2;
  return first +
         (is_comment_mark(word) || (word == "-" && (next == "[" || next == "\"" || next == "'")) ? 1 : 0);
}

bool Row::is_hollow() const {
  return std::ranges::all_of(characters, is_dash) || characters.find_first_not_of(U'+') == characters.npos;
}

Row row_of(const Tokens& tokens, size_t line) {
  const size_t end = tokens.line_end(line);
  const size_t first = std::min(end, past_marks(tokens, tokens.line_start(line)));
  Row row;
  row.line = line;
  row.place = first;
  if (first == end) return row;
  row.type = is_rule(tokens.text(first, end)) ? Row::kRule : Row::kProse;
  const bool may_be_row = row.type == Row::kProse && end - first < size_t{8} * kMaxSide;
  std::optional<Stretch> cells = may_be_row ? cells_among(tokens, first, end) : std::nullopt;
  if (!cells) return row;
  const bool has_margin = cells->first > first || cells->last < end;
  if (cells->last < end) {
    cells->last = remark_start(tokens, *cells);
    row.remark = is_comment_mark(tokens.text(cells->last)) ? "#" : skeleton_of(tokens, cells->last, end);
  }
  while (cells->first > first && cells->first < cells->last && tokens.is(cells->first, Mark::kClose))
    ++cells->first;
  row.prefix = skeleton_of(tokens, first, cells->first);
  if (cells->first > first) row.margins += tokens.text(first, cells->first);
  if (row.remark.size() > 1) row.margins += tokens.text(cells->last, end);
  read_cells(tokens, *cells, row);
  row.column = tokens[row.place].first - (line == 0 ? 0 : tokens[tokens.line_end(line - 1)].last);

  // A title such as "black" is no row, and nor is a number or two in a sentence.
  const bool is_one_word = row.words.size() == 1 && row.characters.size() > 3 && is_known(row.words[0]);
  const bool is_number = row.words.size() < 3 && row.characters.size() < 4 &&
                         std::ranges::none_of(row.characters, is_lettered) &&
                         row.characters.find(U"..") == Symbols::npos;
  if (is_one_word || (has_margin && (is_number || std::max(row.characters.size(), row.words.size()) < 3)))
    return row;
  row.type = row.words.empty() ? Row::kRule : Row::kCells;
  return row;
}

}  // namespace peaceable::reading
