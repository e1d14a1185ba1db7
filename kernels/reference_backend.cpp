#include "kernels/backend.hpp"
#include "peaceable/reference.hpp"

namespace peaceable {
namespace {

class ReferenceBackend final : public Backend {
 public:
  std::string name() const override { return "reference"; }
  uint64_t grain(const Job& /*job*/) override { return 1; }
  std::optional<Tally> run(const Job& job, Range range, const Cancelled& cancelled) override {
    return run_reference(job, range, cancelled);
  }
};

}  // namespace

std::unique_ptr<Backend> make_reference_backend() { return std::make_unique<ReferenceBackend>(); }

}  // namespace peaceable
