#include "peaceable/publish/benchmark.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "peaceable/search/json.hpp"

namespace peaceable {
namespace {

double wilson_bound(const Chance& chance, double sign) {
  constexpr double kZ = 1.959964;
  const auto count = static_cast<double>(chance.restarts);
  const double p = chance.estimate();
  return (p * count + kZ * kZ / 2 + sign * kZ * std::sqrt(count * p * (1 - p) + kZ * kZ / 4)) /
         (count + kZ * kZ);
}

Json finite_or_null(double x) { return std::isfinite(x) ? Json(x) : Json(); }

Json speed_json(const Benchmark& benchmark, const BackendSpeed& speed) {
  const auto seconds = [&](double chance) {
    return finite_or_null(benchmark.seconds_for_certainty(speed, chance));
  };
  const auto ratio = [&](const char* backend) {
    return finite_or_null(benchmark.ratio(speed, backend).value_or(NAN));
  };
  const Chance& chance = benchmark.chance;
  return {
      {"backend", speed.backend},
      {"name", speed.name},
      {"hardware", speed.hardware},
      {"restarts_per_second", benchmark.restarts_per_second(speed)},
      {"line_scores_per_second", speed.line_scores_per_second},
      {"seconds_to_target", finite_or_null(1 / (chance.estimate() * benchmark.restarts_per_second(speed)))},
      {"seconds_to_99", seconds(chance.estimate())},
      {"seconds_to_99_low", seconds(chance.high())},
      {"seconds_to_99_high", seconds(chance.low())},
      {"ratio_to_reference", ratio("reference")},
      {"ratio_to_cpu", ratio("cpu")}};
}

}  // namespace

double Chance::low() const { return hits == 0 ? 0 : wilson_bound(*this, -1); }
double Chance::high() const { return hits == restarts ? 1 : wilson_bound(*this, 1); }

double restarts_for_certainty(double chance) {
  return chance == 0 ? HUGE_VAL : std::max(1.0, std::ceil(std::log(0.01) / std::log1p(-chance)));
}

std::optional<double> Benchmark::ratio(const BackendSpeed& speed, std::string_view backend) const {
  std::optional<double> found;
  for (const BackendSpeed& other : speeds) {
    if (other.backend == backend) found = speed.line_scores_per_second / other.line_scores_per_second;
  }
  return found;
}

std::string Benchmark::strategy() const {
  return method_name(job.method) + (job.swap.rule == SwapRule::kPrinted ? " as printed" : "") +
         (job.swap.start_queens > 0 ? fmt::format(" from {} queens", job.swap.start_queens) : "");
}

Json benchmark_json(const Benchmark& benchmark) {
  const Job& job = benchmark.job;
  const bool swaps = job.method == Method::kSwap && !job.board.is_general();
  Json json = board_json(job.board);
  json.update({{"strategy", method_name(job.method)},
               {"rule", swaps ? Json(swap_rule_name(job.swap.rule)) : Json()},
               {"start_queens", swaps ? Json(job.swap.queens_for(job.board.side())) : Json()},
               {"target", benchmark.target},
               {"restarts", benchmark.chance.restarts},
               {"hits", benchmark.chance.hits},
               {"chance", benchmark.chance.estimate()},
               {"chance_low", benchmark.chance.low()},
               {"chance_high", benchmark.chance.high()},
               {"steps_per_restart", benchmark.steps_per_restart()},
               {"compared_restarts", benchmark.compared_restarts},
               {"signature", signature_text(benchmark.signature)},
               {"reference_restarts", benchmark.reference_restarts},
               {"reference_steps", benchmark.reference_steps > 0 ? Json(benchmark.reference_steps) : Json()},
               {"backends", Json::array()}});
  for (const BackendSpeed& speed : benchmark.speeds) json["backends"].push_back(speed_json(benchmark, speed));
  return json;
}

std::string benchmarks_csv(const std::vector<Benchmark>& benchmarks) {
  std::string text;
  for (const Benchmark& benchmark : benchmarks) {
    Json row = benchmark_json(benchmark);
    const Json speeds = row["backends"];
    // A spreadsheet could take a signature for a number.
    for (const char* left_out : {"backends", "signature"}) row.erase(left_out);
    for (Json speed : speeds) {
      speed.erase("hardware");
      row.update(speed);
      std::vector<std::string> names;
      std::vector<std::string> cells;
      for (const auto& [name, value] : row.items()) {
        names.push_back(name);
        cells.push_back(value.is_null()                       ? ""
                        : value.is_number_float()             ? fmt::format("{:.6g}", value.get<double>())
                        : value.is_string() && name != "name" ? value.get<std::string>()
                                                              : json_text(value));
      }
      if (text.empty()) text = fmt::format("{}\n", fmt::join(names, ","));
      text += fmt::format("{}\n", fmt::join(cells, ","));
    }
  }
  return text;
}

}  // namespace peaceable
