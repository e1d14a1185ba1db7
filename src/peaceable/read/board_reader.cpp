#include "peaceable/read/board_reader.hpp"

#include <fmt/format.h>

#include "peaceable/board/geometry.hpp"
#include "peaceable/read/shapes.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

ReadBoard judge_drawing(int line, Placement placement, std::optional<BoardKind> kind) {
  if (kind && kind->is_pattern())
    throw InputError(fmt::format("line {}: this is a board of queens, not a stripe pattern", line));
  ReadBoard read;
  read.line = line;
  read.board = {kind.value_or(Surface::kTorus), placement.n};
  read.verdict = check(placement, read.board.kind());
  if (!kind && read.verdict.attack) {
    read.torus_attack = read.verdict.attack;
    read.board.surface = Surface::kGrid;
    read.verdict = check(placement, Surface::kGrid);
  }
  read.drawing = std::move(placement);
  return read;
}

ReadBoard judge_certificate(int line, Certificate certificate, std::optional<BoardKind> kind) {
  if (kind && kind != certificate.board().kind())
    return judge_drawing(line, queens_of(certificate.colouring()), kind);
  ReadBoard read;
  read.line = line;
  read.board = certificate.board();
  read.verdict.armies = certificate.armies();
  read.certificate = std::move(certificate);
  return read;
}

ReadBoard judge(reading::FoundBoard found, std::optional<BoardKind> kind) {
  Placement* const drawn = std::get_if<Placement>(&found.board);
  ReadBoard read = drawn != nullptr
                       ? judge_drawing(found.line, std::move(*drawn), kind)
                       : judge_certificate(found.line, std::get<Certificate>(std::move(found.board)), kind);
  read.miscount = std::move(found.miscount);
  read.side_source = std::move(found.side_source);
  return read;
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

ReadBoard ReadBoard::judged_on(BoardKind kind) const {
  if (kind == board.kind()) return *this;
  ReadBoard again = judge_drawing(line, queens(), kind);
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
  return Certificate(colouring_around(drawing.value(), board.kind()), R"({"method": "drawing"})");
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
  std::ranges::stable_sort(found.boards, {}, &reading::FoundBoard::line);
  std::vector<ReadBoard> boards;
  for (reading::FoundBoard& board : found.boards) {
    ReadBoard read = judge(std::move(board), options.kind);
    const auto [black, white] = read.verdict.armies;
    if (was_coloured && read.drawing && (black == 0) != (white == 0)) {
      found.unread.push_back(
          {read.line, "without its colour codes this board has one army: draw the queens as B and W"});
      continue;
    }
    if (black == 0 || white == 0)
      found.warnings.push_back(
          {read.line, black == white ? "the board is empty"
                                     : fmt::format("the {} army is empty", black == 0 ? "black" : "white")});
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
