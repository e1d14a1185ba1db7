#include "host/python/jobs.hpp"

#include <pybind11/stl.h>

#include <climits>

#include "host/arguments.hpp"
#include "host/engine/engine.hpp"
#include "host/engine/search/benchmarks.hpp"
#include "host/engine/search/starts.hpp"
#include "host/engine/search/sweep.hpp"
#include "host/engine/store/board_files.hpp"
#include "host/engine/store/result_files.hpp"
#include "host/engine/workers/stopwatch.hpp"
#include "peaceable/read/lines_file.hpp"
#include "peaceable/search/json.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

namespace py = pybind11;

// Calls Python from a job that has let go of the interpreter. An exception there, as from Ctrl-C, stops the
// job cleanly, and is raised once its progress is saved.
class Callbacks {
 public:
  Callbacks(const py::function& poll, const py::function& on_warning)
      : poll_(poll), on_warning_(on_warning) {}

  void call(const std::function<void()>& step) {
    const py::gil_scoped_acquire gil;
    try {
      if (!raised_ && PyErr_CheckSignals() != 0) throw py::error_already_set();
      if (!raised_) step();
    } catch (const py::error_already_set&) {
      raised_ = std::current_exception();
    }
  }

  // It may be asked very often.
  Cancelled stopped() {
    return [this] {
      if (since_poll_.seconds() > 0.05) {
        call([&] { poll_(); });
        since_poll_ = Stopwatch();
      }
      return static_cast<bool>(raised_);
    };
  }

  Warn warn() {
    return [this](const std::string& warning) { call([&] { on_warning_(decoded(warning)); }); };
  }

  void run(const std::function<void()>& job) const {
    {
      const py::gil_scoped_release no_gil;
      job();
    }
    if (raised_) std::rethrow_exception(raised_);
  }

 private:
  const py::function& poll_;
  const py::function& on_warning_;
  Stopwatch since_poll_;
  std::exception_ptr raised_;
};

std::string store_of(const Text& store) {
  if (store && store->empty()) throw InputError("the store needs a folder name");
  return store.value_or("");
}

struct Query {
  BoardQuery board;
  std::string strategy, seed, backend;
  Text restarts, seconds, start_path, store;
  std::vector<Certificate> starts;
  std::string rule;
  Text start_queens, save;
  bool trace, distinct;
};

SwapOptions swap_options_of(const std::string& rule, const Text& start_queens) {
  return {parse_swap_rule(rule),
          start_queens ? static_cast<int>(parse_number("--start-queens", *start_queens, 1, INT_MAX)) : 0};
}

Request request_of(const Query& query, const Warn& warn) {
  Request request;
  request.kind = query.board.kind();
  request.strategy = parse_strategy(query.strategy);
  request.sizes = {query.board.size(kMaxSearchSide)};
  request.seed = parse_seed(query.seed);
  if (query.restarts) request.budget.restarts = parse_restarts(*query.restarts);
  if (query.seconds) request.budget.seconds = parse_duration(*query.seconds);
  if (query.start_path) request.from = read_starts(*query.start_path, request, {}, warn);
  request.from_name = query.start_path.value_or("");
  for (const Certificate& start : query.starts)
    request.from.push_back(as_start(read_boards(certificate_text(start)).at(0), request.kind));
  request.store = store_of(query.store);
  request.swap = swap_options_of(query.rule, query.start_queens);
  request.wants_trace = query.trace;
  request.wants_distinct_boards = query.distinct || query.save;
  return request;
}

py::tuple search_for(const Query& query, const py::function& poll, const py::function& on_progress,
                     const py::function& on_warning) {
  Callbacks callbacks(poll, on_warning);
  Listener listener;
  listener.stopped = callbacks.stopped();
  listener.on_progress = [&](const Progress& p) {
    callbacks.call([&] { on_progress(p.best_value, p.restarts, p.restarts_per_second, p.seconds_left); });
  };
  std::vector<Result> results;
  callbacks.run([&] {
    const Request request = request_of(query, callbacks.warn());
    require_sensible(request);
    if (query.save) make_folder(store_of(query.save));
    results = Engine({parse_backend(query.backend)}, callbacks.warn()).search(request, listener);
    if (query.save && !results.empty() && results[0].distinct)
      write_distinct_boards(*results[0].distinct, *query.save);
  });
  const Result& result = results.at(0);
  const Tally& total = result.total;
  py::list boards;
  const DistinctBoards distinct = result.distinct.value_or(DistinctBoards());
  for (const DistinctBoard& board : distinct.boards)
    boards.append(py::make_tuple(board.certificate, board.restarts, board.first_restart));
  const auto steps =
      result.steps ? std::optional(std::pair(result.steps->total, result.steps->to_best)) : std::nullopt;
  return py::make_tuple(result.best, total.histogram, signature_text(total.signature), total.restarts,
                        total.line_scores, result.seconds, result.backend, steps, result.trace, boards,
                        distinct.has_more);
}

struct BenchQuery {
  std::string sizes, board, rule, seed, seconds, backend;
  Text strategies, start_queens, restarts, target, csv, plot;
};

