#include "peaceable/publish/animation.hpp"

#include <fmt/format.h>

#include "peaceable/board/geometry.hpp"
#include "peaceable/publish/picture.hpp"

namespace peaceable {

std::vector<Square> squares_on(Board board, LineName line) {
  std::vector<Square> squares;
  for_each_cell(board, line.family, line.number, [&](const Cell& cell) {
    squares.push_back({cell[kRows], cell[kColumns]});
  });
  return squares;
}

std::string trace_svg(const Trace& trace) {
  constexpr double kPauseSeconds = 2;  // on the last board
  constexpr int kCaptionWidth = 800;   // in the caption's own units
  constexpr int kCaptionHeight = 40;
  const Board board = trace.start.board();
  const int n = board.side();
  const size_t frames = trace.steps.size() + 1;
  const size_t best = trace.best_step();
  const double frame_seconds = std::clamp(20 / static_cast<double>(frames), 0.04, 1.0);
  const double seconds = static_cast<double>(frames) * frame_seconds + kPauseSeconds;
  // A group that is seen from one frame until another.
  const auto shown = [&](size_t first, size_t end, const std::string& content) {
    const auto share = [&](size_t frame) {
      return frame == frames ? 1 : static_cast<double>(frame) * frame_seconds / seconds;
    };
    return fmt::format(
        "<g visibility=\"{}\"><animate attributeName=\"visibility\" values=\"hidden;visible;hidden\" "
        "keyTimes=\"0;{:.6f};{:.6f}\" dur=\"{:g}s\" calcMode=\"discrete\" "
        "repeatCount=\"indefinite\"/>\n{}</g>\n",
        first <= best && best < end ? "visible" : "hidden", share(first), share(end), seconds, content);
  };

  const double unit = static_cast<double>(n) / kCaptionWidth;
  Placement before = queens_of(trace.start.colouring());
  std::string boards =
      svg_opening(n, n + kCaptionHeight * unit) +
      fmt::format("<rect width=\"{}\" height=\"{:g}\" fill=\"#fff\"/>\n", n, n + kCaptionHeight * unit) +
      svg_board(position_of(before, board.kind()));
  std::string captions;
  for (size_t frame = 0; frame < frames; ++frame) {
    std::string caption = fmt::format(
        "<text transform=\"translate(0 {}) scale({:g})\" x=\"8\" y=\"27\" font-family=\"sans-serif\" "
        "font-size=\"20\">{}{}</text>\n",
        n, unit, step_text(trace, frame), frame == best ? " (the best)" : "");
    if (frame > 0) {
      const TraceStep& step = trace.steps[frame - 1];
      Placement after = queens_of(step.board.colouring());
      boards += shown(frame, frames, svg_changes(before, after));
      before = std::move(after);
      caption += R"(<path fill="#ffbe00" fill-opacity="0.55" d=")";
      Placement on_line(n);
      for (const auto [row, column] : squares_on(board, step.line)) {
        caption += fmt::format("M{} {}h1v1h-1z", column, row);
        on_line.at(row, column) = before.at(row, column);
      }
      caption += "\"/>\n" + svg_changes(Placement(n), on_line);
    }
    captions += shown(frame, frame + 1, caption);
  }
  return boards + captions + "</svg>\n";
}

std::string trace_frames_text(const Trace& trace) {
  std::string text;
  for (size_t frame = 0; frame <= trace.steps.size(); ++frame) {
    text += fmt::format("{}{}\n{}", frame == 0 ? "" : "\n", step_text(trace, frame),
                        draw_text(queens_of(trace.board_after(frame).colouring())));
  }
  return text;
}

}  // namespace peaceable
