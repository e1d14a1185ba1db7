#include "peaceable/read/scan.hpp"

#include <fmt/format.h>

#include "peaceable/read/notations.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

// It ends the whole reading, where another InputError only ends a board.
struct TooMuchError : InputError {
  using InputError::InputError;
};

// Past so many, the rest are only counted.
void shorten(std::vector<Remark>& remarks, const char* what) {
  constexpr size_t kMostListed = 20;
  std::ranges::stable_sort(remarks, {}, &Remark::line);
  if (remarks.size() <= kMostListed + 1) return;
  remarks[kMostListed] = {remarks[kMostListed].line,
                          fmt::format("{} more {}, from here on", remarks.size() - kMostListed, what)};
  remarks.resize(kMostListed + 1);
}

}  // namespace

Scan::Scan(std::string text, const ReadOptions& options, Scan* outer)
    : text_(std::move(text)),
      options_(options),
      outer_(outer),
      lines_(split_lines(text_)),
      changed_(lines_.size(), true),
      spent_(lines_.size()) {}

std::vector<TextRow>& Scan::rows() {
  if (!is_changed_) return rows_;
  is_changed_ = false;
  update_text_rows(rows_, lines_, changed_);
  for (TextRow& row : rows_) {
    if (!spent_[row.number - 1]) continue;
    row.type = TextRow::Type::kProse;
    row.spaced = false;
  }
  changed_.assign(lines_.size(), false);
  return rows_;
}

int Scan::line_at(size_t place) const {
  const auto start = [&](std::string_view line) { return place_of(line); };
  return static_cast<int>(std::ranges::upper_bound(lines_, place, {}, start) - lines_.begin());
}

void Scan::take(size_t first, size_t last) {
  if (first >= last) return;
  is_changed_ = true;
  size_t line = line_at(first) - 1;
  for (size_t i = first; i < last; ++i) {
    if (text_[i] == '\n') {
      ++line;
    } else {
      text_[i] = ' ';
      changed_[line] = true;
    }
  }
}

void Scan::spend_lines(size_t first, size_t last) {
  std::fill(spent_.begin() + line_at(first) - 1, spent_.begin() + line_at(last - 1), true);
}

int Scan::side_of(size_t first, size_t last, std::string_view what) {
  if (options_.side) {
    require_side(*options_.side);
    side_sources[line_at(first)] = "--side";
    return *options_.side;
  }
  if (!sides_) sides_.emplace(text_);
  const std::optional<StatedSide> chosen = sides_->choose(first, last);
  if (chosen && chosen->side >= 1 && chosen->side <= kMaxSide) {
    side_sources[line_at(first)] = fmt::format("line {}", line_at(chosen->first));
    return chosen->side;
  }
  std::string named;
  for (const StatedSide& stated : sides_->candidates(first))
    named += fmt::format("{}{} (line {})", named.empty() ? "" : " or ", stated.side, line_at(stated.first));
  throw InputError(fmt::format(
      "{} need the board's side, {}: write \"N = side\" on the line before them, or give --side", what,
      chosen || named.empty() ? fmt::format("from 1 to {}", kMaxSide)
                              : fmt::format("which could be {}", named)));
}

bool Scan::read_inner(size_t place, std::string_view text) {
  if (outer_ != nullptr && outer_->outer_ != nullptr) return false;
  Scan inner(decode_text(text), options_, this);
  scan_everything(inner);
  const bool any = !inner.found_nothing();
  const auto bring = [line = line_at(place)](auto& from, auto& into) {
    for (auto& item : from) into.emplace_back(std::move(item)).line = line;
  };
  if (!inner.side_sources.empty()) side_sources[line_at(place)] = options_.side ? "--side" : "its string";
  bring(inner.certificates, certificates);
  bring(inner.line_sets, line_sets);
  bring(inner.drawings, drawings);
  bring(inner.unread, unread);
  bring(inner.warnings, warnings);
  return any;
}

void Scan::shorten_remarks() {
  shorten(unread, "things that look like boards");
  shorten(warnings, "warnings");
}

// A short text can name many large boards.
void Scan::make_room(int n) {
  if (outer_ != nullptr) return outer_->make_room(n);
  cells_ += int64_t{n} * n + 1024;
  if (cells_ > int64_t{1} << 28) throw TooMuchError("the input holds too many boards: split it");
}

void Scan::add_grid(size_t place, Grid grid, std::vector<size_t> row_places) {
  constexpr size_t kLabelReach = 200;
  if (grid.n > kMaxSide)
    return refuse(place, fmt::format("the board has {} rows, past the limit of {}", grid.n, kMaxSide));
  make_room(grid.n);
  const size_t reach = std::min(place, kLabelReach);
  const std::string before = lower_case(text().substr(place - reach, reach));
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
