#include <fmt/format.h>

#include "bounds/programmes/bracket.hpp"
#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/progress_log.hpp"
#include "host/engine/bound/box_dealer.hpp"
#include "host/engine/workers/awake_clock.hpp"
#include "host/engine/store/files.hpp"
#include "peaceable/board/json.hpp"

namespace peaceable {
namespace {

struct BoundOptions {
  std::string name;
  double tolerance = 1e-4;
  std::optional<double> seconds;
  bool point = false;
  std::string save;
  Hardware hardware;
  bool quiet = false;
  bool json = false;
};

constexpr double kDefaultSeconds = 300;

double parse_tolerance(const std::string& text) {
  char* end = nullptr;
  const double tolerance = std::strtod(text.c_str(), &end);
  if (*end == '\0' && tolerance >= 1e-9 && tolerance <= 1) return tolerance;
  throw InputError("bad --tolerance '" + text + "': expected a number from 1e-9 to 1");
}

// Nine decimals, rounded outwards.
std::string decimals(double x, bool up) {
  const mpq_class scaled = mpq_class(x) * 1'000'000'000;
  const mpz_class rounded =
      (scaled.get_num() + (up ? mpz_class(scaled.get_den() - 1) : mpz_class(0))) / scaled.get_den();
  return fmt::format("{:.9f}", rounded.get_d() / 1e9);
}

std::string conclusion(const std::string& name, const Bracket& bracket) {
  if (name == "odd-torus-six-cells")
    return fmt::format("So t(n) <= {} n^2 for every odd n.", decimals(bracket.proved, true));
  const char* const paper = name == "odd-torus" ? "1/8" : name == "even-torus" ? "0.1402" : "0.1716";
  const mpq_class claimed = name == "odd-torus"    ? mpq_class(1, 8)
                            : name == "even-torus" ? mpq_class(701, 5000)
                                                   : mpq_class(429, 2500);
  if (bracket.proved <= claimed) return fmt::format("This confirms the paper's {}.", paper);
  if (bracket.feasible <= claimed) {
    return fmt::format(
        fmt::runtime(bracket.feasible == claimed
                         ? "The paper's {} is attained, and lies in the bracket."
                         : "The paper's {} lies in the bracket; a narrower one is needed to confirm it."),
        paper);
  }
  return fmt::format(
      "As printed, this programme has an exactly feasible point of value {}, so it does not give the paper's "
      "{}; "
      "a local solver can stop short of such a point. This says nothing against the paper's inequality "
      "itself, only that the printed programme does not prove it.",
      mpq_class(bracket.feasible).get_str(), paper);
}

int run_window_bound(const BoundOptions& options) {
  if (options.point) throw InputError("the window has no feasible point to print");
  if (!options.save.empty()) require_writable(options.save);
  catch_stop_signals();
  const AwakeClock clock;
  ProgressLog log(options.quiet);
  const window::Constraints constraints = window::make_constraints();
  window::Cover cover(constraints);
  window::Optimiser optimiser(constraints);
  const double limit = window::window_limit(optimiser, constraints);
  refine_cover(cover, constraints, options.hardware.threads, [&](double proved, size_t boxes) {
    log.update(fmt::format("density <= {}, {} boxes, {}", decimals(proved, true), boxes,
                           format_duration(clock.seconds())));
    return proved - limit > options.tolerance && stop_signal() == 0 &&
           clock.seconds() < options.seconds.value_or(kDefaultSeconds);
  });
  const double proved = window::density_of(cover.bound());
  if (proved - limit > options.tolerance) warn("stopped before the tolerance was met; the bound still holds");
  const std::string said =
      fmt::format("So t(n) <= {} n^2 for every odd n. This window cannot go below about {:.4f}.",
                  decimals(proved, true), limit);
  const Json json = {{"proved", proved},           {"limit", limit},
                     {"programme", options.name},  {"boxes", cover.boxes()},
                     {"seconds", clock.seconds()}, {"conclusion", said}};
  print(options.json
            ? json_text(json, 1) + "\n"
            : fmt::format("{}: maximum <= {} ({} boxes, {})\n{}\n", options.name, decimals(proved, true),
                          cover.boxes(), format_duration(clock.seconds()), said));
  if (!options.save.empty()) write_output(options.save, cover.file_bytes());
  return unless_stopped(kDone);
}

int run_bound(const BoundOptions& options) {
  if (options.name == "odd-torus-window") return run_window_bound(options);
  if (!options.save.empty()) throw InputError("only odd-torus-window has boxes to --save");
  const Programme programme = make_programme(options.name);
  catch_stop_signals();
  const AwakeClock clock;
  ProgressLog log(options.quiet);
  double shown_at = 0;
  const Bracket bracket = bracket_maximum(programme, options.tolerance, [&](const Bracket& so_far) {
    if (clock.seconds() > shown_at + 0.1) {
      shown_at = clock.seconds();
      log.update(fmt::format("{} <= maximum <= {}, {} boxes, {}", decimals(so_far.feasible, false),
                             decimals(so_far.proved, true), so_far.boxes, format_duration(shown_at)));
    }
    return stop_signal() == 0 && clock.seconds() < options.seconds.value_or(kDefaultSeconds);
  });
  if (const auto fault = violation(programme, bracket.point))
    throw CheckError("the point is not feasible: " + *fault);
  if (bracket.proved - bracket.feasible > options.tolerance)
    warn("stopped before the tolerance was met; the bracket still holds");

  Json json = {{"feasible", bracket.feasible}, {"proved", bracket.proved},
               {"programme", options.name},    {"boxes", bracket.boxes},
               {"seconds", clock.seconds()},   {"conclusion", conclusion(options.name, bracket)}};
  std::string text =
      fmt::format("{}: {} <= maximum <= {} ({} boxes, {})\n{}\n", options.name,
                  decimals(bracket.feasible, false), decimals(bracket.proved, true), bracket.boxes,
                  format_duration(clock.seconds()), conclusion(options.name, bracket));
  if (options.point) {
    text += "\nThe feasible point, checked exactly. Each region lies in the sets named and no others.\n";
    for (unsigned region = 0; region < programme.regions(); ++region) {
      const mpq_class& size = bracket.point[region];
      if (size == 0) continue;
      json["point"][programme.region_name(region)] = size.get_str();
      text +=
          fmt::format("  {:<10} {:.9f}  {}\n", programme.region_name(region), size.get_d(), size.get_str());
    }
  }
  print(options.json ? json_text(json, 1) + "\n" : text);
  return unless_stopped(kDone);
}

}  // namespace

Command bound_command() {
  Command command("bound", "Prove an upper bound on the density, for all n",
                  {"odd-torus-six-cells", "odd-torus-window --time 15m --save window.boxes"});
  BoundOptions& options = command.runs(run_bound);
  command.text("NAME", "", options.name, "The programme")
      .required()
      .among({"odd-torus", "even-torus", "grid", "odd-torus-six-cells", "odd-torus-window"});
  command.parsed("--tolerance", "WIDTH", "Stop at a bracket this wide (1e-4)",
                 [&options](const std::string& text) { options.tolerance = parse_tolerance(text); });
  command.time(options.seconds, "Stop after this long (5m)");
  command.flag("--point", options.point, "Print the feasible point");
  command.text("--save", "FILE", options.save, "Write the window's boxes, for check_window.py");
  command.threads(options.hardware);
  command.quiet(options.quiet);
  command.json(options.json);
  return command;
}

}  // namespace peaceable
