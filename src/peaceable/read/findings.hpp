// What has been found in a text: boards, and things like boards that are not read. Places are tokens.
#pragma once

#include <functional>

#include "peaceable/read/board_reader.hpp"
#include "peaceable/read/sides.hpp"
#include "peaceable/read/symbols.hpp"

namespace peaceable::reading {

struct FoundBoard {
  int line;
  std::variant<Placement, Position, Certificate> board;
  std::optional<std::string> miscount{};
  std::string side_source{};
};

class Findings {
 public:
  // `outer` is the text in which this one is quoted.
  Findings(std::string text, const ReadOptions& chosen, Findings* outer = nullptr);

  // Tokens that belong to a board, read or named, can belong to no other.
  void claim(size_t first, size_t last);
  bool is_claimed(size_t token) const { return claimed_[token]; }
  bool is_line_free(size_t line) const { return !claimed_lines_[line]; }

  // The side of a board that is given by numbers, and where it comes from: the option, or else what the text
  // clearly means. Throws InputError, whose message begins with `what`, if there is none.
  std::pair<int, std::string> side_of(size_t first, size_t last, std::string_view what);

  // Counts a board towards the limit on a text's cells.
  void make_room(int rows, int columns);
  void make_room(int n) { make_room(n, n); }
  // `places` has one for each row, or one for all.
  void add_matrix(Matrix rows, std::vector<size_t> places);
  void refuse(size_t place, std::string reason);
  void warn(size_t place, std::string remark) { warnings.push_back({line_of(place), std::move(remark)}); }
  // Runs `read`, and makes its InputError a refusal.
  void attempt(size_t place, const std::function<void()>& read);
  // Turns the matrices into boards.
  void finish();

  int line_of(size_t place) const { return static_cast<int>(tokens.line_of(place)) + 1; }
  int depth() const { return outer_ == nullptr ? 0 : outer_->depth() + 1; }
  bool is_empty() const { return boards.empty() && matrices_.empty() && unread.empty(); }

  const Tokens tokens;
  const ReadOptions options;
  std::vector<FoundBoard> boards;
  std::vector<Remark> unread;
  std::vector<Remark> warnings;

 private:
  struct Drawn {
    std::vector<size_t> places;
    Matrix rows;
  };

  void refuse_split_squares();
  void pair_armies(const Drawn& first, const Drawn& second);

  Findings* outer_;
  std::vector<bool> claimed_;
  std::vector<bool> claimed_lines_;
  std::optional<Sides> sides_;
  std::vector<Drawn> matrices_;
  int64_t cells_ = 0;
};

}  // namespace peaceable::reading
