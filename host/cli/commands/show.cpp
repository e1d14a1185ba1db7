#include <fmt/format.h>

#include "host/cli/board_report.hpp"
#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/reading.hpp"
#include "host/cli/records_folder.hpp"
#include "host/engine/store/known_boards.hpp"
#include "peaceable/board/symmetry.hpp"
#include "peaceable/publish/picture.hpp"
#include "peaceable/publish/picture_file.hpp"

namespace peaceable {
namespace {

struct ShowOptions {
  std::string path;
  std::string out;
  std::optional<int> index;
  bool regular = false;
  ReadOptions reading;
};

void show(const ReadBoard& read, const ShowOptions& options) {
  const bool pattern = read.board.is_pattern();
  std::string title = headline(read.board, read.verdict.armies) + side_note(read);
  if (pattern && options.out.empty()) return print(title + "\n" + pattern_text(read.certify().colouring()));

  Placement queens = pattern ? picture_of(read.certify()) : read.queens();
  if (options.regular && !pattern) {
    if (read.board.surface != Surface::kTorus)
      throw InputError("--regular needs a torus board, not " + board_name(read.board));
    const int unit = most_regular_unit(queens);
    queens = multiply(queens, unit);
    const Verdict verdict = check(queens, Surface::kTorus);
    if (verdict.armies != read.verdict.armies || !verdict.peaceful()) {
      throw CheckError("multiplying changed the board's counts");
    }
    title += fmt::format(", multiplied by {}", unit);
  }
  if (options.out.empty()) return print(title + "\n\n" + draw_text(queens));
  write_output(options.out, picture_file(queens, std::filesystem::path(options.out).extension().string()));
  note(title);
}

int run_show(const ShowOptions& options) {
  const std::string& path = options.path;
  int status = kDone;
  const bool is_size =
      path.find_first_not_of("0123456789") == std::string::npos && !std::filesystem::exists(path);
  std::vector<ReadBoard> boards =
      is_size ? read_boards(certificate_text(best_known_board(
                    installed_records(), {options.reading.kind.value_or(Surface::kTorus), parse_size(path)})))
              : read_and_report(path, options.reading, status).boards;
  if (options.index) {
    if (*options.index > std::ssize(boards))
      throw InputError(fmt::format("{} holds only {} boards", path, boards.size()));
    boards = {ReadBoard(boards[*options.index - 1])};
  }
  if (!options.out.empty() && boards.size() > 1) {
    throw InputError(fmt::format("{} holds {} boards: choose one with --index", path, boards.size()));
  }
  for (const ReadBoard& read : boards) {
    if (&read != boards.data()) print("\n");
    if (read.passes()) {
      show(read, options);
      continue;
    }
    warn(fmt::format(
        "{}:{}: {}", path, read.line,
        read.miscount ? *read.miscount : "not peaceful: " + describe(read.verdict.attack.value())));
    status = std::max<int>(status, kCheckFailed);
  }
  return status;
}

}  // namespace

Command show_command() {
  Command command("show", "Draw a board",
                  {"results/torus-017.json", "21 --board grid", "127 --regular --out board.png"});
  ShowOptions& options = command.runs(run_show);
  command
      .source("FILE", "", options.path,
              "A file of boards, - for standard input, or a side for the best known board")
      .required();
  command.text("--out", "FILE", options.out, "Write .svg, .png, .tex or .txt");
  command.number("--index", options.index, 1, INT_MAX, "Which board of the file, from 1");
  command.flag("--regular", options.regular,
               "First multiply a torus board by the unit that makes it look most regular");
  command.reading(options.reading);
  return command;
}

}  // namespace peaceable
