// A back end has one job: given a job and a range of restart numbers, return their results.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "peaceable/job.hpp"
#include "peaceable/tally.hpp"

namespace peaceable {

// One thread uses a back end at a time.
class Backend {
 public:
  virtual ~Backend() = default;

  virtual std::string name() const = 0;
  // The fewest restarts that keep the hardware busy. Ranges best end on multiples of it.
  virtual uint64_t grain(const Job& job) = 0;
  // Returns nothing if cancelled. Throws FaultError if the hardware fails.
  virtual std::optional<Tally> run(const Job& job, Range range, const Cancelled& cancelled) = 0;
};

std::unique_ptr<Backend> make_reference_backend();

}  // namespace peaceable
