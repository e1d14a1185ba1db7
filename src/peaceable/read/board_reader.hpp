// Reads boards in any notation (docs/notations.md).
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
  std::optional<Placement> drawing;         // if it was drawn, or is judged on another board than it states
  std::optional<Position> general_drawing;  // the same, on a general board
  std::optional<Certificate> certificate;   // otherwise
  std::optional<std::string> miscount;      // if it states counts that it does not have
  std::optional<Attack> torus_attack;       // why a drawing passed on the grid only
  std::string side_source;                  // "line 3" or "--side", where the notation does not show the side

  bool passes() const { return verdict.peaceful() && !miscount; }
  Placement queens() const;  // not of a general board
  Position position() const;
  // Checks the same queens again, on another surface, or with more armies.
  ReadBoard judged_on(BoardKind kind) const;
  // A drawing's certificate may hold more queens than were drawn. Throws CheckError unless it passes.
  Certificate certify() const;
};

struct ReadOptions {
  // With none, a drawing is a torus board if it is peaceful there, and else a grid board.
  std::optional<BoardKind> kind{};
  // For coordinates and line sets: the side, whatever the text says, and whether they count from 0
  // or 1.
  std::optional<int> side{};
  std::optional<int> numbering{};
  std::optional<int> armies{};  // for a drawing in which the last have no queens
};

// Checks queens as they are drawn, with whatever surface they name. Throws InputError if they do not fit the
// options.
ReadBoard judge_drawing(Position drawn, const ReadOptions& options);

struct Remark {
  int line;
  std::string text;
  bool newer_format = false;

  // Such as "line 3: the board is empty". The label stands before the text.
  std::string with_line(std::string_view label = "") const;
};

// Each part is in the order of the text. Past twenty remarks of a kind, a last one counts the rest.
struct Reading {
  std::vector<ReadBoard> boards;
  std::vector<Remark> unread;    // what looks like a board, and why it is not among them
  std::vector<Remark> warnings;  // about boards that are
};

// Throws InputError if the input is no text, is past a limit, or has nothing like a board.
Reading read_all(std::string_view bytes, const ReadOptions& options = {});

// Throws InputError for the first, if there is one.
void require_all_read(const std::vector<Remark>& unread);

// The boards, of which there is at least one. It also throws InputError if anything was left unread.
std::vector<ReadBoard> read_boards(std::string_view bytes, std::optional<BoardKind> kind = std::nullopt);

}  // namespace peaceable
