#include "peaceable/read/board_reader.hpp"

#include <fmt/format.h>

#include "peaceable/board/geometry.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/read/drawing_reader.hpp"
#include "peaceable/read/line_set_reader.hpp"
#include "peaceable/read/text.hpp"

namespace peaceable {
namespace {

ReadBoard judge_drawing(int line, Placement placement, std::optional<Kind> kind) {
  if (kind == Kind::kStripes)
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

// A short text can name many large boards.
class Workload {
 public:
  void add(int n) {
    cells_ += int64_t{n} * n + 1024;
    if (cells_ > int64_t{1} << 28) throw InputError("the input holds too many boards: split it");
  }

 private:
  int64_t cells_ = 0;
};

// A matrix such as [[0, 1], [2, 0]] is a drawing, and "[info]" is a log line.
bool is_json(std::string_view text) {
  const size_t first = std::min(text.size(), text.find_first_not_of("[ \t\n"));
  return text.substr(first).starts_with('{') || std::count(text.begin(), text.begin() + first, '[') > 2;
}

// A certificate, a list of them, or several of either in a row.
std::vector<ReadBoard> read_certificates(std::string_view text, std::optional<Kind> kind) {
  std::vector<ReadBoard> boards;
  Workload workload;
  int line = 1;
  for (const std::string_view piece : split_json(text)) {
    Json json = parse_json(piece);
    if (!json.is_array()) json = Json::array({std::move(json)});
    const std::string_view lead = piece.substr(0, piece.find_first_of("[{"));
    for (const Json& item : json) {
      Certificate certificate = recount_certificate(item);
      workload.add(certificate.board().n);
      const std::optional<std::string> wrong = miscount(item, certificate);
      boards.push_back(judge_certificate(line + static_cast<int>(std::count(lead.begin(), lead.end(), '\n')),
                                         std::move(certificate), kind));
      boards.back().miscount = wrong;
    }
    line += static_cast<int>(std::count(piece.begin(), piece.end(), '\n'));
  }
  return boards;
}

// Certificates among other text, such as a log: from the first line that opens an object to the last brace.
std::vector<ReadBoard> take_certificates(std::string& text, std::optional<Kind> kind) {
  const size_t mark = text.find("\"skew_diagonals\"");
  if (mark == std::string::npos) return {};
  const size_t first = text.find("\n{");
  const size_t last = text.rfind('}');
  const auto line_of = [&](size_t place) {
    return std::count(text.begin(), text.begin() + static_cast<ptrdiff_t>(place), '\n');
  };
  if (first > mark || last == std::string::npos || last < mark) {
    throw InputError(fmt::format("line {}: a certificate must be whole, and start on a line of its own",
                                 line_of(mark) + 1));
  }
  const std::string json = std::string(line_of(first), '\n') + text.substr(first, last + 1 - first);
  for (size_t i = first; i <= last; ++i) text[i] = text[i] == '\n' ? '\n' : ' ';
  return read_certificates(json, kind);
}

std::vector<ReadBoard> read_notations(std::string text, std::optional<Kind> kind) {
  std::vector<ReadBoard> boards = take_certificates(text, kind);
  Workload workload;
  std::vector<LineSets> sets = take_line_sets(text, kind.value_or(Kind::kTorus));
  std::vector<Drawing> drawings = read_drawings(split_lines(text));
  for (const LineSets& set : sets) workload.add(set.colouring.board.n);
  for (const Drawing& drawing : drawings) workload.add(drawing.placement.n);
  boards.reserve(boards.size() + sets.size() + drawings.size());
  for (LineSets& set : sets) {
    boards.push_back(judge_certificate(
        set.line, Certificate(std::move(set.colouring), R"({"method": "line sets"})"), kind));
  }
  for (Drawing& drawing : drawings)
    boards.push_back(judge_drawing(drawing.line, std::move(drawing.placement), kind));
  std::stable_sort(boards.begin(), boards.end(),
                   [](const ReadBoard& a, const ReadBoard& b) { return a.line < b.line; });
  return boards;
}

}  // namespace

Placement ReadBoard::queens() const {
  return drawing ? *drawing : queens_of(certificate.value().colouring());
}

ReadBoard ReadBoard::judged_on(Kind kind) const {
  if (kind == board.kind) return *this;
  ReadBoard again = judge_drawing(line, queens(), kind);
  again.miscount = miscount;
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

std::vector<ReadBoard> read_boards(std::string_view bytes, std::optional<Kind> kind) {
  std::string text = decode_text(bytes);
  std::vector<ReadBoard> boards =
      is_json(text) ? read_certificates(text, kind) : read_notations(std::move(text), kind);
  if (boards.empty())
    throw InputError("no board found: expected a certificate, rows of B, W and '.', or line sets");
  return boards;
}

}  // namespace peaceable
