// Benchmarks against n, with both axes logarithmic, so that a power of n is a straight line.
#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>

#include "peaceable/publish/benchmark.hpp"
#include "peaceable/publish/plot_style.hpp"

namespace peaceable {
namespace {

// With no hit, one end of the interval is 0 or infinite, and so is the estimate.
struct Measure {
  std::string series;
  int n;
  double estimate, low, high;

  bool is_only_a_bound() const { return low == 0 || std::isinf(high); }
  double shown() const { return low == 0 ? high : std::isinf(high) ? low : estimate; }
};

const Series& nth_series(size_t i) {
  static const std::array<Series, 4> all = {{{"", 0x0b5fa5, {{-3, -3}, {3, -3}, {3, 3}, {-3, 3}}},
                                             {"", 0xc2570c, {{0, -4}, {4, 3}, {-4, 3}}},
                                             {"", 0x2b7a3d, {{0, -4}, {4, 0}, {0, 4}, {-4, 0}}},
                                             {"", 0x7a3ea1, {{0, 4}, {-4, -3}, {4, -3}}}}};
  return all[i % all.size()];
}

// An axis from one power of its base to another.
struct LogAxis {
  double base;
  int low, high;

  LogAxis(double of, const std::set<double>& values)
      : base(of),
        low(static_cast<int>(std::floor(power(*values.begin()) + 1e-9))),
        high(std::max(low + 1, static_cast<int>(std::ceil(power(*values.rbegin()) - 1e-9)))) {}

  double power(double x) const { return std::log(x) / std::log(base); }
  double place(double x, double from, double to) const {
    return from + (to - from) * (power(x) - low) / (high - low);
  }
};

Figure draw_measures(const std::vector<Measure>& measures, const std::string& title) {
  std::set<double> sizes;
  std::set<double> values;
  std::map<std::string, size_t> legend;
  for (const Measure& measure : measures) {
    sizes.insert(measure.n);
    values.insert({measure.is_only_a_bound() ? measure.shown() : measure.low,
                   measure.is_only_a_bound() ? measure.shown() : measure.high});
    legend.try_emplace(measure.series, legend.size());
  }
  Figure figure = {400};
  const double bottom = figure.height - kBottomMargin;
  const LogAxis across(2, sizes);
  const LogAxis up(10, values);
  const auto point = [&](double n, double value) {
    return Figure::Point{across.place(n, kLeft, kRight), up.place(value, bottom, kTop)};
  };
  for (int power = up.low; power <= up.high; ++power) {
    const double y = point(1, std::pow(10, power)).y;
    figure.lines.push_back({{kLeft, y}, {kRight, y}, kRuling});
    figure.labels.push_back(
        {{kLeft - 8, y + kToBaseline},
         Figure::Label::kEnd,
         std::abs(power) < 4 ? fmt::format("{:g}", std::pow(10, power)) : fmt::format("1e{}", power)});
  }
  for (int power = across.low; power <= across.high; ++power) {
    const double x = point(1 << power, 1).x;
    figure.lines.push_back({{x, kTop}, {x, bottom}, kRuling});
    figure.labels.push_back({{x, bottom + 20}, Figure::Label::kMiddle, std::to_string(1 << power)});
  }
  figure.labels.push_back({{(kLeft + kRight) / 2, bottom + 38}, Figure::Label::kMiddle, "n"});
  figure.labels.push_back({{8, 28}, Figure::Label::kStart, title});

  double y = kTop;
  const auto explain = [&](const std::string& text) {
    figure.labels.push_back({{kRight + 32, y + kToBaseline}, Figure::Label::kStart, text});
    y += kLabelHeight + 5;
  };
  for (const auto& [name, number] : legend) {
    figure.marks.push_back(nth_series(number).mark({kRight + 20, y}, name));
    explain(name);
  }
  explain("bars: confidence 0.95");
  if (std::ranges::any_of(measures, &Measure::is_only_a_bound)) explain("hollow: no hit, so a bound");
  for (const Measure& measure : measures) {
    const Series& series = nth_series(legend.at(measure.series));
    Figure::Mark mark =
        series.mark(point(measure.n, measure.shown()),
                    fmt::format("{}, n = {}: {:.3g}", measure.series, measure.n, measure.shown()));
    mark.is_filled = !measure.is_only_a_bound();
    if (mark.is_filled)
      figure.lines.push_back({point(measure.n, measure.low), point(measure.n, measure.high), series.colour});
    figure.marks.push_back(std::move(mark));
  }
  return figure;
}

}  // namespace

std::vector<Figure> benchmark_plots(const std::vector<Benchmark>& benchmarks) {
  std::vector<Measure> chances;
  std::vector<Measure> times;
  for (const Benchmark& benchmark : benchmarks) {
    const Chance& chance = benchmark.chance;
    const int n = benchmark.job.board.columns;
    const BackendSpeed& fastest =
        *std::ranges::max_element(benchmark.speeds, {}, &BackendSpeed::line_scores_per_second);
    const auto seconds = [&](double of_restart) {
      return benchmark.seconds_for_certainty(fastest, of_restart);
    };
    chances.push_back({benchmark.strategy(), n, chance.estimate(), chance.low(), chance.high()});
    times.push_back(
        {benchmark.strategy(), n, seconds(chance.estimate()), seconds(chance.high()), seconds(chance.low())});
  }
  const std::string kind = kind_title(benchmarks.at(0).job.board.kind());
  return {
      draw_measures(chances, kind + ": the chance that a restart reaches the target"),
      draw_measures(times, kind + ": seconds to reach it with probability 0.99, on the fastest back end")};
}

}  // namespace peaceable
