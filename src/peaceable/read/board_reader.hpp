// Reads boards in any notation: certificates, drawings and line sets.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "peaceable/board/certificate.hpp"
#include "peaceable/board/checker.hpp"

namespace peaceable {

// A board as read, and what the checker made of it.
struct ReadBoard {
  int line = 1;
  Board board;
  Verdict verdict;
  std::optional<Placement> drawing;        // if it was drawn, or is judged on another board than it states
  std::optional<Certificate> certificate;  // otherwise
  std::optional<std::string> miscount;     // if it states counts that it does not have
  std::optional<Attack> torus_attack;      // why a drawing passed on the grid only

  bool passes() const { return verdict.peaceful() && !miscount; }
  Placement queens() const;
  // The same queens, on a grid or torus.
  ReadBoard judged_on(Kind kind) const;
  // A drawing's certificate may hold more queens than were drawn. Throws CheckError unless it passes.
  Certificate certify() const;
};

// With no `kind`, a drawing is a torus board if it is peaceful there, and else a grid board.
// Returns at least one board, in the order of the text, or throws InputError.
std::vector<ReadBoard> read_boards(std::string_view bytes, std::optional<Kind> kind = std::nullopt);

}  // namespace peaceable
