#include "peaceable/search/trace.hpp"

#include <fmt/format.h>

#include <climits>

#include "peaceable/board/geometry.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

const char* army_name(Queen army) { return army == Queen::kBlack ? "black" : "white"; }

TraceStep next_step(const Trace& trace, LineName line) {
  const Certificate& before = trace.board_after(trace.steps.size());
  const auto [black, white] = before.armies();
  const Queen last = trace.steps.empty() ? Queen::kBlack : trace.steps.back().army;
  const Queen army = black == white ? last : black > white ? Queen::kBlack : Queen::kWhite;
  const auto colour_of = [](Queen holder) -> uint8_t { return holder == Queen::kBlack ? 1 : 0; };
  Colouring colouring = before.colouring();
  colouring.lines[line.family][line.number] = colour_of(opponent(army));
  const Holders holders = holders_of(colouring);
  for (int family = 0; family < kFamilies; ++family) {
    std::ranges::transform(holders[family], colouring.lines[family].begin(),
                           [&](Queen holder) { return colour_of(holder == army ? army : opponent(army)); });
  }
  return {line, army,
          Certificate(std::move(colouring), R"({"method": "line sets", "how": "a step of a trace"})")};
}

Json step_board_json(const Certificate& board) {
  return {{"black", board.armies().black},
          {"white", board.armies().white},
          {"lines", Json(board.colouring())["lines"]}};
}

Json step_json(const TraceStep& step) {
  Json json = {
      {"family", kFamilyNames[step.line.family]}, {"line", step.line.number}, {"army", army_name(step.army)}};
  json.update(step_board_json(step.board));
  return json;
}

LineName line_from_json(const Json& json, Board board) {
  const auto* const family = std::ranges::find(kFamilyNames, string_member(json, "family"));
  if (family == kFamilyNames.end())
    throw InputError("\"family\" must be rows, columns, diagonals or skew_diagonals");
  const auto index = static_cast<int>(family - kFamilyNames.begin());
  return {index, integer_member(json, "line", 0, board.lines(index) - 1)};
}

// The order of an object's members does not count.
void require_stated(const Json& stated, const Json& found, const std::string& what) {
  for (const auto& [name, value] : found.items()) {
    if (!stated.contains(name) || nlohmann::json(stated[name]) == nlohmann::json(value)) continue;
    throw CheckError(value.is_object() ? fmt::format("{} states other lines than its swap gives", what)
                                       : fmt::format("{} states {:.40} for \"{}\", but has {}", what,
                                                     json_text(stated[name]), name, json_text(value)));
  }
}

}  // namespace

size_t Trace::best_step() const {
  size_t best = 0;
  for (size_t swaps = 1; swaps <= steps.size(); ++swaps) {
    if (board_after(swaps).value() > board_after(best).value()) best = swaps;
  }
  return best;
}

Trace make_trace(const Colouring& start, const std::vector<LineName>& lines) {
  Trace trace = {Certificate(start, R"({"method": "line sets", "how": "the start of a trace"})")};
  for (const LineName line : lines) trace.steps.push_back(next_step(trace, line));
  return trace;
}

std::string trace_text(const Trace& trace) {
  const Board board = trace.start.board();
  std::string text = fmt::format(R"({{"trace":{},"board":"{}","n":{},"value":{},"best_step":{},)",
                                 kTraceFormat, kind_name(board.kind()), board.side(),
                                 trace.board_after(trace.best_step()).value(), trace.best_step());
  text += "\n\"start\":" + json_text(step_board_json(trace.start)) + ",\n\"steps\":[";
  for (const TraceStep& step : trace.steps)
    text += (&step == trace.steps.data() ? "\n" : ",\n") + json_text(step_json(step));
  return text + "\n]}\n";
}

bool is_trace(std::string_view bytes) {
  // Without its blanks, and the zeros of UTF-16.
  std::string text;
  std::ranges::remove_copy_if(bytes, std::back_inserter(text),
                              [](char c) { return static_cast<unsigned char>(c) <= ' '; });
  const size_t mark = text.find("\"trace\":");
  return mark != text.npos && text.find('{') < mark && text.find_first_of("123456789", mark) == mark + 8;
}

Trace parse_trace(std::string_view bytes) {
  const Json json = parse_json(decode_text(bytes));
  if (const int format = integer_member(json, "trace", 1, INT_MAX); format > kTraceFormat)
    throw NewerFormatError(
        fmt::format("trace format {} is newer than this program reads (format {}): upgrade peaceable", format,
                    kTraceFormat));
  const Board board = board_from_json(json);
  if (board.is_pattern()) throw InputError("a trace is of a grid or a torus");
  require_tuned(board, "a trace");
  const Json& start = json_member(json, "start");
  Trace trace =
      make_trace(Json{{"board", json["board"]}, {"n", json["n"]}, {"lines", json_member(start, "lines")}}
                     .get<Colouring>(),
                 {});
  require_stated(start, step_board_json(trace.start), "the start");
  const Json& steps = json_member(json, "steps");
  // A restart on the largest grid takes about 4,000 steps.
  const size_t most = std::min<size_t>(1U << 16U, (size_t{1} << 34U) / board.cells());
  if (!steps.is_array() || steps.size() > most)
    throw InputError(fmt::format("\"steps\" must be a list of at most {}", most));
  for (const Json& step : steps) {
    const std::string name = fmt::format("step {}", trace.steps.size() + 1);
    try {
      trace.steps.push_back(next_step(trace, line_from_json(step, board)));
    } catch (const InputError& error) {
      throw InputError(name + ": " + error.what());
    }
    require_stated(step, step_json(trace.steps.back()), name);
  }
  require_stated(json,
                 {{"value", trace.board_after(trace.best_step()).value()}, {"best_step", trace.best_step()}},
                 "the trace");
  return trace;
}

std::string step_text(const Trace& trace, size_t swaps) {
  const auto [black, white] = trace.board_after(swaps).armies();
  if (swaps == 0) return fmt::format("start: {} black, {} white", black, white);
  const auto& [line, army, board] = trace.steps.at(swaps - 1);
  return fmt::format("step {}: {} leaves {} {}; {} black, {} white", swaps, army_name(army),
                     kLineNames[line.family], line.number, black, white);
}

}  // namespace peaceable
