// The front door to every long job, installed as <peaceable/engine.hpp>. The program, the web page and the
// Python module all come in here. The engine prints nothing: it reports through callbacks, all on the
// caller's thread.
#pragma once

#include <memory>

#include "peaceable/requests/bound.hpp"
#include "peaceable/requests/hardware.hpp"
#include "peaceable/requests/proof.hpp"
#include "peaceable/requests/search.hpp"

namespace peaceable {

// One thread uses an engine at a time. It throws the errors of <peaceable/errors.hpp>.
class Engine {
 public:
  explicit Engine(Hardware hardware = {}, Warn warn = nullptr);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  // In a cluster only one process is asked for work. The others call `follow`, which lends it their devices
  // until its engine is destroyed.
  bool is_leader() const;
  void follow();

  // "cpu" or "cuda", say. Opens the devices, if no search has yet.
  std::string backend();

  // A result for each size in turn. After a stop it lacks the sizes that have no board yet.
  std::vector<Result> search(Request request, const Listener& listener = {});

  // Nothing if it was stopped before it had a board. Throws CheckError if one of the proof's controls fails.
  std::optional<ProofResult> prove(const ProofRequest& request, const ProofListener& listener = {});
  // What that proof would take, from a sample of about this many seconds. Nothing if it was stopped.
  std::optional<ProofEstimate> estimate(const ProofRequest& request, double seconds,
                                        const ProofListener& listener = {});
  // Does the work of a proof's record again. Throws CheckError if the record is false, or if anything
  // differs.
  Replay replay(const std::filesystem::path& record, Extent extent, const ProofListener& listener = {});

  // An upper bound for all n. It holds even if the work was stopped.
  BoundResult bound(const BoundRequest& request, const BoundListener& listener = {});

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

std::vector<DeviceInfo> list_devices();

}  // namespace peaceable
