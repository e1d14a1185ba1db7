#include "kernels/proof/decider.hpp"

#include "kernels/proof/grid_decider.hpp"
#include "kernels/proof/torus_decider.hpp"
#include "proof/grid/units.hpp"
#include "proof/torus/units.hpp"

namespace peaceable::proof {

std::shared_ptr<const Units> units_of(const Goal& goal, const Cancelled& cancelled) {
  if (goal.board.kind == Kind::kGrid) return std::make_shared<on_grid::GridUnits>(goal);
  return on_torus::TorusUnits::of(goal.board.n, cancelled);
}

std::unique_ptr<Decider> make_decider(const Question& question, const ProofHardware& hardware,
                                      const Cancelled& cancelled) {
  const auto make =
      question.board.kind == Kind::kGrid ? on_grid::make_grid_decider : on_torus::make_torus_decider;
  return make(question, hardware, cancelled);
}

}  // namespace peaceable::proof
