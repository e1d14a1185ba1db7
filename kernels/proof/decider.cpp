#include "kernels/proof/decider.hpp"

#include "kernels/proof/grid_decider.hpp"
#include "kernels/proof/torus_decider.hpp"
#include "proof/grid/units.hpp"
#include "proof/torus/units.hpp"

namespace peaceable::proof {

std::shared_ptr<const Units> units_of(const Goal& goal, const Cancelled& cancelled) {
  switch (goal.board.surface) {
    case Surface::kGrid: return std::make_shared<on_grid::GridUnits>(goal);
    case Surface::kTorus: return on_torus::TorusUnits::of(goal.board.side(), cancelled);
    case Surface::kPattern: break;
  }
  unknown_surface();
}

std::unique_ptr<Decider> make_decider(const Question& question, const ProofHardware& hardware,
                                      const Cancelled& cancelled) {
  switch (question.board.surface) {
    case Surface::kGrid: return on_grid::make_grid_decider(question, hardware, cancelled);
    case Surface::kTorus: return on_torus::make_torus_decider(question, hardware, cancelled);
    case Surface::kPattern: break;
  }
  unknown_surface();
}

}  // namespace peaceable::proof