// The benchmarks as JSON.
std::string bench_for(const BenchQuery& query, const py::function& poll, const py::function& on_warning) {
  Callbacks callbacks(poll, on_warning);
  BenchRequest request = {parse_board_sizes(query.sizes, kMaxSearchSide),
                          parse_kind(query.board),
                          {},
                          swap_options_of(query.rule, query.start_queens),
                          parse_seed(query.seed),
                          parse_duration(query.seconds)};
  if (query.strategies) request.strategies = parse_strategies(*query.strategies);
  if (query.restarts) request.restarts = parse_restarts(*query.restarts);
  if (query.target) request.target = parse_number("--target", *query.target, 0, INT_MAX - 1);
  const BenchFiles files = {query.csv.value_or(""), query.plot.value_or("")};
  files.require_names();
  std::vector<Benchmark> results;
  callbacks.run([&] {
    results =
        run_benchmarks(request, {parse_backend(query.backend)}, {callbacks.stopped(), callbacks.warn()});
    if (!results.empty()) files.write(results);
  });
  Json list = Json::array();
  for (const Benchmark& benchmark : results) list.push_back(benchmark_json(benchmark));
  return json_text(list);
}

struct ProofQuery {
  BoardQuery board;
  std::string seed, backend;
  Text at_least, against, store;
  bool count, adopt;
};

ProofRequest request_of(const ProofQuery& query) {
  ProofRequest request = {.board = {query.board.kind(), query.board.size(kMaxProofSide)},
                          .count = query.count,
                          .seed = parse_seed(query.seed),
                          .store = store_of(query.store),
                          .adopt = query.adopt};
  if (query.at_least) request.at_least = parse_number("--at-least", *query.at_least, 1, INT_MAX);
  if (query.against) request.against = parse_number("--against", *query.against, 0, INT_MAX);
  return request;
}

py::tuple prove_for(const ProofQuery& query, const py::function& poll, const py::function& on_progress,
                    const py::function& on_warning) {
  Callbacks callbacks(poll, on_warning);
  ProofListener listener;
  listener.stopped = callbacks.stopped();
  listener.on_progress = [&](const ProofProgress& p) {
    callbacks.call([&] { on_progress(p.goal.target, p.done, p.seconds_left); });
  };
  std::optional<ProofResult> result;
  callbacks.run([&] {
    result = Engine({parse_backend(query.backend)}, callbacks.warn()).prove(request_of(query), listener);
  });
  std::array<std::optional<uint64_t>, 3> counts;
  if (const std::optional<Census>& census = result.value().census) {
    counts = {census->colourings, census->classes};
    if (census->placements) counts[2] = census->placements->size();
  }
  return py::make_tuple(result->value(), result->proved, result->best, counts[0], counts[1], counts[2],
                        result->controls.planted);
}

}  // namespace

py::str decoded(const std::string& text) { return escaped(text); }

BoardKind BoardQuery::kind() const {
  if (lines && surface) throw InputError("board and lines exclude each other");
  return (lines ? lines->kind() : parse_kind(surface.value_or("torus"))).with_armies(parse_armies(armies));
}

BoardSize BoardQuery::size(int limit) const {
  if (lines && n) throw InputError("lines take no size: they say how many cells there are");
  if (!lines && !n) throw InputError("a size is required, such as 17 or (20, 30), or else lines");
  return lines ? lines->size() : parse_board_size(*n, limit);
}

void define_jobs(py::module_& module) {
  const py::class_<Board> lines(module, "GivenLines");
  module.def("lines_of_text", [](const std::string& text) { return board_of_lines(parse_lines(text)); });
  module.def("lines_of_file", [](const std::string& path) { return read_lines_file(path); });
  py::class_<BoardQuery>(module, "BoardQuery").def(py::init<Text, Text, std::string, std::optional<Board>>());
  py::class_<Query>(module, "Query")
      .def(py::init<BoardQuery, std::string, std::string, std::string, Text, Text, Text, Text,
                    std::vector<Certificate>, std::string, Text, Text, bool, bool>(),
           py::arg("board"), py::arg("strategy"), py::arg("seed"), py::arg("backend"), py::arg("restarts"),
           py::arg("seconds"), py::arg("start_path"), py::arg("store"), py::arg("starts"), py::arg("rule"),
           py::arg("start_queens"), py::arg("save"), py::arg("trace"), py::arg("distinct"));
  module.def("search", &search_for);
  py::class_<BenchQuery>(module, "BenchQuery")
      .def(py::init<std::string, std::string, std::string, std::string, std::string, std::string, Text, Text,
                    Text, Text, Text, Text>(),
           py::arg("sizes"), py::arg("board"), py::arg("rule"), py::arg("seed"), py::arg("seconds"),
           py::arg("backend"), py::arg("strategies"), py::arg("start_queens"), py::arg("restarts"),
           py::arg("target"), py::arg("csv"), py::arg("plot"));
  module.def("bench", &bench_for);
  py::class_<ProofQuery>(module, "ProofQuery")
      .def(py::init<BoardQuery, std::string, std::string, Text, Text, Text, bool, bool>(), py::arg("board"),
           py::arg("seed"), py::arg("backend"), py::arg("at_least"), py::arg("against"), py::arg("store"),
           py::arg("count"), py::arg("adopt"));
  module.def("prove", &prove_for);
}

}  // namespace peaceable
