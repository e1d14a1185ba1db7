#include "peaceable/read/scan.hpp"

#include <fmt/format.h>

#include "peaceable/read/cursor.hpp"
#include "peaceable/read/text.hpp"

namespace peaceable {
namespace {

// It ends the whole reading, where another InputError only ends a board.
struct TooMuchError : InputError {
  using InputError::InputError;
};

std::map<size_t, int> stated_sides(std::string_view text) {
  std::map<size_t, int> sides;
  Cursor cursor = {text};
  for (std::string_view word; !(word = cursor.find_word()).empty();) {
    Cursor value = cursor;
    if ((word != "N" && word != "n") || !value.take_assignment()) continue;
    if (const auto side = value.take_number()) sides[cursor.place] = *side;
  }
  return sides;
}

}  // namespace

Scan::Scan(std::string text, const ReadOptions& options)
    : text_(std::move(text)), options_(options), sides_(stated_sides(text_)) {
  for (const std::string_view line : lines()) line_starts_.push_back(place_of(line));
}

std::vector<std::string_view> Scan::lines() const { return split_lines(text_); }

std::vector<TextRow>& Scan::rows() {
  if (!rows_are_current_) {
    rows_ = std::vector<TextRow>();  // so that a long text's rows are never held twice
    rows_ = read_text_rows(lines());
    rows_are_current_ = true;
  }
  return rows_;
}

int Scan::line_at(size_t place) const {
  return static_cast<int>(std::ranges::upper_bound(line_starts_, place) - line_starts_.begin());
}

void Scan::take(size_t first, size_t last) {
  rows_are_current_ = false;
  for (size_t i = first; i < last; ++i) text_[i] = text_[i] == '\n' ? '\n' : ' ';
}

int Scan::side_at(size_t place, std::string_view what) const {
  const auto after = sides_.lower_bound(place);
  const int side = after != sides_.begin() ? std::prev(after)->second
                                           : options_.side.value_or(sides_.size() == 1 ? after->second : 0);
  if (side < 1 || side > kMaxSide) {
    throw InputError(
        fmt::format("{} need the board's side, from 1 to {}: write \"N = side\" before them, or give --side",
                    what, kMaxSide));
  }
  return side;
}

// A short text can name many large boards.
void Scan::make_room(int n) {
  cells_ += int64_t{n} * n + 1024;
  if (cells_ > int64_t{1} << 28) throw TooMuchError("the input holds too many boards: split it");
}

void Scan::add_grid(size_t place, Grid grid, std::vector<size_t> row_places) {
  constexpr size_t kLabelReach = 200;
  if (grid.n > kMaxSide)
    return refuse(place, fmt::format("the board has {} rows, past the limit of {}", grid.n, kMaxSide));
  make_room(grid.n);
  const size_t reach = std::min(place, kLabelReach);
  const std::string before = "." + lower_case(text().substr(place - reach, reach));
  const size_t black = before.rfind("black") + 1;
  const size_t white = before.rfind("white") + 1;
  grids_.push_back({place, std::move(grid),
                    black > white   ? Queen::kBlack
                    : white > black ? Queen::kWhite
                                    : Queen::kNone,
                    std::move(row_places)});
}

void Scan::refuse(size_t place, std::string reason) {
  make_room(0);
  unread.push_back({line_at(place), std::move(reason)});
}

void Scan::warn(size_t place, std::string remark) { warnings.push_back({line_at(place), std::move(remark)}); }

void Scan::attempt(size_t place, const std::function<void()>& read) {
  try {
    read();
  } catch (const TooMuchError&) {
    throw;
  } catch (const NewerFormatError& error) {
    refuse(place, error.what());
    unread.back().newer_format = true;
  } catch (const InputError& error) {
    refuse(place, error.what());
  }
}

void Scan::draw(const PlacedGrid& placed) {
  try {
    drawings.push_back({line_at(placed.place), placed.grid.placement()});
  } catch (const GridError& error) {
    refuse(placed.row_places.empty() ? placed.place : placed.row_places[error.row], error.what());
  }
}

// Black comes first, unless their labels say otherwise.
void Scan::pair_armies(const PlacedGrid& first, const PlacedGrid& second) {
  const bool white_first = first.label == Queen::kWhite && second.label == Queen::kBlack;
  Placement queens = (white_first ? second : first).grid.placement();
  const std::u32string& white = (white_first ? first : second).grid.symbols;
  for (size_t i = 0; i < white.size(); ++i) {
    if (white[i] != U'1') continue;
    if (queens.cells[i] != Queen::kNone) {
      throw InputError(
          fmt::format("this matrix and the next, read as the two armies, both have a queen at ({}, {})",
                      i / queens.n, i % queens.n));
    }
    queens.cells[i] = Queen::kWhite;
  }
  drawings.push_back({line_at(first.place), std::move(queens)});
}

void Scan::finish() {
  std::ranges::stable_sort(grids_, {}, &PlacedGrid::place);
  for (auto first = grids_.begin(); first != grids_.end();) {
    const auto last = std::find_if(first, grids_.end(), [&](const PlacedGrid& next) {
      return !next.grid.is_one_army() || next.grid.n != first->grid.n;
    });
    const ptrdiff_t armies = last - first;
    if (armies < 2) {
      draw(*first);
    } else if (armies % 2 == 1) {
      refuse(first->place, fmt::format("{} matrices of 0 and 1 start here, but a board takes two", armies));
    } else {
      for (auto one = first; one != last; one += 2) attempt(one->place, [&] { pair_armies(one[0], one[1]); });
    }
    first += std::max<ptrdiff_t>(armies, 1);
  }
  grids_.clear();
  std::ranges::stable_sort(drawings, {}, &Drawing::line);
  std::ranges::stable_sort(unread, {}, &Remark::line);
}

}  // namespace peaceable
