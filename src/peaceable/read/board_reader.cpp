#include "peaceable/read/board_reader.hpp"

#include <fmt/format.h>

#include "peaceable/board/geometry.hpp"
#include "peaceable/board/given_lines.hpp"
#include "peaceable/read/shapes.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

ReadBoard judge_on(BoardKind kind, Position drawn) {
  ReadBoard read;
  read.board = kind.surface == Surface::kLines ? given_board(kind) : Board(kind, drawn.board.size());
  if (read.board.cells() != drawn.board.cells())
    throw InputError(
        fmt::format("it has {} cells, but the lines have {}", drawn.board.cells(), read.board.cells()));
  drawn.board = read.board;
  if (read.board.is_general()) {
    read.verdict = check(read.general_drawing.emplace(std::move(drawn)));
  } else {
    read.verdict = check(read.drawing.emplace(placement_of(drawn)), read.board.kind());
  }
  return read;
}

ReadBoard judge_certificate(Certificate certificate, const ReadOptions& options) {
  const Board board = certificate.board();
  const BoardKind kind =
      options.kind.value_or(board.kind()).with_armies(options.armies.value_or(board.armies));
  if (Board(kind, board.size()) != board) {
    ReadOptions elsewhere = options;
    elsewhere.kind = kind;
    return judge_drawing(position_of(certificate.colouring()), elsewhere);
  }
  ReadBoard read;
  read.board = board;
  read.verdict = {certificate.armies(), std::nullopt, certificate.sizes()};
  read.certificate = std::move(certificate);
  return read;
}

ReadBoard judge(reading::FoundBoard found, const ReadOptions& options) {
  if (const Placement* const square = std::get_if<Placement>(&found.board))
    found.board = position_of(*square, Surface::kGrid);
  ReadBoard read;
  try {
    Position* const drawn = std::get_if<Position>(&found.board);
    read = drawn != nullptr ? judge_drawing(std::move(*drawn), options)
                            : judge_certificate(std::get<Certificate>(std::move(found.board)), options);
  } catch (const InputError& error) {
    throw InputError(fmt::format("line {}: {}", found.line, error.what()));
  }
  read.line = found.line;
  read.miscount = std::move(found.miscount);
  read.side_source = std::move(found.side_source);
  return read;
}

void add_warnings(const ReadBoard& read, const ReadOptions& options, std::vector<Remark>& warnings) {
  const Board board = read.board;
  if (read.general_drawing && !options.kind && std::abs(board.rows - board.columns) == 1)
    warnings.push_back({read.line, fmt::format("this has {} rows of {} cells, so it is read as a rectangle",
                                               board.rows, board.columns)});
  const ArmySizes& sizes = read.verdict.sizes;
  const auto empty = static_cast<int>(std::ranges::find(sizes, 0) - sizes.begin());
  if (empty == board.armies) return;
  warnings.push_back({read.line, std::ranges::max(sizes) == 0 ? "the board is empty"
                                 : board.armies > 2
                                     ? fmt::format("army {} is empty", letter_of(empty + 1))
                                     : fmt::format("the {} army is empty", empty == 0 ? "black" : "white")});
}

// Past so many, the rest are only counted.
std::vector<Remark> shortened(std::vector<Remark> remarks, const char* what) {
  constexpr size_t kMostListed = 20;
  std::ranges::stable_sort(remarks, {}, &Remark::line);
  if (remarks.size() > kMostListed + 1)
    remarks[kMostListed].text = fmt::format("{} more {}, from here on", remarks.size() - kMostListed, what);
  remarks.resize(std::min(remarks.size(), kMostListed + 1));
  return remarks;
}

}  // namespace

std::string Remark::with_line(std::string_view label) const {
  return fmt::format("line {}: {}{}", line, label, text);
}

Placement ReadBoard::queens() const {
  return drawing ? *drawing : queens_of(certificate.value().colouring());
}

Position ReadBoard::position() const {
  if (general_drawing) return *general_drawing;
  return drawing ? position_of(*drawing, board.kind()) : position_of(certificate.value().colouring());
}

