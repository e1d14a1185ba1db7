#include "host/engine/engine.hpp"

#include "host/engine/bound/bounds.hpp"
#include "host/engine/cluster/cluster.hpp"
#include "host/engine/proof/proof_tasks.hpp"
#include "host/engine/proof/prover.hpp"
#include "host/engine/proof/replay.hpp"
#include "host/engine/search/sweep.hpp"
#include "host/engine/workers/backend_choices.hpp"
#include "peaceable/board/json.hpp"

namespace peaceable {
namespace {

class CombinedRunner final : public TaskRunner {
 public:
  explicit CombinedRunner(std::unique_ptr<TaskRunner> proofs) : proofs_(std::move(proofs)) {}

  Json run(const Json& task, const Cancelled& cancelled) override {
    if (task.contains("proof")) return proofs_->run(task, cancelled);
    if (!bounds_) bounds_ = make_bound_runner();
    return bounds_->run(task, cancelled);
  }

 private:
  std::unique_ptr<TaskRunner> proofs_;
  std::unique_ptr<TaskRunner> bounds_;
};

}  // namespace

struct Engine::Parts {
  WorkerOptions options;
  Warn warn;
  std::unique_ptr<Cluster> cluster;
  Workers devices;
  Workers cores;

  Workers& workers() {
    if (cluster && !cluster->is_leader()) throw InputError("only the leader of a cluster takes requests");
    if (cluster && devices.empty()) devices = cluster->gather_workers(warn);
    if (!cluster && have_all_failed(devices)) {
      if (has_lost_its_gpus()) {
        warn("no GPU is left, so the CPU takes over");
        options.backend = "cpu";
      }
      devices.clear();
      devices = open_workers(options, warn);
    }
    return devices;
  }

  // Whether the GPUs that `auto` chose have all failed.
  bool has_lost_its_gpus() const {
    return !cluster && options.backend == "auto" && options.devices.empty() && !devices.empty() &&
           devices[0].has_gpu() && have_all_failed(devices);
  }

  // If it loses its last GPU it goes on from its store, or starts again.
  template <class Job>
  auto run_to_the_end(const Job& job) {
    try {
      return job(workers());
    } catch (const FaultError&) {
      if (!has_lost_its_gpus()) throw;
      return job(workers());
    }
  }

  // These workers serve bounds, proofs on general boards, and the short search before a proof. A process that
  // is alone uses its cores for them.
  Workers& cpu_workers() {
    if (cluster || options.backend == "cpu") return workers();
    if (cores.empty()) {
      WorkerOptions cpu = options;
      cpu.backend = "cpu";
      cpu.devices.clear();
      cores = open_workers(cpu, warn);
    }
    return cores;
  }

  SearchFunction cpu_search() {
    return [this](const Request& request, const Listener& listener) {
      return run_sweep(cpu_workers(), options.threads, request, listener, warn);
    };
  }
};

Engine::Engine(Hardware hardware, Warn warn) : parts_(std::make_unique<Parts>()) {
  parts_->options.add_runners = [simd = hardware.simd](Workers& workers, int threads) {
    const auto auditors =
        std::make_shared<proof::Auditors>(threads, static_cast<int>(count_devices(workers)), simd);
    for (Worker& worker : workers)
      worker.runner =
          std::make_unique<CombinedRunner>(make_proof_runner({simd, worker.backend->gpu()}, {}, auditors));
  };
  static_cast<Hardware&>(parts_->options) = std::move(hardware);
  parts_->warn = warn ? std::move(warn) : [](const std::string&) {};
  if (parts_->options.cluster) parts_->cluster = join_cluster(parts_->options);
  // The other ranks wait to hear from the leader, even if no request follows.
  if (parts_->cluster && is_leader()) parts_->workers();
}

Engine::~Engine() = default;

bool Engine::is_leader() const { return !parts_->cluster || parts_->cluster->is_leader(); }

void Engine::follow() {
  if (!is_leader()) parts_->cluster->serve();
}

std::string Engine::backend() { return backend_name(parts_->workers()); }

std::vector<Result> Engine::search(Request request, const Listener& listener) {
  require_sensible(request);
  return run_sweep(parts_->workers(), parts_->options.threads, std::move(request), listener, parts_->warn);
}

std::optional<ProofResult> Engine::prove(const ProofRequest& request, const ProofListener& listener) {
  require_sensible(request);
  const auto job = [&](Workers& workers) {
    return run_proof(workers, parts_->cpu_search(), request, {listener, parts_->warn});
  };
  return request.board.is_general() ? job(parts_->cpu_workers()) : parts_->run_to_the_end(job);
}

std::optional<ProofEstimate> Engine::estimate(const ProofRequest& request, double seconds,
                                              const ProofListener& listener) {
  require_sensible(request);
  if (!(seconds > 0)) throw InputError("an estimate needs more than 0 seconds");
  return estimate_proof(request.board.is_general() ? parts_->cpu_workers() : parts_->workers(),
                        parts_->cpu_search(), request, seconds, {listener, parts_->warn});
}

Replay Engine::replay(const std::filesystem::path& record, Extent extent, const ProofListener& listener) {
  return parts_->run_to_the_end([&](Workers& workers) {
    return replay_record(workers, record, extent, {listener, parts_->warn});
  });
}

BoundResult Engine::bound(const BoundRequest& request, const BoundListener& listener) {
  return run_bound(parts_->cpu_workers(), request, listener, parts_->warn);
}

std::vector<DeviceInfo> list_devices() {
  std::vector<DeviceInfo> devices;
  for (const BackendChoice& choice : list_choices({}))
    devices.push_back({choice.backend, choice.label, choice.open != nullptr, choice.hardware});
  return devices;
}

}  // namespace peaceable
