// `search` and `sweep`.
#include <fmt/format.h>

#include <cmath>

#include "host/cluster.hpp"
#include "host/commands.hpp"
#include "host/commands/report.hpp"
#include "host/console.hpp"
#include "host/files.hpp"
#include "host/searcher.hpp"
#include "host/signals.hpp"
#include "peaceable/json.hpp"
#include "peaceable/table.hpp"

namespace peaceable {
namespace {

constexpr double kDefaultSeconds = 3;

// Drawings are judged on the board to be searched. Certificates say what they are.
std::vector<Certificate> read_starts(const std::string& from, Kind kind) {
  std::vector<Certificate> starts;
  for (const auto& path : board_files(from)) {
    for (ReadBoard& read : read_board_file(path, std::nullopt)) {
      if (kind != Kind::kStripes && read.board.kind != Kind::kStripes && read.board.kind != kind &&
          (read.drawing || path == from)) {
        read.drawing = read.queens();
        read.certificate.reset();
        read.board.kind = kind;
        read.verdict = check(*read.drawing, kind);
      }
      try {
        starts.push_back(read.certify());
      } catch (const CheckError& error) {
        throw CheckError(fmt::format("{}: {}", path.string(), error.what()));
      }
    }
  }
  return starts;
}

SearchRequest make_request(const Options& options, const std::vector<int>& sizes) {
  SearchRequest request;
  request.board.kind = options.board.value_or(Kind::kTorus);
  request.strategy = parse_strategy(options.strategy.value_or("auto"));
  request.seed = options.seed;
  request.budget.restarts = options.restarts.value_or(request.budget.restarts);
  request.budget.seconds =
      options.seconds.value_or(options.restarts ? request.budget.seconds : kDefaultSeconds);
  request.budget.target = options.target.value_or(request.budget.target);
  for (const int n : sizes) require_searchable({request.board.kind, n}, method_of(request.strategy));
  if (options.from.empty()) return request;

  request.from = read_starts(options.from, request.board.kind);
  for (const Certificate& given : request.from) {
    for (const int n : sizes) {
      if (fit_start(given, {request.board.kind, n})) return request;
    }
  }
  throw InputError(fmt::format("{} holds {}, but {} needs a board of its own size{}", options.from,
                               request.from.empty() ? "no board" : board_name(request.from[0].board()),
                               board_name({request.board.kind, sizes[0]}),
                               request.board.kind == Kind::kGrid ? "" : " or a divisor of it"));
}

Observer terminal_observer(Board board) {
  Observer observer;
  observer.stopped = [] { return stop_signal() != 0; };
  observer.on_progress = [board](const Progress& progress) {
    show_progress(
        fmt::format("{}: best {}, {} restarts/s, {} left", board_name(board),
                    progress.best_value < 0 ? "-" : std::to_string(progress.best_value),
                    format_rate(progress.restarts_per_second),
                    std::isfinite(progress.seconds_left) ? format_duration(progress.seconds_left) : "?"));
  };
  return observer;
}

struct Outcome {
  Certificate best;
  Json run;
  std::string run_line;
};

Outcome outcome_of(const SearchState& state, const std::string& backend) {
  const Tally& total = state.total();
  return {state.best().value(),
          {{"backend", backend},
           {"restarts", total.restarts},
           {"seconds", state.seconds},
           {"line_scores", total.line_scores},
           {"histogram", histogram_json(total)},
           {"signature", signature_text(total.signature)}},
          fmt::format("{} restarts in {} on {}, signature {}", total.restarts, format_duration(state.seconds),
                      backend, signature_text(total.signature))};
}

Json outcome_json(const Outcome& outcome) {
  Json json = certificate_json(outcome.best);
  json["run"] = outcome.run;
  return json;
}

void print_search(const Options& options, const std::vector<Outcome>& outcomes) {
  if (outcomes.empty()) return warn("stopped before any restart had finished");
  const Outcome& outcome = outcomes[0];
  print(options.json ? json_text(outcome_json(outcome), 1) + "\n"
                     : outcome.run_line + "\n" + board_report(outcome.best));
}

// The table shows what the store holds, which an earlier search may have bettered.
void print_sweep(const Options& options, const std::vector<Outcome>& outcomes, const Store& store) {
  Json list = Json::array();
  std::vector<TableRow> rows;
  for (const Outcome& outcome : outcomes) {
    list.push_back(outcome_json(outcome));
    rows.push_back(table_row(store.load(outcome.best.board()).value_or(outcome.best)));
  }
  print(options.json ? json_text(list, 1) + "\n" : format_table(rows, "text"));
}

int search_sizes(const Options& options, const std::vector<int>& sizes, bool sweep) {
  const std::unique_ptr<Cluster> cluster = join_cluster();
  if (cluster && !cluster->is_leader()) {
    catch_stop_signals();
    cluster->serve(options.fleet);
    return unless_stopped(kDone);
  }
  // The other ranks wait to be greeted, even if the request turns out to be bad.
  Fleet fleet = cluster ? cluster->gather_fleet(options.fleet) : Fleet();
  SearchRequest request = make_request(options, sizes);
  if (!cluster) fleet = open_fleet(options.fleet);
  catch_stop_signals();
  const std::optional<Store> store = options.out.empty() ? std::nullopt : std::optional(Store(options.out));
  for (const int n : sizes) {
    if (store) store->load({request.board.kind, n});  // meets a file of a newer format now, not days from now
  }

  Searcher searcher(fleet, store ? &*store : nullptr, options.fleet.threads);
  std::vector<Outcome> outcomes;
  int status = kDone;
  for (size_t i = 0; i < sizes.size() && stop_signal() == 0; ++i) {
    request.board.n = sizes[i];
    const SearchState state = searcher.search(request, terminal_observer(request.board));
    show_progress("");
    if (!state.best()) continue;
    const Outcome& outcome = outcomes.emplace_back(outcome_of(state, backend_name(fleet)));
    if (sweep)
      note(fmt::format("{}: {} after {}", board_name(request.board), outcome.best.value(), outcome.run_line));
    if (options.target && outcome.best.value() < *options.target) {
      warn(fmt::format("{}: the target {} was not reached", board_name(request.board), *options.target));
      status = kCheckFailed;
    }
  }
  if (sweep) {
    print_sweep(options, outcomes, store.value());
  } else {
    print_search(options, outcomes);
  }
  return unless_stopped(status);
}

}  // namespace

int search_command(const Options& options) { return search_sizes(options, options.sizes, false); }

int sweep_command(const Options& options) {
  if (options.odd && options.even) throw InputError("--odd and --even exclude each other");
  std::vector<int> sizes = options.sizes;
  std::erase_if(sizes, [&](int n) { return n % 2 == 0 ? options.odd : options.even; });
  if (sizes.empty()) throw InputError(fmt::format("none of the sizes is {}", options.odd ? "odd" : "even"));
  return search_sizes(options, sizes, true);
}

}  // namespace peaceable
