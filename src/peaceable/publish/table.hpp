// Record tables: boards beside what is published, in each format.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "peaceable/board/certificate.hpp"
#include "peaceable/publish/known.hpp"
#include "peaceable/publish/published.hpp"

namespace peaceable {

struct TableRow {
  Board board;
  Armies armies;  // the first two
  std::optional<Published> published;
  std::optional<UpperBound> upper_bound;
  std::string how;                     // from a file, so not to be trusted
  std::optional<int> claimed_bound{};  // by a proof's record that has not been replayed
  std::optional<Known> known{};
  ArmySizes sizes = {armies.black, armies.white};

  int value() const { return smallest(sizes); }
  // "proved optimal", "claimed optimal", "beats published", "matches", "below" or "none published"
  std::string status() const;
  bool is_proved() const { return upper_bound && value() == upper_bound->value; }
  bool is_new_record() const { return peaceable::is_new_record(board, value()); }
  // "new record", "best known", "below best known" or "none known"
  std::string standing() const;
};

TableRow table_row(const Certificate& certificate);

inline const std::vector<std::string> kTableFormats = {"text", "markdown", "csv", "latex", "bfile", "json"};

struct TableStyle {
  std::vector<std::string> columns{};  // as a CSV names them; none is the format's own choice
  bool compact = false;                // LaTeX with several n to a row
  bool proved_only = false;
  bool with_unproved = false;  // a b-file that goes on past its proved terms
};

std::vector<std::string> table_column_names();

// Throws InputError for a style that the format cannot have.
void require_style(const std::string& format, const TableStyle& style);

// Rows must be in order of board.
std::string styled_table(const std::vector<TableRow>& rows, const std::string& format,
                         const TableStyle& style);
std::string format_table(const std::vector<TableRow>& rows, const std::string& format);

// An OEIS b-file has one sequence and no gaps. Each term is the better of its row's value and the best known.
// OEIS takes every term for true, so it ends before the first that is not proved, unless asked.
std::string format_bfile(const std::vector<TableRow>& rows, bool with_unproved = false);

}  // namespace peaceable
