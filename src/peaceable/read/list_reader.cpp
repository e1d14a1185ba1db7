// Lists of rows, as Python, NumPy, JSON, Mathematica, Essence, MiniZinc, MATLAB and Julia print them.
#include <fmt/format.h>

#include <cmath>
#include <deque>
#include <utility>

#include "peaceable/read/cursor.hpp"
#include "peaceable/read/notations.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

// A list that is being read. Its rows are lists, strings, or stretches that end in a semicolon or a bar.
struct OpenList {
  size_t place;
  bool is_call;  // as in array([…]) or np.int64(1), which stand for their argument
  std::u32string elements{};
  std::vector<std::u32string> rows{};
  bool is_flat = false;  // MiniZinc's array2d(1..5, 1..5, […])
};

bool is_list_of_squares(const std::vector<std::u32string>& rows) {
  return rows.size() >= 3 && std::ranges::all_of(rows, [&](const std::u32string& row) {
           return row.size() >= 2 && row.size() <= 3 && row.size() == rows[0].size() &&
                  row.find_first_not_of(U"0129") >= 2;
         });
}

class ListReader {
 public:
  explicit ListReader(Scan& scan) : scan_(scan), text_(scan.text()) {}

  void read() {
    while (place_ < text_.size()) {
      const char c = text_[place_];
      if (kOpeners.has(c)) {
        open(false);
      } else if (open_.empty() || c == ' ' || c == '\t' || c == '\n' || c == ',') {
        ++place_;
      } else if (c == ']' || c == '}' || c == ')') {
        ++place_;
        close();
      } else if (c == ';' || c == '|') {
        ++place_;
        end_row();
      } else if ((c != '"' && c != '\'') || !read_string()) {
        read_word();
      }
    }
  }

 private:
  static constexpr size_t kMaxDepth = 64;

  static constexpr CharSet kOpeners{"[{("};
  static constexpr CharSet kWordEnds{" \t\n,;|[]{}()"};

  // Prose may leave any number of brackets open.
  void open(bool is_call) {
    if (open_.size() == kMaxDepth) {
      if (place_ - open_[0].place == kMaxDepth)
        throw InputError(fmt::format("lists are nested deeper than {} levels", kMaxDepth));
      open_.pop_front();
    }
    const bool is_flat = text_.substr(0, place_).ends_with("array2d");
    open_.push_back({place_++, is_call || is_flat, {}, {}, is_flat});
  }

  void add_row(std::u32string row) {
    std::vector<std::u32string>& rows = open_.back().rows;
    if (rows.size() <= size_t{2} * kMaxSide) rows.push_back(std::move(row));
  }

  void end_row() {
    if (!open_.back().elements.empty()) add_row(std::exchange(open_.back().elements, {}));
  }

  bool read_string() {
    size_t end = place_ + 1;
    while (end < text_.size() && text_[end] != text_[place_] && text_[end] != '\n') ++end;
    if (end == text_.size() || text_[end] == '\n') return false;
    const std::string_view content = text_.substr(place_ + 1, end - place_ - 1);
    std::u32string row;
    bool all_known = true;
    for (std::string_view rest = content; !rest.empty() && all_known;) {
      const char32_t c = pop_code_point(rest);
      all_known = role_of(c) != Role::kUnknown;
      if (c != U' ' && all_known) row += c;
    }
    if (row.size() > 2 && all_known) {
      add_row(row);
    } else if (kOpeners.find(content) == content.size()) {
      open_.back().elements += symbol_of(content);
    } else {
      return false;
    }
    place_ = end + 1;
    return true;
  }

  void read_word() {
    const size_t end = kWordEnds.find(text_, place_ + 1);
    const std::string_view word = text_.substr(place_, end - place_);
    place_ = end;
    if (is_letter(word[0]) && text_.substr(end).starts_with('(')) return open(true);
    // Neither Essence's int(1..5) nor NumPy's dtype=int8 is an element.
    const bool in_call = open_.back().is_call;
    if (!in_call || (word.find('=') == std::string_view::npos && word.find("..") == std::string_view::npos))
      open_.back().elements += symbol_of(word);
  }

  void close() {
    OpenList list = std::move(open_.back());
    open_.pop_back();
    if (list.is_flat && list.rows.size() == 1) return close_flat(list);
    const bool one_row = list.rows.size() == 1 && list.elements.empty();
    if (list.rows.empty() || one_row)
      return pass_up(one_row ? list.rows[0] : list.elements, list.is_call && !one_row);
    if (!list.elements.empty()) list.rows.push_back(list.elements);
    const bool square = list.rows.size() == list.rows[0].size();
    if (is_list_of_squares(list.rows) && !square) {
      scan_.refuse(list.place,
                   "this looks like a list of squares: write \"black =\" or \"white =\" before each army's");
    } else if (!offer_rows(scan_, list.place, list.rows)) {
      return;
    }
    scan_.take(list.place, place_);
  }

  // Its rows and its columns must have the same range.
  void close_flat(const OpenList& list) {
    const std::u32string& cells = list.rows[0];
    if (cells.size() < 4 || cells.find_first_of(U"9?") < 2) return;
    const std::vector<std::string_view> ranges = split_at(text_.substr(list.place + 1, 100), ",", false);
    const auto n = static_cast<size_t>(std::lround(std::sqrt(cells.size())));
    std::vector<std::u32string> rows;
    for (size_t first = 0; first < cells.size(); first += n) rows.push_back(cells.substr(first, n));
    if (ranges.size() < 3 || trim(ranges[0], " \n") != trim(ranges[1], " \n")) {
      scan_.refuse(list.place, "this array's rows and columns have different ranges, but a board is square");
    } else if (!offer_rows(scan_, list.place, rows)) {
      return;
    }
    scan_.take(list.place, place_);
  }

  void pass_up(const std::u32string& elements, bool as_elements) {
    if (open_.empty() || elements.empty()) return;
    if (as_elements) {
      open_.back().elements += elements;
    } else {
      add_row(elements);
    }
  }

  Scan& scan_;
  std::string_view text_;
  size_t place_ = 0;
  std::deque<OpenList> open_;
};

}  // namespace

void scan_nested_lists(Scan& scan) { ListReader(scan).read(); }

}  // namespace peaceable
