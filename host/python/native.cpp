// What the Python package (peaceable/) needs of the engine. Numbers arrive as text, so that the program's own
// parsers judge them.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "host/arguments.hpp"
#include "host/engine/engine.hpp"
#include "host/engine/search/starts.hpp"
#include "host/engine/store/files.hpp"
#include "peaceable/board/geometry.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/publish/picture.hpp"
#include "peaceable/search/json.hpp"

namespace peaceable {
namespace {

namespace py = pybind11;
using Text = std::optional<std::string>;

// Messages may quote a file's name or contents, which need not be UTF-8.
py::str decoded(const std::string& text) { return py::bytes(text).attr("decode")("utf-8", "replace"); }

void translate_error(
    std::exception_ptr error) {  // NOLINT(performance-unnecessary-value-param): pybind11's type
  try {
    if (error) std::rethrow_exception(error);
  } catch (const InputError& bad) {
    PyErr_SetObject(PyExc_ValueError, decoded(bad.what()).ptr());
  } catch (const CheckError& bad) {
    PyErr_SetObject(PyExc_ValueError, decoded(bad.what()).ptr());
  } catch (const FaultError& fault) {
    PyErr_SetObject(PyExc_OSError, decoded(fault.what()).ptr());
  }
}

template <class Cell>
py::bytes bytes_of(const std::vector<Cell>& cells) {
  return {reinterpret_cast<const char*>(cells.data()), cells.size()};
}

// `cells` are n² of B, W and '.'.
Certificate from_queens(const std::string& board, int n, const std::string& cells) {
  const Kind kind = parse_kind(board);
  if (kind == Kind::kStripes) throw InputError("a stripe pattern has triangles, not queens");
  require_side(n);
  ReadBoard read;
  read.board = {kind, n};
  read.drawing.emplace(n);
  for (size_t i = 0; i < read.drawing->cells.size(); ++i)
    read.drawing->cells[i] = static_cast<Queen>(cells.at(i));
  if (const auto attack = check(*read.drawing, kind).attack)
    throw CheckError("not peaceful on the " + kind_name(kind) + ": " + describe(*attack));
  return read.certify();
}

std::optional<Kind> kind_of(const Text& board) {
  return board ? std::optional(parse_kind(*board)) : std::nullopt;
}

// The boards, and the warnings about them.
py::tuple read_source(const std::string& source, bool is_path, const Text& board, const Text& side,
                      const Text& numbering) {
  std::vector<Certificate> certificates;
  std::vector<py::str> warnings;
  const Warn warn = [&](const std::string& warning) {
    const py::gil_scoped_acquire gil;
    warnings.push_back(decoded(warning));
  };
  {
    const py::gil_scoped_release no_gil;
    ReadOptions options = {kind_of(board)};
    if (side) options.side = parse_number("--side", *side, 1, kMaxSide);
    if (numbering) options.numbering = parse_number("--numbering", *numbering, 0, 1);
    if (is_path) {
      certificates = read_certified_boards(source, options, warn);
    } else {
      for (const ReadBoard& read : whole_reading(read_all(source, options), "", warn))
        certificates.push_back(read.certify());
    }
  }
  return py::make_tuple(certificates, warnings);
}

struct Query {
  std::string n, board, strategy, seed, backend;
  Text restarts, seconds, start_path, store;
  std::vector<Certificate> starts;
};

Request request_of(const Query& query, const Warn& warn) {
  Request request;
  request.kind = parse_kind(query.board);
  request.strategy = parse_strategy(query.strategy);
  request.sizes = {parse_size_up_to(query.n, kMaxAnnealSide)};
  request.seed = parse_seed(query.seed);
  if (query.restarts) request.budget.restarts = parse_restarts(*query.restarts);
  if (query.seconds) request.budget.seconds = parse_duration(*query.seconds);
  if (query.start_path) request.from = read_starts(*query.start_path, request, {}, warn);
  request.from_name = query.start_path.value_or("");
  for (const Certificate& start : query.starts)
    request.from.push_back(as_start(read_boards(certificate_text(start)).at(0), request.kind));
  if (query.store && query.store->empty()) throw InputError("the store needs a folder name");
  request.store = query.store.value_or("");
  return request;
}

// An exception in Python, as from Ctrl-C, stops the search cleanly, and is raised once its progress is saved.
py::tuple search_for(const Query& query, const py::function& on_progress, const py::function& on_warning) {
  std::exception_ptr raised;
  const auto in_python = [&](const std::function<void()>& call) {
    const py::gil_scoped_acquire gil;
    try {
      if (!raised && PyErr_CheckSignals() != 0) throw py::error_already_set();
      if (!raised) call();
    } catch (const py::error_already_set&) {
      raised = std::current_exception();
    }
  };
  Listener listener;
  listener.stopped = [&] { return static_cast<bool>(raised); };
  listener.on_progress = [&](const Progress& p) {
    in_python([&] { on_progress(p.best_value, p.restarts, p.restarts_per_second, p.seconds_left); });
  };
  const Warn warn = [&](const std::string& warning) { in_python([&] { on_warning(decoded(warning)); }); };
  std::vector<Result> results;
  {
    const py::gil_scoped_release no_gil;
    results = Engine({parse_backend(query.backend)}, warn).search(request_of(query, warn), listener);
  }
  if (raised) std::rethrow_exception(raised);
  const Result& result = results.at(0);
  const Tally& total = result.total;
  return py::make_tuple(result.best, total.histogram, signature_text(total.signature), total.restarts,
                        total.line_scores, result.seconds, result.backend);
}

void define_certificate(py::module_& module) {
  py::class_<Certificate>(module, "Certificate")
      .def_property_readonly("board", [](const Certificate& c) { return kind_name(c.board().kind); })
      .def_property_readonly("n", [](const Certificate& c) { return c.board().n; })
      .def_property_readonly("black", [](const Certificate& c) { return c.armies().black; })
      .def_property_readonly("white", [](const Certificate& c) { return c.armies().white; })
      .def("text", &certificate_text)
      .def("family",
           [](const Certificate& c, int family) { return bytes_of(c.colouring().lines.at(family)); })
      .def("queens", [](const Certificate& c) { return bytes_of(queens_of(c.colouring()).cells); })
      .def("svg", [](const Certificate& c) { return draw_svg(queens_of(c.colouring())); })
      .def("save",
           [](const Certificate& c, const std::string& path) { write_output(path, certificate_text(c)); });
  module.def("parse", [](const std::string& text) { return parse_certificate(text); });
  module.def("from_lines", [](const std::string& json) {
    return Certificate(parse_json(json).get<Colouring>(), R"({"method": "line sets"})");
  });
  module.def("from_queens", &from_queens);
}

void define_module(py::module_& module) {
  const py::call_guard<py::gil_scoped_release> no_gil;
  py::register_exception_translator(translate_error);
  module.attr("version") = PEACEABLE_VERSION;
  define_certificate(module);
  module.def("read", &read_source);
  module.def(
      "construct",
      [](const std::string& name, const std::string& n, const std::optional<Certificate>& from) {
        return construct(name, parse_size(n), from ? std::optional(from->colouring()) : std::nullopt);
      },
      no_gil);
  module.def("devices", [] {
    py::list devices;
    for (const auto& [backend, name, available, detail] : list_devices())
      devices.append(py::make_tuple(backend, name, available, decoded(detail)));
    return devices;
  });
  py::class_<Query>(module, "Query")
      .def(py::init<std::string, std::string, std::string, std::string, std::string, Text, Text, Text, Text,
                    std::vector<Certificate>>(),
           py::arg("n"), py::arg("board"), py::arg("strategy"), py::arg("seed"), py::arg("backend"),
           py::arg("restarts"), py::arg("seconds"), py::arg("start_path"), py::arg("store"),
           py::arg("starts"));
  module.def("search", &search_for);
}

}  // namespace
}  // namespace peaceable

PYBIND11_MODULE(_native, module) { peaceable::define_module(module); }
