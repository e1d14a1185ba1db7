#include "host/cli/search_options.hpp"

#include <fmt/format.h>

#include "host/cli/board_report.hpp"
#include "host/cli/console.hpp"
#include "host/cli/progress_log.hpp"
#include "host/engine/search/starts.hpp"
#include "peaceable/search/json.hpp"

namespace peaceable {
namespace {

Request make_request(const SearchingOptions& options, const std::vector<int>& sizes) {
  Request request = {sizes, options.board.value_or(Surface::kTorus),
                     options.strategy.value_or(Strategy::kAuto), options.seed};
  request.budget = {options.restarts.value_or(Budget().restarts), options.seconds.value_or(Budget().seconds),
                    options.target.value_or(Budget().target)};
  if (!options.from.empty()) request.from = read_starts(options.from, request, options.reading, warn);
  request.from_name = options.from;
  request.store = options.out;
  return request;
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

void declare_problem(Command& command, ProblemOptions& options, const char* strategies) {
  command.board(options.board, "The kind of board (torus)");
  command.parsed("--strategy", strategies, "How to search",
                 [&options](const std::string& text) { options.strategy = parse_strategy(text); });
  command.number("--target", options.target, 0, INT_MAX - 1, "The value to reach");
  command.seed(options.seed);
  command.hardware(options.hardware);
  command.json(options.json);
}

void declare_searching(Command& command, SearchingOptions& options) {
  declare_problem(command, options, "auto|anneal|swap");
  command.parsed("--restarts", "N", "Restarts per size; makes the result reproducible",
                 [&options](const std::string& text) { options.restarts = parse_restarts(text); });
  command.time(options.seconds, "Time per size, such as 500ms, 30s or 2h (3s, unless --restarts is given)");
  command.source("--from", "FILE", options.from,
                 "Start from the boards in this file or folder, or from the installed 'records'");
  command.numbered_notations(options.reading);
  command.no_mpi(options.no_mpi);
  command.quiet(options.quiet);
}

int search_sizes(const SearchingOptions& options, const std::vector<int>& sizes,
                 const SearchingOutput& output) {
  Engine engine(with_cluster(options.hardware, options.no_mpi), warn);
  if (!engine.is_leader()) return follow_leader(engine);
  const Request request = make_request(options, sizes);
  catch_stop_signals();
  int status = kDone;
  Listener listener;
  listener.stopped = [] { return stop_signal() != 0; };
  listener.on_progress = SearchLog(options.quiet);
  listener.on_result = [&](const Result& result) {
    show_progress("");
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
  return json;
}

}  // namespace peaceable
