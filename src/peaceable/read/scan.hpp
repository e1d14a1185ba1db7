// A text on its way through the readers. Each takes what it recognises, so that no later one sees it, and
// leaves a board in its place or the reason why it could not.
#pragma once

#include <functional>
#include <map>

#include "peaceable/read/board_reader.hpp"
#include "peaceable/read/drawing_reader.hpp"
#include "peaceable/read/line_set_reader.hpp"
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
  Scan(std::string text, const ReadOptions& options);

  const ReadOptions& options() const { return options_; }
  std::string_view text() const { return text_; }
  std::vector<std::string_view> lines() const;
  // The lines as rows of drawings. They are read again only if something was taken since the last call.
  std::vector<TextRow>& rows();
  size_t place_of(std::string_view part) const { return part.data() - text_.data(); }
  int line_at(size_t place) const;  // from 1
  // Overwrites it with spaces.
  void take(size_t first, size_t last);
  void take(std::string_view part) { take(place_of(part), place_of(part) + part.size()); }

  // The side of a board that is given by numbers: the last "N = side" before it, or else the option, or else
  // the text's only one. Throws InputError, whose message begins with `what`, if there is none.
  int side_at(size_t place, std::string_view what) const;

  // `row_places` are for messages, if each row has a line.
  void add_grid(size_t place, Grid grid, std::vector<size_t> row_places = {});
  // Counts a board towards the limit on a text's cells.
  void make_room(int n);
  void refuse(size_t place, std::string reason);
  void warn(size_t place, std::string remark);
  // Runs `read`, and makes its InputError a refusal.
  void attempt(size_t place, const std::function<void()>& read);

  bool found_nothing() const {
    return certificates.empty() && line_sets.empty() && drawings.empty() && grids_.empty() && unread.empty();
  }
  // Turns the grids into drawings, and puts everything in the order of the text.
  void finish();

  std::vector<StatedCertificate> certificates;
  std::vector<LineSets> line_sets;
  std::vector<Drawing> drawings;
  std::vector<Remark> unread;
  std::vector<Remark> warnings;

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
  std::vector<size_t> line_starts_;
  std::vector<TextRow> rows_;
  bool rows_are_current_ = false;
  std::map<size_t, int> sides_;
  std::vector<PlacedGrid> grids_;
  int64_t cells_ = 0;
};

}  // namespace peaceable
