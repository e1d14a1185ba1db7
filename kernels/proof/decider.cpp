#include "kernels/proof/decider.hpp"

#include "kernels/proof/general_decider.hpp"
#include "kernels/proof/grid_decider.hpp"
#include "kernels/proof/torus_decider.hpp"
#include "proof/general/units.hpp"
#include "proof/grid/units.hpp"
#include "proof/torus/units.hpp"

namespace peaceable::proof {

std::shared_ptr<const Units> units_of(const Goal& goal, const Cancelled& cancelled) {
  if (goal.board.is_general()) return std::make_shared<general::GeneralUnits>(goal.board);
  if (goal.board.surface == Surface::kGrid) return std::make_shared<on_grid::GridUnits>(goal);
  return on_torus::TorusUnits::of(goal.board.side(), cancelled);
}

std::unique_ptr<Decider> make_decider(const Question& question, const ProofHardware& hardware,
                                      const Cancelled& cancelled) {
  if (question.board.is_general()) return general::make_general_decider(question);
  if (question.board.surface == Surface::kGrid)
    return on_grid::make_grid_decider(question, hardware, cancelled);
  return on_torus::make_torus_decider(question, hardware, cancelled);
}

}  // namespace peaceable::proof
