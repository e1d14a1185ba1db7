// What the Python package (peaceable/) needs of the engine. Numbers arrive as text, so that the program's own
// parsers judge them.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <fmt/format.h>
#include <set>

#include "host/arguments.hpp"
#include "host/engine/engine.hpp"
#include "host/engine/store/board_files.hpp"
#include "host/engine/store/known_boards.hpp"
#include "host/engine/store/result_files.hpp"
#include "host/python/jobs.hpp"
#include "peaceable/board/geometry.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/publish/animation.hpp"
#include "peaceable/publish/picture.hpp"
#include "peaceable/publish/picture_file.hpp"
#include "peaceable/publish/table.hpp"
#include "peaceable/search/json.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

namespace py = pybind11;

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

// `cells` are as Position::cells.
Certificate from_queens(const BoardQuery& query, const std::string& cells) {
  const Board board = {query.kind(), query.size(kMaxSide)};
  if (board.is_pattern()) throw InputError("a stripe pattern has triangles, not queens");
  require_board(board);
  Position position(board);
  if (std::ssize(cells) != board.cells())
    throw InputError(
        fmt::format("the queens have {} cells, but the lines have {}", cells.size(), board.cells()));
  position.cells.assign(cells.begin(), cells.end());
  const ReadBoard read = judge_drawing(std::move(position), {board.kind()});
  if (read.verdict.attack)
    throw CheckError("not peaceful on the " + kind_name(board.kind()) + ": " +
                     describe(*read.verdict.attack));
  return read.certify();
}

// The boards, and the warnings about them.
py::tuple read_source(const std::string& source, bool is_path, const BoardQuery& board, const Text& side,
                      const Text& numbering) {
  std::vector<Certificate> certificates;
  std::vector<py::str> warnings;
  const Warn warn = [&](const std::string& warning) {
    const py::gil_scoped_acquire gil;
    warnings.push_back(decoded(warning));
  };
  {
    const py::gil_scoped_release no_gil;
    ReadOptions options;
    if (board.surface || board.lines) options.kind = board.kind();
    if (board.kind().armies > 2) options.armies = board.kind().armies;
    if (side) options.side = parse_number("--side", *side, 1, kMaxSide);
    if (numbering) options.numbering = parse_number("--numbering", *numbering, 0, 1);
    if (is_path) {
      certificates = read_certified_boards(source, options, warn);
    } else {
      for (const ReadBoard& read : whole_reading(read_boards_or_trace(source, options), "", warn))
        certificates.push_back(read.certify());
    }
  }
  return py::make_tuple(certificates, warnings);
}

// A name that is no picture's gets the certificate.
void save_by_extension(const Certificate& certificate, const std::string& path) {
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  const std::set<std::string> pictures = {".svg", ".png", ".tex", ".txt", ".jpg", ".jpeg", ".gif", ".pdf"};
  write_output(path, pictures.contains(extension) ? picture_file(picture_of(certificate), extension)
                                                  : certificate_text(certificate));
}

std::tuple<int, std::string, bool, Certificate> best_known_of(const BoardQuery& board,
                                                              const std::string& records) {
  const Certificate best = best_known_board(records, {board.kind(), board.size(kMaxSide)});
  const TableRow row = table_row(best);
  const Known known = row.known.value_or(Known{best.value(), "the empty board"});
  return {known.value, known.source, row.is_proved(), best};
}

std::string symmetry_of(const Certificate& certificate) {
  const Board board = certificate.board();
  if (board.is_pattern()) throw InputError("a stripe pattern has triangles, not queens");
  require_tuned(board, "symmetry");
  return json_text(symmetry_json(symmetry_group(queens_of(certificate.colouring()), board.kind()), board));
}

void define_trace(py::module_& module) {
  py::class_<Trace>(module, "Trace")
      .def("swaps",
           [](const Trace& trace) {
             std::vector<std::array<int, 3>> swaps;
             swaps.reserve(trace.steps.size());
             for (const auto& [line, army, board] : trace.steps)
               swaps.push_back({line.family, line.number, army == Queen::kBlack ? 1 : 2});
             return swaps;
           })
      .def("board_after", &Trace::board_after)
      .def("best_step", &Trace::best_step)
      .def("text", &trace_text)
      .def("svg", &trace_svg)
      .def("save", [](const Trace& trace, const std::string& path) { write_trace(trace, path); });
  module.def("parse_trace", [](const std::string& text) { return parse_trace(text); });
  module.def("read_trace", [](const std::string& path) { return parse_trace(read_file(path)); });
}

void define_certificate(py::module_& module) {
  py::class_<Certificate>(module, "Certificate")
      .def_property_readonly("board", [](const Certificate& c) { return kind_name(c.board().kind()); })
      .def_property_readonly("name", [](const Certificate& c) { return board_name(c.board()); })
      .def_property_readonly(
          "shape", [](const Certificate& c) { return std::pair(c.board().rows, c.board().columns); })
      .def_property_readonly("sizes", &Certificate::sizes)
      .def("text", &certificate_text)
      .def("family",
           [](const Certificate& c, int family) {
             require_tuned(c.board(), "`lines`");
             return bytes_of(c.colouring().lines.at(family));
           })
      .def("queens", [](const Certificate& c) { return bytes_of(position_of(c.colouring()).cells); })
      .def("svg", [](const Certificate& c) { return draw_svg(position_of(c.colouring())); })
      .def("symmetry", &symmetry_of)
      .def("canonical_form", [](const Certificate& c) { return canonical_form(c.colouring()); })
      .def("save", &save_by_extension);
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
  define_trace(module);
  define_jobs(module);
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
  module.def("best_known", &best_known_of, no_gil);
}

}  // namespace
}  // namespace peaceable

PYBIND11_MODULE(_native, module) { peaceable::define_module(module); }
