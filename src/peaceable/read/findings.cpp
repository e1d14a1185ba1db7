#include "peaceable/read/findings.hpp"

#include <fmt/format.h>

#include "peaceable/text/text.hpp"

namespace peaceable::reading {
namespace {

// It ends the whole reading, where another InputError only ends a board.
struct TooMuchError : InputError {
  using InputError::InputError;
};

// Zeros and ones alone, which may be one of a pair of matrices.
bool is_one_army(const Matrix& rows) {
  return std::ranges::any_of(rows, [](const Symbols& row) { return row.find_first_of(U"01") != row.npos; }) &&
         std::ranges::all_of(rows,
                             [](const Symbols& row) { return row.find_first_not_of(U"01. ") == row.npos; });
}

}  // namespace

Findings::Findings(std::string text, const ReadOptions& chosen, Findings* outer)
    : tokens(std::move(text)),
      options(chosen),
      outer_(outer),
      claimed_(tokens.size()),
      claimed_lines_(tokens.lines()) {}

void Findings::claim(size_t first, size_t last) {
  std::fill_n(claimed_.begin() + static_cast<ptrdiff_t>(first), last - first, true);
  std::fill(claimed_lines_.begin() + line_of(first) - 1, claimed_lines_.begin() + line_of(last - 1), true);
}

std::pair<int, std::string> Findings::side_of(size_t first, size_t last, std::string_view what) {
  if (options.side) require_side(*options.side);
  if (options.side) return {*options.side, "--side"};
  if (!sides_) sides_.emplace(tokens);
  const auto line = [&](const StatedSide& stated) {
    return fmt::format("line {}", line_of(tokens.token_from(stated.first)));
  };
  const std::optional<StatedSide> chosen = sides_->choose(tokens[first].first, tokens[last - 1].last);
  if (chosen && chosen->side >= 1 && chosen->side <= kMaxSide)
    return {chosen->side, depth() > 0 ? "its string" : line(*chosen)};
  std::string named;
  for (const StatedSide& stated : sides_->candidates(tokens[first].first))
    named += fmt::format("{}{} ({})", named.empty() ? "which could be " : " or ", stated.side, line(stated));
  throw InputError(
      fmt::format("{} need the board's side, {}: write \"N = side\" on the line before them, or give --side",
                  what, chosen || named.empty() ? fmt::format("from 1 to {}", kMaxSide) : named));
}

// A short text can name many large boards.
void Findings::make_room(int rows, int columns) {
  if (outer_ != nullptr) return outer_->make_room(rows, columns);
  cells_ += int64_t{rows} * columns + 1024;
  if (cells_ > int64_t{1} << 28) throw TooMuchError("the input holds too many boards: split it");
}

void Findings::add_matrix(Matrix rows, std::vector<size_t> places) {
  if (rows.size() > kMaxSide)
    return refuse(places[0],
                  fmt::format("the board has {} rows, past the limit of {}", rows.size(), kMaxSide));
  make_room(static_cast<int>(rows.size()), static_cast<int>(rows[0].size()));
  matrices_.push_back({std::move(places), std::move(rows)});
}

void Findings::refuse(size_t place, std::string reason) {
  make_room(0);
  unread.push_back({line_of(place), std::move(reason)});
}

void Findings::attempt(size_t place, const std::function<void()>& read) {
  try {
    read();
  } catch (const TooMuchError&) {
    throw;
  } catch (const InputError& error) {
    refuse(place, error.what());
    unread.back().newer_format = dynamic_cast<const NewerFormatError*>(&error) != nullptr;
  }
}

// Black comes first, unless the words before them say otherwise.
void Findings::pair_armies(const Drawn& first, const Drawn& second) {
  const auto leans_black = [&](const Drawn& square) {
    const size_t place = tokens[square.places[0]].first;
    const size_t reach = std::min<size_t>(place, 200);
    const std::string before = lower_case(tokens.text().substr(place - reach, reach));
    return before.rfind("black") + 1 <=> before.rfind("white") + 1;
  };
  const bool white_first = std::is_lt(leans_black(first)) && std::is_gt(leans_black(second));
  Placement queens(static_cast<int>(first.rows.size()));
  for (int r = 0; r < queens.n; ++r) {
    for (int c = 0; c < queens.n; ++c) {
      const bool in_first = first.rows[r][c] == U'1';
      const bool in_second = second.rows[r][c] == U'1';
      if (in_first && in_second)
        return refuse(
            first.places[0],
            fmt::format("this matrix and the next, read as the two armies, both have a queen at ({}, {})", r,
                        c));
      if (in_first || in_second) queens.at(r, c) = in_first != white_first ? Queen::kBlack : Queen::kWhite;
    }
  }
  boards.push_back({line_of(first.places[0]), std::move(queens)});
}

// A square that a stray line has cut must not pass for a rectangle or two.
void Findings::refuse_split_squares() {
  const auto rectangle = [&](size_t i) -> std::optional<Board> {
    const Position* const drawn = i < boards.size() ? std::get_if<Position>(&boards[i].board) : nullptr;
    return drawn != nullptr && drawn->board.rows < drawn->board.columns ? std::optional(drawn->board)
                                                                        : std::nullopt;
  };
  std::vector<FoundBoard> kept;
  for (size_t i = 0; i < boards.size(); ++i) {
    const std::optional<Board> top = rectangle(i);
    const std::optional<Board> next = rectangle(i + 1);
    const int missing =
        top && next && top->columns == next->columns ? top->columns - top->rows - next->rows : -1;
    if (missing != 1 && (missing != 0 || top->rows == next->rows)) {
      kept.push_back(std::move(boards[i]));
      continue;
    }
    unread.push_back({boards[i].line,
                      fmt::format("these rows and those from line {} look like one square board, cut in two",
                                  boards[i + 1].line)});
    ++i;
  }
  boards = std::move(kept);
}

void Findings::finish() {
  std::ranges::stable_sort(matrices_, {}, [](const Drawn& square) { return square.places[0]; });
  for (auto first = matrices_.begin(); first != matrices_.end();) {
    const auto last = std::find_if(first, matrices_.end(), [&](const Drawn& next) {
      return next.rows.size() != first->rows.size() || !is_one_army(next.rows);
    });
    const ptrdiff_t armies = last - first;
    if (armies > 1 && armies % 2 == 1) {
      refuse(first->places[0],
             fmt::format("{} matrices of 0 and 1 start here, but a board takes two", armies));
    } else if (armies > 1) {
      for (auto one = first; one != last; one += 2) pair_armies(one[0], one[1]);
    } else if (auto read = drawn_position(first->rows);
               const Fault* const fault = std::get_if<Fault>(&read)) {
      refuse(first->places[fault->row % first->places.size()], fault->reason);
    } else {
      boards.push_back({line_of(first->places[0]), std::get<Position>(std::move(read))});
    }
    first += std::max<ptrdiff_t>(armies, 1);
  }
  std::ranges::stable_sort(boards, {}, &FoundBoard::line);
  refuse_split_squares();
}

}  // namespace peaceable::reading
