// The books of the branch and bound: a tree of cuts whose leaves cover every board, up to symmetry. It runs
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

  // The free leaf with the highest bound, if that is not below `aim`. Complete or release it.
  std::optional<Work> take(double aim);
  void release(const Work& work);
  void complete(const Work& work, Outcome outcome);

  const Bins& bins() const { return bins_; }
  size_t leaves() const { return (nodes_.size() + 1) / 2; }
  bool is_checked() const { return unchecked_ == 0; }
  // Whether a leaf is too deep to split, and holds the bound where it is.
  bool is_stuck() const { return is_checked() && stuck_ >= bound().total; }
  Bound bound() const;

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

  friend class TreeReader;

  Work work_on(int node) const;
  void split(int node, Cut cut);
  void add_leaf(int node, std::shared_ptr<const Solution> solution);

  Bins bins_;
  int format_;
  std::vector<Cut> root_cuts_;
  std::vector<Node> nodes_;
  std::multiset<int64_t> totals_;           // of the leaves
  std::multiset<int64_t> jumps_;            // likewise
  std::set<std::pair<int64_t, int>> free_;  // totals and nodes
  int unchecked_ = 0;
  int64_t stuck_ = INT64_MIN;
};

}  // namespace peaceable::bins
