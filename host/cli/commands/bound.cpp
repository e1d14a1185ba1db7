#include <fmt/format.h>

#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/progress_log.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/publish/decimals.hpp"
#include "peaceable/text/numbers.hpp"

namespace peaceable {
namespace {

struct BoundOptions {
  BoundRequest request;
  std::optional<double> seconds;
  bool point = false;
  std::string save;
  std::string trunk;
  Hardware hardware = {"cpu"};
  bool no_mpi = false;
  bool quiet = false;
  bool json = false;
};

double parse_fraction(const char* option, const std::string& text) {
  const double fraction = to_number<double>(text).value_or(0);
  if (fraction >= 1e-9 && fraction <= 1) return fraction;
  throw InputError(fmt::format("bad {} '{}': expected a number from 1e-9 to 1", option, text));
}

TreePart parse_part(const std::string& text) {
  const std::vector<std::string_view> halves = split_at(text, "/", false);
  TreePart part = {{}, to_number<int>(halves.front()).value_or(0), to_number<int>(halves.back()).value_or(0)};
  if (halves.size() == 2 && part.number >= 1 && part.number <= part.count) return part;
  throw InputError(fmt::format("bad --part '{}': expected K/N with K from 1 to N, such as 3/8", text));
}

std::string bracket_text(const BoundRequest& request, const BoundProgress& now) {
  return fmt::format("{}maximum <= {} ({} {}, {})",
                     now.feasible ? fmt::format("{} <= ", decimals_down(*now.feasible)) : "",
                     decimals_up(now.proved), now.boxes, request.name == "grid-bins" ? "leaves" : "boxes",
                     format_duration(now.seconds));
}

std::string bound_json(const BoundOptions& options, const BoundResult& result) {
  Json json;
  if (result.feasible) json["feasible"] = *result.feasible;
  json["proved"] = result.proved;
  if (result.limit) json["limit"] = *result.limit;
  if (result.error) json["error"] = *result.error;
  if (result.bins) json["bins"] = *result.bins;
  if (const auto& part = options.request.part) json.update({{"part", part->number}, {"parts", part->count}});
  json["programme"] = options.request.name;
  json["boxes"] = result.boxes;
  json["seconds"] = result.seconds;
  json["conclusion"] = result.conclusion;
  for (size_t i = 0; options.point && i < result.point.size(); ++i)
    json["point"][result.point[i].name] = result.point[i].fraction;
  return json_text(json, 1) + "\n";
}

std::string bound_text(const BoundOptions& options, const BoundResult& result) {
  std::string text = fmt::format("{}: {}\n{}\n", options.request.name, bracket_text(options.request, result),
                                 result.conclusion);
  if (!options.point) return text;
  text += "\nThe feasible point, checked exactly. Each region lies in the sets named and no others.\n";
  for (const auto& [name, fraction, size] : result.point)
    text += fmt::format("  {:<10} {:.9f}  {}\n", name, size, fraction);
  return text;
}

int run_bound_command(const BoundOptions& options) {
  Engine engine(with_cluster(options.hardware, options.no_mpi), warn);
  if (!engine.is_leader()) return follow_leader(engine);
  BoundRequest request = options.request;
  request.seconds = options.seconds.value_or(request.target ? HUGE_VAL : request.seconds);
  request.save = options.save;
  const bool is_tree = request.name == "grid-bins";
  if (options.point && (is_tree || request.name == "odd-torus-window"))
    throw InputError(fmt::format("{} has no feasible point to print", is_tree ? request.name : "the window"));
  if (request.part.has_value() == options.trunk.empty()) throw InputError("--part and --trunk go together");
  if (request.part) request.part->trunk = options.trunk;
  catch_stop_signals();
  ProgressLog log(options.quiet);
  const BoundResult result =
      engine.bound(request, {[] { return stop_signal() != 0; },
                             [&](const BoundProgress& now) { log.update(bracket_text(request, now)); }});
  if (result.cut_short)
    warn(fmt::format("stopped before the {} was met; the bound still holds",
                     request.target ? "target" : "tolerance"));
  print(options.json ? bound_json(options, result) : bound_text(options, result));
  return unless_stopped(kDone);
}

}  // namespace

Command bound_command() {
  Command command("bound", "Prove an upper bound on the density, for all n",
                  {"odd-torus-six-cells", "odd-torus-window --time 15m --save window.boxes",
                   "grid-bins --target 0.1716 --save grid.tree"});
  BoundOptions& options = command.runs(run_bound_command);
  command.text("NAME", "", options.request.name, "The programme")
      .required()
      .among({"odd-torus", "even-torus", "grid", "odd-torus-six-cells", "odd-torus-window", "grid-bins"});
  command.parsed("--tolerance", "WIDTH", "Stop at a bracket this wide (1e-4)",
                 [&options](const std::string& text) {
                   options.request.tolerance = parse_fraction("--tolerance", text);
                 });
  command.parsed(
      "--target", "C", "Stop when C n^2 is proved, for the window and grid-bins",
      [&options](const std::string& text) { options.request.target = parse_fraction("--target", text); });
  command.number("--bins", options.request.bins, 2, 32, "Bins a side, for grid-bins (to suit the target)");
  command.time(options.seconds, "Stop after this long (5m, unless --target is given)");
  command.flag("--point", options.point, "Print the feasible point");
  command.text("--save", "FILE", options.save, "Keep the proof here, for its checker, and go on from it");
  command.parsed("--part", "K/N", "Do only part K of N of the work under --trunk",
                 [&options](const std::string& text) { options.request.part = parse_part(text); });
  command.text("--trunk", "FILE", options.trunk, "A saved tree of grid-bins, which the parts share");
  command.threads(options.hardware);
  command.no_mpi(options.no_mpi);
  command.quiet(options.quiet);
  command.json(options.json);
  return command;
}

}  // namespace peaceable
