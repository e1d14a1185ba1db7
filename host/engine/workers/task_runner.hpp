// A worker's work other than restarts: units of a proof, and boxes of a bound. A task and its answer are
// JSON, so that the worker may be on any rank.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "peaceable/search/job.hpp"

namespace peaceable {

class TaskRunner {
 public:
  virtual ~TaskRunner() = default;

  // Null if it was cancelled.
  virtual nlohmann::ordered_json run(const nlohmann::ordered_json& task, const Cancelled& cancelled) = 0;
};

}  // namespace peaceable
