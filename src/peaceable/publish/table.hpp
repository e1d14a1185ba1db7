// Record tables: boards beside what is published, in each format.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "peaceable/board/certificate.hpp"
#include "peaceable/publish/published.hpp"

namespace peaceable {

struct TableRow {
  Board board;
  Armies armies;
  std::optional<Published> published;
  std::optional<UpperBound> upper_bound;
  std::string how;                     // from a file, so not to be trusted
  std::optional<int> claimed_bound{};  // by a proof's record that has not been replayed

  int value() const { return armies.value(); }
  // "proved optimal", "claimed optimal", "beats published", "matches", "below" or "none published"
  std::string status() const;
};

TableRow table_row(const Certificate& certificate);

inline const std::vector<std::string> kTableFormats = {"text", "markdown", "csv", "latex", "bfile", "json"};

// Rows must be in order of board.
std::string format_table(const std::vector<TableRow>& rows, const std::string& format);

// An OEIS b-file has one sequence and no gaps, so missing terms come from the literature or a construction.
std::string format_bfile(const std::vector<TableRow>& rows);

// Density against n, as SVG.
std::string plot_density(const std::vector<TableRow>& rows);

}  // namespace peaceable
