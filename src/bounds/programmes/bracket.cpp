#include "bounds/programmes/bracket.hpp"

#include <algorithm>
#include <queue>

#include "bounds/programmes/exact_point.hpp"

namespace peaceable {
namespace {

struct Node {
  Box box;
  double proved;
  int split;

  bool operator<(const Node& other) const { return proved < other.proved; }
};

class Search {
 public:
  explicit Search(const Programme& programme) : programme_(programme), boxes_(programme), points_(programme) {
    bracket_.point.resize(programme.regions());
    bracket_.point[0] = 1;  // no black queen at all
  }

  Bracket run(double tolerance, const std::function<bool(const Bracket&)>& go_on) {
    Box whole;
    Sizes centre{};
    for (size_t set = 0; set < programme_.sets.size(); ++set) {
      whole.high[set] = programme_.halves[set] * (kUnit / 2);
      centre[set] = whole.high[set] / 2;
    }
    try_point(centre);
    examine(whole, 1);
    while (true) {
      bracket_.proved = std::max({open_.empty() ? 0 : open_.top().proved, closed_, bracket_.feasible});
      if (open_.empty() || bracket_.proved - bracket_.feasible <= tolerance || !go_on(bracket_))
        return bracket_;
      const Node node = open_.top();
      open_.pop();
      Box lower = node.box;
      Box upper = node.box;
      lower.high[node.split] = upper.low[node.split] =
          (node.box.low[node.split] + node.box.high[node.split]) / 2;
      examine(lower, node.proved);
      examine(upper, node.proved);
    }
  }

 private:
  void examine(const Box& box, double inherited) {
    // Boxes are closed, so a point with equal sizes also lies in one that this keeps.
    for (const auto& [larger, smaller] : programme_.orderings) {
      if (box.high[larger] <= box.low[smaller]) return;
    }
    const Relaxed relaxed = boxes_.solve(box);
    if (++bracket_.boxes % 16 == 0) try_point(relaxed.sizes);
    const double proved = std::min(relaxed.proved, inherited);
    if (proved <= bracket_.feasible) return;
    const auto split = static_cast<int>(std::max_element(relaxed.blame.begin(), relaxed.blame.end()) -
                                        relaxed.blame.begin());
    if (box.high[split] - box.low[split] < 2) {
      closed_ = std::max(closed_, proved);
    } else {
      open_.push({box, proved, split});
    }
  }

  void try_point(const Sizes& sizes) {
    const Relaxed solution = points_.solve({sizes, sizes});
    if (solution.value <= bracket_.feasible + 1e-12) return;
    const std::optional<Point> point = exact_point(programme_, sizes, solution.regions);
    if (!point || objective(programme_, *point) <= bracket_.feasible) return;
    bracket_.point = *point;
    bracket_.feasible = objective(programme_, *point).get_d();  // GMP rounds towards zero
  }

  const Programme& programme_;
  Relaxation boxes_;
  Relaxation points_;
  Bracket bracket_;
  std::priority_queue<Node> open_;
  double closed_ = 0;  // the bound of boxes too small to split
};

}  // namespace

Bracket bracket_maximum(const Programme& programme, double tolerance,
                        const std::function<bool(const Bracket&)>& go_on) {
  return Search(programme).run(tolerance, go_on);
}

}  // namespace peaceable
