// Searches on fleets of simulated devices, some of them faulty.
#include "host/engine/search/restart_scheduler.hpp"

#include <gtest/gtest.h>

#include "host/engine/cluster/rank_resources.hpp"
#include "host/engine/search/sweep.hpp"
#include "kernels/device/sim_device.hpp"
#include "kernels/search/gpu/gpu_backend.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/search/origin.hpp"
#include "tests/engine/scratch_folder.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

using Mishap = std::function<void(Tally&)>;

class FaultyBackend final : public SerialBackend {
 public:
  FaultyBackend(int sound_batches, Mishap mishap)
      : sound_batches_(sound_batches), mishap_(std::move(mishap)) {}

  std::string name() const override { return "faulty"; }
  BatchSizes batch_sizes(Board /*board*/, Method /*method*/) override { return {3, 3, 3, 1}; }
  std::optional<Tally> run_task(const Job& job, Range range, const Cancelled& cancelled) override {
    std::optional<Tally> tally = inner_->run(job, range, cancelled);
    if (tally && sound_batches_-- <= 0) mishap_(*tally);
    return tally;
  }

 private:
  std::unique_ptr<Backend> inner_ = make_cpu_backend();
  int sound_batches_;
  Mishap mishap_;
};

Workers fleet_of(const std::string& backend, int threads) {
  WorkerOptions options;
  options.backend = backend;
  options.threads = threads;
  return open_workers(options, nullptr);
}

SearchState finished(Workers&& workers, const SearchSpec& spec, uint64_t restarts) {
  SearchState state(spec);
  run_search(workers, state, {.restarts = restarts});
  return state;
}

void expect_same(const SearchState& a, const SearchState& b) {
  EXPECT_TRUE(a.total() == b.total());
  EXPECT_EQ(certificate_text(a.best().value()), certificate_text(b.best().value()));
}

TEST(Runner, AutoIsTheSameOnEveryBackEndAndThreadCount) {
  for (const Board board : {torus(9), grid(5), stripes(4)}) {
    const SearchSpec spec = {board, Strategy::kAuto, 5, {}};
    const uint64_t restarts = board.odd_torus() ? 2400 : 600;
    const SearchState expected = finished(fleet_of("reference", 1), spec, restarts);
    expect_same(finished(fleet_of("cpu", 5), spec, restarts), expected);
    expect_same(finished(fleet_of("cuda-sim", 2), spec, restarts), expected);
  }
  const SearchSpec spec = {torus(45), Strategy::kAuto, 5, {}};
  expect_same(finished(fleet_of("cpu", 1), spec, 30000), finished(fleet_of("cpu", 7), spec, 30000));
}

// The CPU under a GPU's name, which makes a sweep overlap its sizes.
class CpuAsGpu final : public SerialBackend {
 public:
  std::string name() const override { return "cuda"; }
  BatchSizes batch_sizes(Board /*board*/, Method /*method*/) override { return {32, 4096, 65536, 19}; }
  std::optional<Tally> run_task(const Job& job, Range range, const Cancelled& cancelled) override {
    return inner_->run(job, range, cancelled);
  }

 private:
  std::unique_ptr<Backend> inner_ = make_cpu_backend();
};

Workers overlapping_fleet() {
  Workers workers;
  for (int i = 0; i < 3; ++i) workers.push_back({std::make_unique<CpuAsGpu>(), "GPU 0"});
  return workers;
}

void expect_same_as_one_by_one(const std::vector<Result>& results, Request request) {
  Workers cpu = fleet_of("cpu", 2);
  request.store.clear();
  const std::vector<Result> expected = run_sweep(cpu, 2, request, {}, nullptr);
  ASSERT_EQ(results.size(), expected.size());
  for (size_t i = 0; i < results.size(); ++i) {
    EXPECT_TRUE(results[i].total == expected[i].total);
    EXPECT_EQ(certificate_text(results[i].best), certificate_text(expected[i].best));
    EXPECT_FALSE(results[i].cut_short);
  }
}

TEST(Sweep, OverlappingSizesGiveTheSameResultsInOrder) {
  const Request request = {.sizes = {39, 13, 15, 17, 19, 21, 23, 33, 5}, .budget = {.restarts = 9000}};
  Workers workers = overlapping_fleet();
  int position = 1;
  Listener listener;
  listener.on_progress = [&](const Progress& progress) {
    EXPECT_EQ(progress.position, position);
    EXPECT_EQ(progress.board.side(), request.sizes.at(position - 1));
  };
  listener.on_result = [&](const Result&) { ++position; };
  expect_same_as_one_by_one(run_sweep(workers, 2, request, listener, nullptr), request);
}