ReadBoard judge_drawing(Position drawn, const ReadOptions& options) {
  const std::optional<BoardKind> kind = options.kind;
  if (kind && kind->is_pattern()) throw InputError("this is a board of queens, not a stripe pattern");
  if (drawn.board.surface == Surface::kLines && kind && kind->surface != Surface::kLines)
    throw InputError(fmt::format("this has lines of its own, so it is no board on the {}", kind_name(*kind)));
  const int armies = options.armies.value_or(std::max(drawn.board.armies, kind.value_or(BoardKind()).armies));
  if (armies < drawn.board.armies)
    throw InputError(fmt::format("this has {} armies, not {}", drawn.board.armies, armies));
  ReadBoard read = judge_on(kind.value_or(Surface::kTorus).with_armies(armies), drawn);
  if (kind || !read.verdict.attack) return read;
  ReadBoard on_grid = judge_on(BoardKind(Surface::kGrid).with_armies(armies), std::move(drawn));
  on_grid.torus_attack = read.verdict.attack;
  return on_grid;
}

ReadBoard ReadBoard::judged_on(BoardKind kind) const {
  if (kind == board.kind()) return *this;
  ReadBoard again = judge_drawing(position(), {kind});
  again.line = line;
  again.miscount = miscount;
  again.side_source = side_source;
  return again;
}

Certificate ReadBoard::certify() const {
  if (verdict.attack) {
    throw CheckError(fmt::format("line {}: not peaceful on the {}: {}", line, kind_name(board.kind()),
                                 describe(*verdict.attack)));
  }
  if (miscount) throw CheckError(fmt::format("line {}: {}", line, *miscount));
  if (certificate) return *certificate;
  return Certificate(
      general_drawing ? Colouring(*general_drawing) : colouring_around(drawing.value(), board.kind()),
      R"({"method": "drawing"})");
}

void reading::read_text(Findings& found) {
  const std::array shapes = {json_shape(found), line_sets_shape(found), squares_shape(found),
                             table_shape(found)};
  for (size_t token = 0; token < found.tokens.size();) {
    size_t next = 0;
    for (const auto& shape : shapes) next = next > 0 ? next : shape->read_at(token);
    token = std::max(token + 1, next);
  }
  for (const auto& shape : shapes) shape->close();
  read_lettered(found);
  read_drawings(found);
  name_leftovers(found);
  found.finish();
}

Reading read_all(std::string_view bytes, const ReadOptions& options) {
  reading::Findings found(decode_text(bytes), options);
  reading::read_text(found);
  if (found.is_empty())
    throw InputError("no board found: expected a certificate, a drawing, a matrix, coordinates or line sets");
  const bool was_coloured = bytes.find("\x1b[") != bytes.npos || bytes.find("\\u001b[") != bytes.npos;
  std::vector<ReadBoard> boards;
  for (reading::FoundBoard& board : found.boards) {
    ReadBoard read = judge(std::move(board), options);
    const auto [black, white] = read.verdict.armies;
    if (was_coloured && !read.certificate && (black == 0) != (white == 0)) {
      found.unread.push_back(
          {read.line, "without its colour codes this board has one army: draw the queens as B and W"});
      continue;
    }
    add_warnings(read, options, found.warnings);
    boards.push_back(std::move(read));
  }
  return {std::move(boards), shortened(std::move(found.unread), "things that look like boards"),
          shortened(std::move(found.warnings), "warnings")};
}

void require_all_read(const std::vector<Remark>& unread) {
  if (unread.empty()) return;
  const std::string message = unread[0].with_line();
  if (unread[0].newer_format) throw NewerFormatError(message);
  throw InputError(message);
}

std::vector<ReadBoard> read_boards(std::string_view bytes, std::optional<BoardKind> kind) {
  Reading reading = read_all(bytes, {kind});
  require_all_read(reading.unread);
  return std::move(reading.boards);
}

}  // namespace peaceable
