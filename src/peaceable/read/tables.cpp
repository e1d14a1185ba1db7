// A matrix that marks its own rows: a list of lists, as programs print them, or a table of HTML or LaTeX.
#include <cmath>
#include <utility>

#include "peaceable/read/shapes.hpp"
#include "peaceable/text/char_set.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable::reading {
namespace {

// What a list holds. Its rows are lists, strings, or stretches that end in a semicolon or a bar.
struct Items {
  Symbols cells;
  Matrix rows;
  bool has_keys = false;
};

class TableShape final : public Shape {
 public:
  using Shape::Shape;

  size_t read_at(size_t token) override {
    if (tokens.is(token, Mark::kTag) && is_tag(token, "<table")) return read_html(token);
    if (tokens.text(token) == "\\begin") return read_latex(token);
    if (tokens[token].partner == 0) return 0;
    if (token > 0 && name_in(tokens.text(token - 1)) == "array2d") return read_flat(token);
    const size_t last = tokens[token].partner + 1;
    Items items = items_in(token + 1, last - 1, 2);
    if (items.has_keys) return claim_if(name_matrix(found, items.rows, {token}), token, last);
    if (items.rows.size() < 2) return name_open_list(token);
    if (!items.cells.empty()) items.rows.push_back(items.cells);
    return claim_if(offer_matrix(found, std::move(items.rows), {token}), token, last);
  }

 private:
  size_t claim_if(bool is_board, size_t first, size_t last) {
    if (is_board) found.claim(first, last);
    return is_board ? last : 0;
  }

  // Lists more than `depth` deep are taken for unknown cells.
  Items items_in(size_t first, size_t last, int depth) const {
    Items items;
    for (size_t i = first; i < last; ++i) {
      const std::string_view word = tokens.text(i);
      if (tokens[i].partner != 0) {
        add_list(items, i, depth);
        i = tokens[i].partner;
      } else if (word == ";" || word == "|") {
        if (!items.cells.empty()) items.rows.push_back(std::exchange(items.cells, {}));
      } else if (word == "=") {
        i += tokens.is(i + 1, Mark::kWord) ? 1 : 0;  // as in NumPy's dtype=int8
      } else if (word == ":") {
        items.has_keys = true;
      } else if (tokens.is(i, Mark::kQuote)) {
        i = add_string(items, i);
      } else if (tokens.is(i, Mark::kWord) && !is_call(i) && tokens.text(i + 1) != "=") {
        items.cells += symbol_of(word);
      }
    }
    return items;
  }

  bool is_call(size_t name) const {
    return tokens.is(name, Mark::kWord) && is_letter(tokens.text(name)[0]) && tokens.touches_next(name) &&
           tokens.text(name + 1) == "(";
  }

  // A call such as array([…]) or np.int64(1) stands for its argument, and {"e": "BLACK"} for its value.
  void add_list(Items& outer, size_t opener, int depth) const {
    const bool is_argument = is_call(opener - 1);
    if (is_argument && tokens.text(opener - 1) == "int" &&
        tokens.text(opener + 1).find("..") != std::string_view::npos)
      return;  // Essence's range
    Items inner =
        depth > 0 ? items_in(opener + 1, tokens[opener].partner, depth - 1) : Items{{kFirstWordSymbol}, {}};
    if (inner.has_keys) {
      outer.cells += inner.cells.size() == 2 && inner.rows.empty() ? inner.cells[1] : kFirstWordSymbol;
    } else if (inner.rows.empty() && is_argument) {
      outer.cells += inner.cells;
    } else if (inner.rows.size() + (inner.cells.empty() ? 0 : 1) > 1) {
      outer.cells += kFirstWordSymbol;
    } else {
      outer.rows.push_back(inner.rows.empty() ? std::move(inner.cells) : std::move(inner.rows[0]));
    }
  }

  // It is a row if it has several cells. Returns the quote that ends it.
  size_t add_string(Items& items, size_t quote) const {
    size_t end = quote + 1;
    Symbols row;
    for (; tokens.is(end, Mark::kWord); ++end) row += characters_of(tokens.text(end));
    if (tokens.text(end) != tokens.text(quote)) return quote;
    const char32_t cell = symbol_of(end == quote + 1 ? "" : tokens.text(quote + 1, end));
    if (!is_known(cell) && row.size() > 2 && row.find(U"\\n") == row.npos &&
        2 * std::ranges::count_if(row, is_known) > std::ssize(row)) {
      items.rows.push_back(std::move(row));
    } else {
      items.cells += cell;
    }
    return end;
  }