TEST(Sweep, OverlappingSizesResumeAfterAStop) {
  const ScratchFolder folder;
  const Request request = {
      .sizes = {13, 15, 17, 19, 21, 23, 25, 27, 29}, .budget = {.restarts = 20000}, .store = folder.path};
  Workers workers = overlapping_fleet();
  bool stopped = false;
  Listener listener;
  listener.stopped = [&] { return stopped; };
  listener.on_result = [&](const Result&) { stopped = true; };
  const std::vector<Result> begun = run_sweep(workers, 2, request, listener, nullptr);
  EXPECT_LT(begun.size(), request.sizes.size());
  for (const Result& result : begun) EXPECT_EQ(result.cut_short, result.total.restarts < 20000);
  expect_same_as_one_by_one(run_sweep(workers, 2, request, {}, nullptr), request);
}

TEST(Sweep, OverlappingSizesEachStopAtTheTarget) {
  const ScratchFolder folder;
  const Request request = {.sizes = {13, 17, 19, 23},
                           .budget = {.restarts = uint64_t{1} << 40U, .target = 16},
                           .store = folder.path};
  Workers workers = overlapping_fleet();
  // The second time the store has met it.
  for (int run = 0; run < 2; ++run) {
    const std::vector<Result> results = run_sweep(workers, 2, request, {}, nullptr);
    EXPECT_EQ(results.size(), request.sizes.size());
    for (const Result& result : results) EXPECT_TRUE(result.best.value() >= 16 && !result.cut_short);
  }
}

TEST(Runner, ResumesFromAnyBudget) {
  for (const Strategy strategy : {Strategy::kAuto, Strategy::kAnneal}) {
    const SearchSpec spec = {torus(55), strategy, 2, {}};
    Workers workers = fleet_of("cpu", 3);
    SearchState state(spec);
    for (const uint64_t restarts : {1, 700, 2048, 2049, 9000}) {
      run_search(workers, state, {.restarts = restarts});
      state = SearchState::load(spec, state.save());
      EXPECT_EQ(state.total().restarts, restarts);
    }
    expect_same(state, finished(std::move(workers), spec, 9000));
    EXPECT_TRUE(replay(state.best().value()) == state.best().value().colouring());
  }
}

TEST(Runner, ResumesAroundHoles) {
  const SearchSpec spec = {torus(21), Strategy::kAuto, 1, {}};
  SearchState state(spec);
  state.take(state.next(5000).value());  // never comes back
  const Batch later = state.next(5000).value();
  const Tally tally = make_cpu_backend()->run(later.play->job, later.range, never).value();
  state.complete(later, tally, Certificate(tally.best));
  state = SearchState::load(spec, state.save());
  Workers workers = fleet_of("cpu", 2);
  run_search(workers, state, {.restarts = 5000});
  expect_same(state, finished(std::move(workers), spec, 5000));
}

// Rounds overlap, so a late round can come back before an early one.
TEST(Runner, AutoIsTheSameInAnyOrderOfArrival) {
  constexpr uint64_t kRestarts = 40000;
  const auto backend = make_cpu_backend();
  for (const Board board : {torus(29), grid(14)}) {
    const SearchSpec spec = {board, Strategy::kAuto, 3, {}};
    std::mt19937 random(1);
    SearchState state(spec);
    std::vector<Batch> out;
    size_t most_out = 0;
    while (!state.is_done_below(kRestarts)) {
      while (const auto batch = state.next(kRestarts)) state.take(out.emplace_back(*batch));
      most_out = std::max(most_out, out.size());
      std::shuffle(out.begin(), out.end(), random);
      const Tally tally = backend->run(out.back().play->job, out.back().range, never).value();
      state.complete(out.back(), tally, Certificate(tally.best));
      out.pop_back();
    }
    EXPECT_GE(most_out, 3U * kPlaysPerRound);
    expect_same(state, finished(fleet_of("cpu", 1), spec, kRestarts));
  }
}

