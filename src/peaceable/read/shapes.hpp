// The shapes that a board can have, and the rule for what is left (docs/notations.md).
//
// The text is walked once. A shape that has its own brackets or names is asked at each token. It returns the
// token after it, or 0. The lines that none has claimed are then cut into blocks, for drawings.
#pragma once

#include <memory>

#include "peaceable/read/findings.hpp"

namespace peaceable::reading {

class Shape {
 public:
  explicit Shape(Findings& findings) : found(findings), tokens(findings.tokens) {}
  virtual ~Shape() = default;

  virtual size_t read_at(size_t token) = 0;
  // Is called at the end of the text, for a shape whose parts may lie apart.
  virtual void close() {}

 protected:
  Findings& found;
  const Tokens& tokens;
};

std::unique_ptr<Shape> json_shape(Findings& found);       // a certificate, or a text in a string
std::unique_ptr<Shape> table_shape(Findings& found);      // a matrix in brackets or markup
std::unique_ptr<Shape> line_sets_shape(Findings& found);  // R = {0, 1, 4}
std::unique_ptr<Shape> squares_shape(Findings& found);    // black = [(0, 7), (1, 8)], or black(0,7)

void read_lettered(Findings& found);  // a drawing of the armies A, B, C and so on
void read_drawings(Findings& found);  // a matrix with a row on each line, or all on one
void name_leftovers(Findings& found);
void read_text(Findings& found);  // all of these

// Reads a square of known symbols, and names any other matrix that is shaped like a board. Returns whether it
// did either. `places` has a token for each row, or one for all.
bool offer_matrix(Findings& found, Matrix rows, std::vector<size_t> places);
// Reads equal rows of known symbols, with queens in letters, as a board that is not square. Returns whether
// it did.
bool offer_rectangle(Findings& found, const Matrix& rows, const std::vector<size_t>& places);
// Names the matrix as unread, and never reads it.
bool name_matrix(Findings& found, const Matrix& rows, const std::vector<size_t>& places);

std::optional<Queen> army_named(std::string_view word);

}  // namespace peaceable::reading