  // Lists that follow each other on a line, with none around them, may be a part of something.
  size_t name_open_list(size_t first) {
    if (first < open_list_end_) return 0;
    Items items;
    for (size_t i = first;
         tokens[i].partner != 0 && tokens.line_of(tokens[i].partner) == tokens.line_of(first);) {
      add_list(items, i, 1);
      open_list_end_ = tokens[i].partner + 1;
      i = open_list_end_ + (tokens.is(open_list_end_, Mark::kSeparator) ? 1 : 0);
    }
    return claim_if(items.rows.size() > 2 && name_matrix(found, items.rows, {first}), first, open_list_end_);
  }

  // MiniZinc's array2d(1..5, 1..5, […]).
  size_t read_flat(size_t opener) {
    const size_t last = tokens[opener].partner + 1;
    const Items items = items_in(opener + 1, last - 1, 2);
    if (items.rows.size() != 1 || items.cells.size() != 2) return 0;
    Matrix rows;
    const auto n = static_cast<size_t>(std::lround(std::sqrt(items.rows[0].size())));
    for (size_t first = 0; first < items.rows[0].size(); first += n)
      rows.push_back(items.rows[0].substr(first, n));
    if (items.cells[0] == items.cells[1])
      return claim_if(offer_matrix(found, std::move(rows), {opener}), opener, last);
    const bool is_named = name_matrix(found, rows, {opener});
    if (is_named)
      found.unread.back().text = "this array's rows and columns have different ranges, but a board is square";
    return claim_if(is_named, opener, last);
  }

  bool is_tag(size_t token, std::string_view start) const {
    const std::string_view tag = tokens.text(token);
    return tokens.is(token, Mark::kTag) && lower_case(tag.substr(0, start.size())) == start &&
           !is_letter(tag[start.size()]);
  }

  // Heading cells are labels.
  size_t read_html(size_t first) {
    Matrix rows(1);
    bool is_in_cell = false;
    size_t i = first + 1;
    for (; i < tokens.size() && !is_tag(i, "</table") && !is_tag(i, "<table"); ++i) {
      if (is_tag(i, "<tr") && !rows.back().empty()) rows.emplace_back();
      if (is_tag(i, "<tr") || is_tag(i, "<th") || is_tag(i, "<td")) is_in_cell = is_tag(i, "<td");
      if (is_tag(i, "<td")) rows.back() += kBlankCell;
      if (is_in_cell && tokens.is(i, Mark::kWord)) fill(rows.back().back(), i);
    }
    if (rows.back().empty()) rows.pop_back();
    return claim_if(offer_matrix(found, std::move(rows), {first}), first, i);
  }

  void fill(char32_t& cell, size_t word) const {
    cell = cell == kBlankCell ? symbol_of(tokens.text(word)) : kFirstWordSymbol;
  }

  // With no & in it, a row is drawn as on a line of its own.
  size_t read_latex(size_t first) {
    const std::string_view name = tokens.text(first + 2);
    const bool has_columns = name == "array" || name == "tabular";
    if ((!has_columns && !name.ends_with("matrix")) || !tokens.is(first + 3, Mark::kClose)) return 0;
    size_t i = first + 4;
    if (tokens.text(i) == "[" && tokens[i].partner != 0) i = tokens[i].partner + 1;
    if (has_columns && tokens[i].partner != 0) i = tokens[i].partner + 1;
    Matrix rows;
    Symbols fields = {kBlankCell};
    Symbols drawn;
    for (bool ends = false; !ends; ++i) {
      const std::string_view word = tokens.text(i);
      ends = i + 1 >= tokens.size() || word == "\\end" || word == "\\begin";
      if (ends || tokens.is(i, Mark::kBreak)) {
        if (fields.size() > 1 || !drawn.empty()) rows.push_back(fields.size() > 1 ? fields : drawn);
        fields = Symbols(1, kBlankCell);
        drawn.clear();
        if (!ends && tokens.text(i + 1) == "[" && tokens[i + 1].partner == i + 3) i += 3;  // as in [2pt]
      } else if (word == "&") {
        fields += kBlankCell;
      } else if (tokens.is(i, Mark::kWord) && !(word.starts_with('\\') && tokens.text(i + 1) == "{")) {
        fill(fields.back(), i);
        drawn += characters_of(word);
      }
    }
    return claim_if(offer_matrix(found, std::move(rows), {first}), first, i - 1);
  }

  size_t open_list_end_ = 0;
};

}  // namespace

std::unique_ptr<Shape> table_shape(Findings& found) { return std::make_unique<TableShape>(found); }

}  // namespace peaceable::reading