TEST(Runner, AutoIsNeverBelowTheBestConstruction) {
  for (const Board board : {torus(1), torus(2), torus(3), torus(101), torus(200), grid(1), grid(150)}) {
    EXPECT_GE(finished(fleet_of("cpu", 1), {board, Strategy::kAuto, 1, {}}, 1).best().value().value(),
              best_construction(board).value().value());
  }
}

TEST(Runner, GivesAFailedDevicesBatchToAnother) {
  const std::vector<Mishap> mishaps = {[](Tally&) { throw FaultError("fell off the bus"); },
                                       [](Tally& tally) { tally.best = Colouring(tally.best.board); },
                                       [](Tally& tally) { tally.best.lines[kRows].clear(); },
                                       [](Tally& tally) { --tally.restarts; },
                                       [](Tally& tally) { tally.histogram.clear(); }};
  const SearchSpec spec = {torus(13), Strategy::kAnneal, 1, {}};
  for (const Mishap& mishap : mishaps) {
    Workers workers;
    workers.push_back({std::make_unique<FaultyBackend>(0, mishap), "GPU 0"});
    workers.push_back({make_gpu_backend(open_simulated_gpu(1)), "GPU 2"});
    SearchState state(spec);
    std::string warnings;
    Observer observer;
    observer.warn = [&](const std::string& warning) { warnings += warning; };
    run_search(workers, state, {.restarts = 300}, observer);
    EXPECT_CONTAINS(warnings, "GPU 0 failed");
    EXPECT_TRUE(workers[0].failed && !workers[1].failed);
    expect_same(state, finished(fleet_of("cpu", 1), spec, 300));
  }
}

TEST(Runner, SavesItsWorkWhenTheLastDeviceFails) {
  Workers workers;
  workers.push_back({std::make_unique<FaultyBackend>(1, [](Tally&) { throw FaultError("gone"); }), "GPU 0"});
  SearchState state({torus(13), Strategy::kAnneal, 1, {}});
  uint64_t saved = 0;
  Observer observer;
  observer.on_checkpoint = [&](uint64_t restarts, const std::string&) { saved = restarts; };
  std::string warnings;
  observer.warn = [&](const std::string& warning) { warnings += warning; };
  EXPECT_CONTAINS(error_of<FaultError>([&] { run_search(workers, state, {.restarts = 100}, observer); }),
                  "no working device");
  EXPECT_CONTAINS(warnings, "gone");
  EXPECT_EQ(saved, 3U);
}

TEST(Workers, RefusesADeviceThatDiffersFromTheReference) {
  Workers workers;
  const auto open = [] {
    return std::make_unique<FaultyBackend>(1, [](Tally& tally) { ++tally.signature; });
  };
  EXPECT_CONTAINS(add_device(workers, "GPU 1", 2, open).value_or(""),
                  "GPU 1: refused, as its results differ from the reference");
  EXPECT_TRUE(workers.empty());
}

TEST(Workers, NumbersGpusAsNvidiaSmiDoes) {
  EXPECT_EQ(smi_number(1, nullptr), 1);
  EXPECT_EQ(smi_number(0, "3,1"), 3);
  EXPECT_EQ(smi_number(1, "3, 2"), 2);
  EXPECT_EQ(smi_number(1, "GPU-1a,GPU-2b"), 1);
}

TEST(Workers, DealsGpusAmongLocalRanks) {
  const auto numbers = [](std::vector<int> devices, size_t rank, size_t size) {
    const std::vector<Gpu> visible = {{0, 0, "", "a"}, {1, 1, "", "b"}, {2, 2, "", "c"}, {3, 3, "", "d"}};
    WorkerOptions options = {{"cuda", 0, std::move(devices)}};
    RankResources resources;
    for (const Gpu& gpu : choose_gpus(visible, options)) resources.gpus.push_back(gpu.uuid);
    options.assigned_gpus = gpus_for(std::vector(size, resources), rank);
    std::vector<int> chosen;
    for (const Gpu& gpu : choose_gpus(visible, options)) chosen.push_back(gpu.number);
    return chosen;
  };
  EXPECT_EQ(numbers({}, 0, 1), (std::vector{0, 1, 2, 3}));
  EXPECT_EQ(numbers({}, 2, 4), std::vector{2});
  EXPECT_EQ(numbers({}, 1, 2), (std::vector{1, 3}));
  EXPECT_EQ(numbers({0, 2}, 3, 4), std::vector{2});
  EXPECT_THROW(numbers({7}, 0, 1), FaultError);
}

}  // namespace
}  // namespace peaceable
