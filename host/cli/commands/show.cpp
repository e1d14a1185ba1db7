#include <fmt/format.h>

#include "host/commands.hpp"
#include "host/commands/report.hpp"
#include "host/console.hpp"
#include "host/files.hpp"
#include "host/picture_file.hpp"
#include "peaceable/picture.hpp"
#include "peaceable/stripes.hpp"
#include "peaceable/symmetry.hpp"

namespace peaceable {
namespace {

void show(const ReadBoard& read, const Options& options) {
  const bool pattern = read.board.kind == Kind::kStripes;
  std::string title = headline(read.board, read.verdict.armies);
  if (pattern && options.out.empty()) return print(title + "\n" + pattern_text(read.certify().colouring()));

  // A pattern is pictured by the queens that it puts on a torus.
  constexpr int kPatternSide = 511;
  Placement queens =
      pattern ? queens_of(lay_stripes(read.certify().colouring(), kPatternSide, {})) : read.queens();
  if (options.regular && !pattern) {
    if (read.board.kind != Kind::kTorus)
      throw InputError("--regular needs a torus board, not " + board_name(read.board));
    const int unit = most_regular_unit(queens);
    queens = multiply(queens, unit);
    const Verdict verdict = check(queens, Kind::kTorus);
    if (verdict.armies != read.verdict.armies || !verdict.peaceful()) {
      throw CheckError("multiplying changed the board's counts");
    }
    title += fmt::format(", multiplied by {}", unit);
  }
  if (options.out.empty()) return print(title + "\n\n" + draw_text(queens));
  write_output(options.out, picture_file(queens, std::filesystem::path(options.out).extension().string()));
  note(title);
}

}  // namespace

int show_command(const Options& options) {
  const std::string& path = options.paths.at(0);
  std::vector<ReadBoard> boards = read_board_file(path, options.board);
  if (options.index) {
    if (*options.index > std::ssize(boards))
      throw InputError(fmt::format("{} holds only {} boards", path, boards.size()));
    boards = {ReadBoard(boards[*options.index - 1])};
  }
  if (!options.out.empty() && boards.size() > 1) {
    throw InputError(fmt::format("{} holds {} boards: choose one with --index", path, boards.size()));
  }
  int status = kDone;
  for (const ReadBoard& read : boards) {
    if (&read != boards.data()) print("\n");
    if (read.passes()) {
      show(read, options);
      continue;
    }
    warn(fmt::format(
        "{}:{}: {}", path, read.line,
        read.miscount ? *read.miscount : "not peaceful: " + describe(read.verdict.attack.value())));
    status = kCheckFailed;
  }
  return status;
}

}  // namespace peaceable
