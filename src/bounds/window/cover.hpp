// Boxes that cover the families' means, each with its multipliers. The highest bound among them holds for
// every odd torus, at every moment. It runs nothing itself.
#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>

#include "bounds/window/optimiser.hpp"

namespace peaceable::window {

class Cover {
 public:
  explicit Cover(const Constraints& constraints);

  struct Work {
    size_t node;
    MeanBox box;
    Multipliers start;
    Effort effort;
  };

  // The highest box that nobody has taken. It is split first, if it has had every effort.
  std::optional<Work> take();
  void complete(const Work& work, Optimised result);
  void release(const Work& work);

  int64_t bound() const;
  size_t boxes() const { return waiting_.size() + taken_.size(); }

  // The file that scripts/check_window.py reads (docs/formats.md).
  std::string file_bytes() const;
  // Takes its boxes in place of these, and works out their bounds. Throws InputError if it is foreign or
  // damaged, and NewerFormatError.
  void load(std::string_view bytes);
  // Throws InputError if a file's first bytes show that it holds no boxes.
  static void require_start(std::string_view bytes);
  // What its first line states.
  static double claimed_density(std::string_view bytes);

 private:
  struct Node {
    MeanBox box;
    int64_t bound;
    std::shared_ptr<const Multipliers> multipliers;  // which give the bound
    std::shared_ptr<const Multipliers> start;        // the last that were found, which may be worse as yet
    int efforts = 0;
    bool is_ripe = false;   // splitting it would gain more than another effort
    int split = -1;         // the family that it is to be split on
    size_t lower_half = 0;  // once it is split; the upper follows
  };

  void split(size_t node);
  void read_tree(size_t node, std::string_view& tree, std::string_view& multipliers);
  void write_tree(size_t node, std::string& tree, std::string& multipliers) const;

  const Constraints& constraints_;
  std::vector<Node> nodes_;
  std::set<std::pair<int64_t, size_t>> waiting_;  // by bound
  std::set<std::pair<int64_t, size_t>> taken_;
};

// About the least that any cover can prove: the bound for the one point where all means are 0. Nothing if
// it is cancelled.
std::optional<double> window_limit(Optimiser& optimiser, const Constraints& constraints,
                                   const std::function<bool()>& cancelled);

}  // namespace peaceable::window
