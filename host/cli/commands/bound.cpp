#include <fmt/format.h>

#include "bounds/bracket.hpp"
#include "host/cli/commands.hpp"
#include "host/cli/console.hpp"
#include "host/engine/stopwatch.hpp"
#include "peaceable/board/json.hpp"

namespace peaceable {
namespace {

struct BoundOptions {
  std::string name;
  double tolerance = 1e-4;
  std::optional<double> seconds;
  bool point = false;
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

int run_bound(const BoundOptions& options) {
  const Programme programme = make_programme(options.name);
  catch_stop_signals();
  const Stopwatch clock;
  double shown_at = 0;
  const Bracket bracket = bracket_maximum(programme, options.tolerance, [&](const Bracket& so_far) {
    if (clock.seconds() > shown_at + 0.1) {
      shown_at = clock.seconds();
      show_progress(fmt::format("{} <= maximum <= {}, {} boxes, {}", decimals(so_far.feasible, false),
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
  Command command("bound", "Bracket the maximum of one of the paper's programmes");
  BoundOptions& options = command.runs(run_bound);
  command.text("NAME", "", options.name, "The programme")
      .required()
      .among({"odd-torus", "even-torus", "grid"});
  command.parsed("--tolerance", "WIDTH", "Stop at a bracket this wide (1e-4)",
                 [&options](const std::string& text) { options.tolerance = parse_tolerance(text); });
  command.time(options.seconds, "Stop after this long (5m)");
  command.flag("--point", options.point, "Print the feasible point");
  command.json(options.json);
  return command;
}

}  // namespace peaceable
