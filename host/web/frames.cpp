#include "host/web/frames.hpp"

#include "peaceable/publish/animation.hpp"

namespace peaceable {

Json frames_json(const Trace& trace) {
  const Board board = trace.start.board();
  Json frames = Json::array();
  Placement before = queens_of(trace.start.colouring());
  for (size_t swaps = 0; swaps <= trace.steps.size(); ++swaps) {
    const Certificate& reached = trace.board_after(swaps);
    Placement after = queens_of(reached.colouring());
    std::vector<size_t> changed;
    std::string queens;
    for (size_t cell = 0; cell < after.cells.size(); ++cell) {
      if (after.cells[cell] == before.cells[cell]) continue;
      changed.push_back(cell);
      queens += static_cast<char>(after.cells[cell]);
    }
    std::vector<int> line;
    for (const auto [row, column] :
         swaps == 0 ? std::vector<Square>() : squares_on(board, trace.steps[swaps - 1].line))
      line.push_back(row * board.side() + column);
    frames.push_back({{"caption", step_text(trace, swaps)},
                      {"black", reached.armies().black},
                      {"white", reached.armies().white},
                      {"line", line},
                      {"changed", changed},
                      {"queens", queens}});
    before = std::move(after);
  }
  return {{"best_step", trace.best_step()}, {"frames", std::move(frames)}};
}

}  // namespace peaceable
