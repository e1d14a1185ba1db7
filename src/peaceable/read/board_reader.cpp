#include "peaceable/read/board_reader.hpp"

#include <fmt/format.h>

#include "peaceable/board/geometry.hpp"
#include "peaceable/read/notations.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

ReadBoard judge_drawing(int line, Placement placement, std::optional<Kind> kind) {
  if (kind && is_pattern(*kind))
    throw InputError(fmt::format("line {}: this is a board of queens, not a stripe pattern", line));
  ReadBoard read;
  read.line = line;
  read.board = {kind.value_or(Kind::kTorus), placement.n};
  read.verdict = check(placement, read.board.kind);
  if (!kind && read.verdict.attack) {
    read.torus_attack = read.verdict.attack;
    read.board.kind = Kind::kGrid;
    read.verdict = check(placement, Kind::kGrid);
  }
  read.drawing = std::move(placement);
  return read;
}

ReadBoard judge_certificate(int line, Certificate certificate, std::optional<Kind> kind) {
  if (kind && kind != certificate.board().kind)
    return judge_drawing(line, queens_of(certificate.colouring()), kind);
  ReadBoard read;
  read.line = line;
  read.board = certificate.board();
  read.verdict.armies = certificate.armies();
  read.certificate = std::move(certificate);
  return read;
}

std::vector<ReadBoard> judge_all(Scan& scan) {
  const std::optional<Kind> kind = scan.options().kind;
  std::vector<ReadBoard> boards;
  for (auto& [line, certificate, miscount] : scan.certificates)
    boards.emplace_back(judge_certificate(line, std::move(certificate), kind)).miscount = miscount;
  for (auto& [line, colouring] : scan.line_sets)
    boards.push_back(
        judge_certificate(line, Certificate(std::move(colouring), R"({"method": "line sets"})"), kind));
  for (auto& [line, placement] : scan.drawings)
    boards.push_back(judge_drawing(line, std::move(placement), kind));
  for (ReadBoard& read : boards) {
    if (scan.side_sources.contains(read.line)) read.side_source = scan.side_sources[read.line];
  }
  std::ranges::stable_sort(boards, {}, &ReadBoard::line);
  return boards;
}

}  // namespace

std::string Remark::with_line(std::string_view label) const {
  return fmt::format("line {}: {}{}", line, label, text);
}

Placement ReadBoard::queens() const {
  return drawing ? *drawing : queens_of(certificate.value().colouring());
}

ReadBoard ReadBoard::judged_on(Kind kind) const {
  if (kind == board.kind) return *this;
  ReadBoard again = judge_drawing(line, queens(), kind);
  again.miscount = miscount;
  again.side_source = side_source;
  return again;
}

Certificate ReadBoard::certify() const {
  if (verdict.attack) {
    throw CheckError(fmt::format("line {}: not peaceful on the {}: {}", line, kind_name(board.kind),
                                 describe(*verdict.attack)));
  }
  if (miscount) throw CheckError(fmt::format("line {}: {}", line, *miscount));
  if (certificate) return *certificate;
  return Certificate(colouring_around(drawing.value(), board.kind), R"({"method": "drawing"})");
}

void scan_pictures(Scan& scan) {
  for (const auto reader :
       {scan_markup_tables, scan_nested_lists, take_drawings_labels, scan_number_rows, scan_drawings,
        scan_one_line_boards, name_broken_drawings, name_lookalikes, name_queen_lines})
    reader(scan);
  if (scan.found_nothing() && !scan.is_quoted()) scan_single_cell(scan);
  scan.finish();
}

void scan_everything(Scan& scan) {
  for (const auto reader :
       {scan_certificates, scan_strings, scan_line_sets, scan_coordinates, scan_facts, scan_pictures})
    reader(scan);
}

Reading read_all(std::string_view bytes, const ReadOptions& options) {
  Scan scan(decode_text(bytes), options);
  scan_everything(scan);
  if (scan.found_nothing())
    throw InputError("no board found: expected a certificate, a drawing, a matrix, coordinates or line sets");
  const bool was_coloured =
      bytes.find("\x1b[") != std::string_view::npos || bytes.find("\\u001b[") != std::string_view::npos;
  std::vector<ReadBoard> boards;
  for (ReadBoard& read : judge_all(scan)) {
    const auto [black, white] = read.verdict.armies;
    if (was_coloured && read.drawing && (black == 0) != (white == 0)) {
      scan.refuse(scan.place_of(scan.lines()[read.line - 1]),
                  "without its colour codes this board has one army: draw the queens as B and W");
      continue;
    }
    if (black == 0 || white == 0)
      scan.warnings.push_back(
          {read.line, black == white ? "the board is empty"
                                     : fmt::format("the {} army is empty", black == 0 ? "black" : "white")});
    boards.push_back(std::move(read));
  }
  scan.shorten_remarks();
  return {std::move(boards), std::move(scan.unread), std::move(scan.warnings)};
}

void require_all_read(const std::vector<Remark>& unread) {
  if (unread.empty()) return;
  const std::string message = unread[0].with_line();
  if (unread[0].newer_format) throw NewerFormatError(message);
  throw InputError(message);
}

std::vector<ReadBoard> read_boards(std::string_view bytes, std::optional<Kind> kind) {
  Reading reading = read_all(bytes, {kind});
  require_all_read(reading.unread);
  return std::move(reading.boards);
}

}  // namespace peaceable
