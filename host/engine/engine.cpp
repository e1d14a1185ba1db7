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

class AllErrands final : public Errands {
 public:
  explicit AllErrands(std::unique_ptr<Errands> proofs) : proofs_(std::move(proofs)) {}

  Json run(const Json& errand, const Cancelled& cancelled) override {
    if (errand.contains("proof")) return proofs_->run(errand, cancelled);
    if (!bounds_) bounds_ = make_bound_errands();
    return bounds_->run(errand, cancelled);
  }

 private:
  std::unique_ptr<Errands> proofs_;
  std::unique_ptr<Errands> bounds_;
};

}  // namespace

struct Engine::Parts {
  FleetOptions options;
  Warn warn;
  std::unique_ptr<Cluster> cluster;
  Fleet devices;
  Fleet cores;

  Fleet& fleet() {
    if (cluster && !cluster->is_leader()) throw InputError("only the leader of a cluster takes requests");
    if (cluster && devices.empty()) devices = cluster->gather_fleet(warn);
    if (!cluster && is_spent(devices)) {
      if (has_lost_its_gpus()) {
        warn("no GPU is left, so the CPU takes over");
        options.backend = "cpu";
      }
      devices.clear();
      devices = open_fleet(options, warn);
    }
    return devices;
  }

  // And was not told to use them.
  bool has_lost_its_gpus() const {
    return !cluster && options.backend == "auto" && options.devices.empty() && !devices.empty() &&
           devices[0].has_gpu() && is_spent(devices);
  }

  // If it loses its last GPU it goes on from its store, or starts again.
  template <class Job>
  auto run_to_the_end(const Job& job) {
    try {
      return job(fleet());
    } catch (const FaultError&) {
      if (!has_lost_its_gpus()) throw;
      return job(fleet());
    }
  }

  // For bounds, and for the short search before a proof. A process that is alone uses its cores for them.
  Fleet& cpu_fleet() {
    if (cluster || options.backend == "cpu") return fleet();
    if (cores.empty()) {
      FleetOptions cpu = options;
      cpu.backend = "cpu";
      cpu.devices.clear();
      cores = open_fleet(cpu, warn);
    }
    return cores;
  }

  SearchFunction cpu_search() {
    return [this](const Request& request, const Listener& listener) {
      return run_sweep(cpu_fleet(), options.threads, request, listener, warn);
    };
  }
};

Engine::Engine(Hardware hardware, Warn warn) : parts_(std::make_unique<Parts>()) {
  parts_->options.add_errands = [simd = hardware.simd](Fleet& fleet, int threads) {
    const auto auditors =
        std::make_shared<proof::Auditors>(threads, static_cast<int>(count_devices(fleet)), simd);
    for (Worker& worker : fleet)
      worker.errands =
          std::make_unique<AllErrands>(make_proof_errands({simd, worker.backend->gpu()}, {}, {}, auditors));
  };
  static_cast<Hardware&>(parts_->options) = std::move(hardware);
  parts_->warn = warn ? std::move(warn) : [](const std::string&) {};
  if (parts_->options.cluster) parts_->cluster = join_cluster(parts_->options);
  // The other ranks wait to be greeted, even if no request follows.
  if (parts_->cluster && is_leader()) parts_->fleet();
}

Engine::~Engine() = default;

bool Engine::is_leader() const { return !parts_->cluster || parts_->cluster->is_leader(); }

void Engine::follow() {
  if (!is_leader()) parts_->cluster->serve();
}

std::string Engine::backend() { return backend_name(parts_->fleet()); }

std::vector<Result> Engine::search(Request request, const Listener& listener) {
  require_sensible(request);
  return run_sweep(parts_->fleet(), parts_->options.threads, std::move(request), listener, parts_->warn);
}

std::optional<ProofResult> Engine::prove(const ProofRequest& request, const ProofListener& listener) {
  require_sensible(request);
  return parts_->run_to_the_end([&](Fleet& fleet) {
    return run_proof(fleet, parts_->cpu_search(), request, {listener, parts_->warn});
  });
}

std::optional<ProofEstimate> Engine::estimate(const ProofRequest& request, double seconds,
                                              const ProofListener& listener) {
  require_sensible(request);
  if (!(seconds > 0)) throw InputError("an estimate needs more than 0 seconds");
  return estimate_proof(parts_->fleet(), parts_->cpu_search(), request, seconds, {listener, parts_->warn});
}

Replay Engine::replay(const std::filesystem::path& record, Extent extent, const ProofListener& listener) {
  return parts_->run_to_the_end([&](Fleet& fleet) {
    return replay_record(fleet, record, extent, {listener, parts_->warn});
  });
}

BoundResult Engine::bound(const BoundRequest& request, const BoundListener& listener) {
  return run_bound(parts_->cpu_fleet(), request, listener, parts_->warn);
}

std::vector<DeviceInfo> list_devices() {
  std::vector<DeviceInfo> devices;
  for (const BackendChoice& choice : list_choices({}))
    devices.push_back({choice.backend, choice.label, choice.open != nullptr, choice.hardware});
  return devices;
}

}  // namespace peaceable
