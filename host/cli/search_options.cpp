#include "host/cli/search_options.hpp"

#include <fmt/format.h>

#include "host/cli/board_report.hpp"
#include "host/cli/console.hpp"
#include "host/cli/progress_log.hpp"
#include "host/engine/search/starts.hpp"
#include "host/engine/search/sweep.hpp"
#include "host/engine/store/result_files.hpp"
#include "peaceable/search/json.hpp"

namespace peaceable {
namespace {

Request make_request(const SearchingOptions& options, const std::vector<BoardSize>& sizes) {
  const bool must_swap = options.rule || options.start_queens > 0 || !options.trace.empty();
  Request request = {sizes, options.board.kind(),
                     options.strategy.value_or(must_swap ? Strategy::kSwap : Strategy::kAuto), options.seed};
  request.budget = {options.restarts.value_or(Budget().restarts), options.seconds.value_or(Budget().seconds),
                    options.target.value_or(Budget().target)};
  if (!options.from.empty()) request.from = read_starts(options.from, request, options.reading, warn);
  request.from_name = options.from;
  request.store = options.out;
  request.swap = options.swap();
  request.wants_trace = !options.trace.empty();
  request.wants_distinct_boards = !options.save.empty();
  return request;
}

void prepare_files(const SearchingOptions& options) {
  if (!options.trace.empty()) require_trace_name(options.trace);
  if (options.save.empty()) return;
  require_folder_name(options.save);
  make_folder(options.save);
}

void write_files(const SearchingOptions& options, const Result& result) {
  if (result.trace) write_trace(*result.trace, options.trace);
  if (result.distinct) write_distinct_boards(*result.distinct, options.save);
  if (result.total.restarts == 0 && !options.trace.empty()) warn("no restart was run, so there is no trace");
}

std::string progress_line(const Progress& progress) {
  const std::string size =
      fmt::format("{}{}", board_name(progress.board),
                  progress.sizes > 1 ? fmt::format(" ({} of {})", progress.position, progress.sizes) : "");
  if (progress.best_value < 0) return fmt::format("{}: starting", size);
  return fmt::format("{}: best {}, {} restarts/s{}", size, progress.best_value,
                     format_rate(progress.restarts_per_second), time_left_text(progress.seconds_left_in_all));
}

// A better board is news only once its size has been searched for a while.
class SearchLog {
 public:
  explicit SearchLog(bool quiet) : log_(quiet) {}

  void operator()(const Progress& progress) {
    constexpr double kLongSeconds = 5;
    if (progress.position != last_.position) size_clock_ = Stopwatch();
    log_.update(progress_line(progress),
                size_clock_.seconds() > kLongSeconds && progress.best_value > last_.best_value);
    last_ = progress;
  }

 private:
  ProgressLog log_;
  Stopwatch size_clock_;
  Progress last_;
};

}  // namespace

void declare_problem(Command& command, ProblemOptions& options, const char* target_help,
                     const char* restarts_help) {
  command.board(options.board, "The kind of board (torus)");
  command.parsed("--rule", "repaired|printed",
                 "For swap: printed stops once the smaller army fails to grow (repaired)",
                 [&options](const std::string& text) { options.rule = parse_swap_rule(text); });
  command.number("--start-queens", options.start_queens, 1, uint64_t{kMaxSearchSide} * kMaxSearchSide,
                 "For swap: the random queens of a start (about n/5)");
  command.number("--target", options.target, 0, INT_MAX - 1, target_help);
  command.parsed("--restarts", "N", restarts_help,
                 [&options](const std::string& text) { options.restarts = parse_restarts(text); });
  command.seed(options.seed);
  command.hardware(options.hardware);
  command.json(options.json);
}

void declare_searching(Command& command, SearchingOptions& options) {
  command.parsed("--strategy", "auto|anneal|swap", "How to search (auto)",
                 [&options](const std::string& text) { options.strategy = parse_strategy(text); });
  declare_problem(command, options, "The value to reach", "Restarts per size; makes the result reproducible");
  command.time(options.seconds, "Time per size, such as 500ms, 30s or 2h (3s, unless --restarts is given)");
  command.source("--from", "FILE", options.from,
                 "Start from the boards in this file or folder, or from the installed 'records'");
  command.numbered_notations(options.reading);
  command.text(
      "--save", "DIR", options.save,
      fmt::format("Keep here each best board that differs under symmetry, up to {}", kMaxDistinctBoards));
  command.no_mpi(options.no_mpi);
  command.quiet(options.quiet);
}

int search_sizes(const SearchingOptions& options, const std::vector<BoardSize>& sizes,
                 const SearchingOutput& output) {
  Engine engine(with_cluster(options.hardware, options.no_mpi), warn);
  if (!engine.is_leader()) return follow_leader(engine);
  const Request request = make_request(options, sizes);
  require_sensible(request);
  prepare_files(options);
  catch_stop_signals();
  int status = kDone;
  Listener listener;
  listener.stopped = [] { return stop_signal() != 0; };
  listener.on_progress = SearchLog(options.quiet);
  listener.on_result = [&](const Result& result) {
    show_progress("");
    write_files(options, result);
    output.after_each(result);
    if (!options.target || result.best.value() >= *options.target) return;
    warn(fmt::format("{}: the target {} was not reached", board_name(result.best.board()), *options.target));
    status = kCheckFailed;
  };
  output.after_all(engine.search(request, listener));
  return unless_stopped(status);
}

Json result_json(const Result& result) {
  Json json = certificate_json(result.best);
  json["run"] = {{"backend", result.backend},
                 {"restarts", result.total.restarts},
                 {"seconds", result.seconds},
                 {"line_scores", result.total.line_scores},
                 {"histogram", histogram_json(result.total)},
                 {"signature", signature_text(result.total.signature)}};
  json["run"].update(finding_json(result.found));
  json["run"].update(standing_json(result.best.board(), result.best.value()));
  json["run"]["cut_short"] = result.cut_short;
  if (result.steps)
    json["run"].update({{"steps", result.steps->total}, {"steps_to_best", result.steps->to_best}});
  if (!result.distinct) return json;
  json["run"].update(
      {{"distinct", result.distinct->boards.size()}, {"more_distinct", result.distinct->has_more}});
  for (const auto& [certificate, restarts, first_restart, file_name] : result.distinct->boards) {
    json["run"]["saved"].push_back({{"file", file_name},
                                    {"black", certificate.armies().black},
                                    {"white", certificate.armies().white},
                                    {"hits", restarts},
                                    {"first_restart", first_restart ? Json(*first_restart) : Json()}});
  }
  return json;
}

std::string distinct_count_text(const DistinctBoards& distinct) {
  return (distinct.has_more ? "more than " : "") + counted(distinct.boards.size(), "different board");
}

}  // namespace peaceable
