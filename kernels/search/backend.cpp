#include "kernels/search/backend.hpp"

#include "peaceable/search/reference.hpp"

namespace peaceable {
namespace {

class ReferenceBackend final : public SerialBackend {
 public:
  std::string name() const override { return "reference"; }
  BatchSizes batch_sizes(Board /*board*/, Method /*method*/) override { return {}; }

 private:
  std::optional<Tally> run_task(const Job& job, Range range, const Cancelled& cancelled) override {
    return run_reference(job, range, cancelled);
  }
};

}  // namespace

std::optional<Tally> Backend::run(const Job& job, Range range, const Cancelled& cancelled, Layout layout) {
  const Task task = {&job, range};
  std::optional<std::vector<Tally>> tallies = run_tasks({&task, 1}, layout, cancelled);
  return tallies ? std::optional(std::move(tallies->at(0))) : std::nullopt;
}

std::optional<std::vector<Tally>> SerialBackend::run_tasks(std::span<const Task> tasks, Layout /*layout*/,
                                                           const Cancelled& cancelled) {
  std::vector<Tally> tallies;
  for (const auto& [job, range] : tasks) {
    std::optional<Tally> tally = run_task(*job, range, cancelled);
    if (!tally) return std::nullopt;
    tallies.push_back(std::move(*tally));
  }
  return tallies;
}

std::unique_ptr<Backend> make_reference_backend() { return std::make_unique<ReferenceBackend>(); }

}  // namespace peaceable
