#include <fmt/format.h>

#include "host/cli/board_report.hpp"
#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/reading.hpp"
#include "host/cli/records_folder.hpp"
#include "host/engine/store/known_boards.hpp"
#include "host/engine/store/result_files.hpp"
#include "peaceable/board/symmetry.hpp"
#include "peaceable/publish/animation.hpp"
#include "peaceable/publish/picture.hpp"
#include "peaceable/publish/picture_file.hpp"
#include "peaceable/text/char_set.hpp"

namespace peaceable {
namespace {

struct ShowOptions {
  std::string path;
  std::string out;
  std::optional<int> index;
  std::optional<int> step;
  bool regular = false;
  bool symmetry = false;
  ReadingOptions reading;
};

void show(const ReadBoard& read, const ShowOptions& options) {
  const bool pattern = read.board.is_pattern();
  std::string title = headline(read.board, read.verdict.sizes) + side_note(read);
  if (pattern && options.symmetry)
    throw InputError("--symmetry needs a grid or a torus, not " + board_name(read.board));
  if (pattern && options.out.empty()) return print(title + "\n" + pattern_text(read.certify().colouring()));

  if (options.regular || options.symmetry)
    require_tuned(read.board, options.regular ? "--regular" : "--symmetry");
  Position position = pattern ? picture_of(read.certify()) : read.position();
  if (options.regular && !pattern) {
    if (read.board.surface != Surface::kTorus)
      throw InputError("--regular needs a torus board, not " + board_name(read.board));
    const int unit = most_regular_unit(read.queens());
    const Placement queens = multiply(read.queens(), unit);
    const Verdict verdict = check(queens, Surface::kTorus);
    if (verdict.armies != read.verdict.armies || !verdict.peaceful()) {
      throw CheckError("multiplying changed the board's counts");
    }
    position = position_of(queens, Surface::kTorus);
    title += fmt::format(", multiplied by {}", unit);
  }
  const std::string symmetry =
      options.symmetry
          ? symmetry_text(symmetry_group(placement_of(position), read.board.kind()), read.board, "")
          : "";
  if (options.out.empty()) return print(title + "\n" + symmetry + "\n" + draw_text(position));
  write_output(options.out, picture_file(position, std::filesystem::path(options.out).extension().string()));
  note(title);
  print(symmetry);
}

// A format that holds only one picture gets a numbered file for each frame.
void show_trace(const Trace& trace, const ShowOptions& options) {
  if (options.regular || options.symmetry || options.index)
    throw InputError("that is a trace: choose one of its boards with --step");
  if (options.out.empty()) return print(trace_frames_text(trace));
  const std::filesystem::path out = options.out;
  const std::string extension = lower_case(out.extension().string());
  const size_t last = trace.steps.size();
  if (extension == ".svg" || extension == ".txt") {
    write_trace(trace, out);
    return note(fmt::format("{}: {}", board_name(trace.start.board()), counted(last + 1, "frame")));
  }
  const auto name = [&](size_t frame) {
    return fmt::format("{}-{:0{}}{}", (out.parent_path() / out.stem()).string(), frame,
                       std::to_string(last).size(), out.extension().string());
  };
  for (size_t frame = 0; frame <= last; ++frame)
    write_output(name(frame), picture_file(picture_of(trace.board_after(frame)), extension));
  note(fmt::format("wrote {} to {}", name(0), name(last)));
}

std::vector<ReadBoard> board_at_step(const std::optional<Trace>& trace, const ShowOptions& options) {
  if (!trace) throw InputError(options.path + " is no trace, so it has no --step");
  if (options.step.value() > std::ssize(trace->steps))
    throw InputError(fmt::format("{} has only {}", options.path, counted(trace->steps.size(), "step")));
  return read_boards(certificate_text(trace->board_after(*options.step)));
}

FileReading known_board(const ShowOptions& options) {
  const Board board = {options.reading.kind(),
                       options.reading.sizes({parse_board_size(options.path, kMaxSide)})[0]};
  if (board.surface != options.reading.kind().surface) warn(kSquareCylinder);
  return {read_all(certificate_text(best_known_board(installed_records(), board)))};
}

int run_show(const ShowOptions& options) {
  const std::string& path = options.path;
  int status = kDone;
  const bool is_size = is_digit(path[0]) && path.find_first_not_of("0123456789x") == std::string::npos &&
                       !std::filesystem::exists(path);
  FileReading reading = is_size ? known_board(options) : read_and_report(path, options.reading, status);
  if (reading.trace && !options.step) {
    show_trace(*reading.trace, options);
    return status;
  }
  std::vector<ReadBoard> boards =
      options.step ? board_at_step(reading.trace, options) : std::move(reading.boards);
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
  Command command("show", "Draw a board, or a trace of swaps",
                  {"results/torus-017.json", "21 --board grid", "24 --board grid --armies 8",
                   "127 --regular --out board.png", "45 --symmetry", "trace.json --out moving.svg"});
  ShowOptions& options = command.runs(run_show);
  command
      .source("FILE", "", options.path,
              "A file of boards, a trace, - for standard input, or a side for the best known board")
      .required();
  command.text("--out", "FILE", options.out, "Write .svg, .png, .tex or .txt");
  command.number("--index", options.index, 1, INT_MAX, "Which board of the file, from 1");
  command.number("--step", options.step, 0, INT_MAX, "Only the board of a trace after so many swaps");
  command.flag("--symmetry", options.symmetry, "Also give its symmetry group and its periods");
  command.flag("--regular", options.regular,
               "First multiply a torus board by the unit that makes it look most regular");
  command.reading(options.reading);
  return command;
}

}  // namespace peaceable
