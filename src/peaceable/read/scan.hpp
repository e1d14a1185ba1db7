// A text on its way through the readers. Each takes what it recognises, so that no later one sees it, and
// leaves a board in its place or the reason why it could not.
#pragma once

#include <functional>
#include <map>

#include "peaceable/read/board_reader.hpp"
#include "peaceable/read/drawing_reader.hpp"
#include "peaceable/read/line_set_reader.hpp"
#include "peaceable/read/sides.hpp"
#include "peaceable/read/symbols.hpp"
#include "peaceable/read/text_rows.hpp"

namespace peaceable {

struct StatedCertificate {
  int line;
  Certificate certificate;
  std::optional<std::string> miscount;
};

class Scan {
 public:
  Scan(std::string text, const ReadOptions& options, Scan* outer = nullptr);
  Scan(const Scan&) = delete;
  Scan& operator=(const Scan&) = delete;

  const ReadOptions& options() const { return options_; }
  std::string_view text() const { return text_; }
  const std::vector<std::string_view>& lines() const { return lines_; }
  // The lines as rows of drawings. One is read again only if something was taken from it.
  std::vector<TextRow>& rows();
  size_t place_of(std::string_view part) const { return part.data() - text_.data(); }
  int line_at(size_t place) const;  // from 1
  // Overwrites it with spaces.
  void take(size_t first, size_t last);
  void take(std::string_view part) { take(place_of(part), place_of(part) + part.size()); }

  // What is left on these lines belongs to a board that has been read, so it is no sign of another.
  void spend_lines(size_t first, size_t last);
  bool is_spent(size_t line_index) const { return spent_[line_index]; }

  // The side of a board that is given by numbers: the option, or else what the text clearly means. Throws
  // InputError, whose message begins with `what`, if there is none.
  int side_of(size_t first, size_t last, std::string_view what);
  // Reads a text that stands quoted at this place. Returns whether it held anything like a board.
  bool read_inner(size_t place, std::string_view text);

  // `row_places` are for messages, if each row has a line.
  void add_grid(size_t place, Grid grid, std::vector<size_t> row_places = {});
  // Counts a board towards the limit on a text's cells.
  void make_room(int n);
  void refuse(size_t place, std::string reason);
  void warn(size_t place, std::string remark);
  // Runs `read`, and makes its InputError a refusal.
  void attempt(size_t place, const std::function<void()>& read);

  bool is_quoted() const { return outer_ != nullptr; }
  bool found_nothing() const {
    return certificates.empty() && line_sets.empty() && drawings.empty() && grids_.empty() && unread.empty();
  }
  // Turns the grids into drawings, and puts everything in the order of the text.
  void finish();
  void shorten_remarks();

  std::vector<StatedCertificate> certificates;
  std::vector<LineSets> line_sets;
  std::vector<Drawing> drawings;
  std::vector<Remark> unread;
  std::vector<Remark> warnings;
  std::map<int, std::string> side_sources;  // by a board's line

 private:
  struct PlacedGrid {
    size_t place;
    Grid grid;
    Queen label;  // the army that is named last before it
    std::vector<size_t> row_places;
  };

  void draw(const PlacedGrid& placed);
  void pair_armies(const PlacedGrid& first, const PlacedGrid& second);

  std::string text_;
  ReadOptions options_;
  Scan* outer_;
  std::vector<std::string_view> lines_;
  std::vector<TextRow> rows_;
  std::vector<bool> changed_;  // by line, since its row was read
  bool is_changed_ = true;
  std::vector<bool> spent_;
  std::optional<Sides> sides_;
  std::vector<PlacedGrid> grids_;
  int64_t cells_ = 0;
};

}  // namespace peaceable
