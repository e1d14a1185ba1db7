// The state of the branch and bound: a tree of cuts whose leaves cover every board, up to symmetry. It runs
// nothing itself, and proves a bound at every moment.
#pragma once

#include <memory>
#include <set>
#include <string>

#include "bounds/grid/solver.hpp"

namespace peaceable::bins {

class Tree {
 public:
  struct Work {
    int node;
    std::vector<Cut> cuts;
    std::shared_ptr<const Solution> start;
    bool is_check;  // only to work out the bound of the start, which came from a file
  };

  explicit Tree(int bins, int format = kTreeFormat);

  // The file (docs/formats.md). Throws InputError if it is damaged, and NewerFormatError.
  static Tree load(std::string_view bytes);
  std::string file_bytes() const;
  // They throw the same for the first bytes of any other file than a tree's, or a part's.
  static void require_start(std::string_view bytes);
  static void require_part_start(std::string_view bytes);

  // Leaves `number`, `number` + `count` and so on, from 1 in the file's order, as the roots of a part. Its
  // bound, leaves and file are of what lies under those alone. Throws InputError if there is no such part.
  Tree part(int number, int count) const;
  // Takes a part's file in place of its roots. Throws InputError if it is damaged, or another part's.
  void load_part(std::string_view bytes);

  // The free leaf with the highest bound, if that is not below `aim`. Complete or release it.
  std::optional<Work> take(double aim);
  void release(const Work& work);
  void complete(const Work& work, Outcome outcome);

  const Bins& bins() const { return bins_; }
  size_t leaves() const { return totals_.size(); }
  bool is_checked() const { return unchecked_ == 0; }
  // Whether a leaf is too deep to split, and holds the bound where it is.
  bool is_stuck() const { return is_checked() && stuck_ >= bound().total; }
  Bound bound() const;
  // The density that it proves if its leaves pass their checks.
  double claimed_density() const;

  // The leaf whose cuts these means meet. They must meet the symmetry cuts.
  Work leaf_of(const std::vector<double>& means) const;

 private:
  struct Node {
    int parent;
    Cut split{};
    int first_child = 0;  // it meets the split, and the next node its opposite
    std::shared_ptr<const Solution> solution{};
    bool is_checked = true;
  };

  struct Share {
    int number;
    int count;
    size_t trunk_leaves;
  };

  friend class TreeReader;

  std::string head() const;           // the file's first line
  std::vector<int> in_order() const;  // the nodes from the roots down, as in the file
  void forget_leaves();
  void add_unchecked_leaf(int node, std::shared_ptr<const Solution> solution);
  Work work_on(int node) const;
  void split(int node, Cut cut);
  void add_leaf(int node, std::shared_ptr<const Solution> solution);

  Bins bins_;
  int format_;
  std::vector<Cut> root_cuts_;
  std::vector<Node> nodes_;
  std::vector<int> roots_ = {0};
  std::optional<Share> share_;
  std::multiset<int64_t> totals_;           // of the leaves
  std::multiset<int64_t> jumps_;            // likewise
  std::set<std::pair<int64_t, int>> free_;  // totals and nodes
  int unchecked_ = 0;
  int64_t stuck_ = INT64_MIN;
};

}  // namespace peaceable::bins
