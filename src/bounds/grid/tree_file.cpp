// A Tree as a file: a line of JSON, and then its nodes as whole numbers (docs/formats.md).
#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

#include "bounds/grid/tree.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/search/progress_format.hpp"

namespace peaceable::bins {
namespace {

constexpr const char* kTreeName = "grid-bins";
constexpr const char* kPartName = "grid-bins-part";

// Seven bits to a byte, low bits first, with the sign as the lowest of all.
void put(std::string& bytes, int64_t number) {
  uint64_t rest = number < 0 ? -2 * number - 1 : 2 * number;
  for (; rest >= 128; rest /= 128) bytes += static_cast<char>(128 + rest % 128);
  bytes += static_cast<char>(rest);
}

void put_leaf(std::string& bytes, const Multipliers& multipliers) {
  put(bytes, multipliers.black_weight);
  int32_t grain = 0;
  for (const int32_t q : multipliers.moments) grain = std::gcd(grain, q);
  grain = std::max(grain, 1);
  put(bytes, grain);
  int32_t last = 0;
  for (const int32_t q : multipliers.moments) put(bytes, (q - std::exchange(last, q)) / grain);
  for (const int32_t d : multipliers.diagonal) put(bytes, d);
  put(bytes, std::ssize(multipliers.products));
  last = 0;
  for (const auto [number, weight] : multipliers.products) {
    put(bytes, number - std::exchange(last, number));
    put(bytes, weight);
  }
}

void put_spread(std::string& bytes, const Bins& bins, const std::vector<int32_t>& spread) {
  put(bytes, std::ssize(spread) / bins.size());
  for (const int32_t entry : spread) put(bytes, entry);
}

Json head_of(std::string_view bytes, std::string_view wanted) {
  const size_t end = bytes.substr(0, 1000).find('\n');
  Json head = Json::parse(bytes.substr(0, end == std::string_view::npos ? 0 : end), nullptr, false);
  const Json name = head.is_object() ? head.value("bound", Json()) : Json();
  if (name != std::string(wanted)) {
    throw InputError(name == kPartName   ? "it is only a part of a tree, which goes with its trunk"
                     : name == kTreeName ? "it is not part of a tree, but a whole one"
                                         : "it is no tree of grid-bins");
  }
  require_format(head, "its", kTreeFormat);
  return head;
}

}  // namespace

class TreeReader {
 public:
  TreeReader(std::string_view bytes, Tree& tree) : bytes_(bytes), tree_(tree) {}

  void read() {
    tree_.forget_leaves();
    for (const int root : tree_.roots_) read_node(root, static_cast<int>(tree_.work_on(root).cuts.size()));
    if (!bytes_.empty()) throw InputError("it goes on past the end of its tree");
  }

 private:
  static int32_t within(int64_t number, int64_t limit) {
    if (number < -limit || number > limit) throw InputError("a number is out of range");
    return static_cast<int32_t>(number);
  }

  int32_t get(int32_t limit) {
    int64_t rest = 0;
    for (int shift = 0;; shift += 7) {
      if (bytes_.empty()) throw InputError("it ends before its tree does");
      const auto byte = static_cast<uint8_t>(bytes_.front());
      bytes_.remove_prefix(1);
      rest += int64_t{byte % 128} << within(shift, 28);
      if (byte < 128) return within(rest % 2 == 0 ? rest / 2 : -(rest + 1) / 2, limit);
    }
  }

  std::vector<int32_t> get_each_bin(int32_t limit) {
    std::vector<int32_t> numbers(tree_.bins_.size());
    for (int32_t& number : numbers) number = get(limit);
    return numbers;
  }

  Multipliers get_multipliers() {
    Multipliers multipliers;
    multipliers.black_weight = get(kUnit);
    const int64_t grain = get(kMaxMoment);
    multipliers.moments.resize(tree_.bins_.terms.size());
    int32_t last = 0;
    for (int32_t& q : multipliers.moments) q = last = within(last + grain * get(2 * kMaxMoment), kMaxMoment);
    multipliers.diagonal = get_each_bin(kMaxDiagonal);
    constexpr int32_t kNumbers = kMaxCuts * kPartnerRoom;
    last = 0;
    for (int left = get(kMaxProducts); left > 0; --left) {
      last = within(last + get(kNumbers), kNumbers);
      multipliers.products.push_back({last, get(kMaxWeight)});
    }
    return multipliers;
  }

  std::vector<int32_t> get_spread() {
    std::vector<int32_t> spread;
    for (int columns = tree_.format_ == 1 ? 0 : get(tree_.bins_.size()); columns > 0; --columns)
      std::ranges::copy(get_each_bin(kMaxSpread), std::back_inserter(spread));
    return spread;
  }

  void read_node(int node, int cuts) {
    within(cuts, kMaxCuts);
    if (get(1) == 0) {
      tree_.split(node, get_each_bin(kMaxCutConstant));
      for (const int child : {0, 1}) read_node(tree_.nodes_[node].first_child + child, cuts + 1);
      return;
    }
    tree_.add_unchecked_leaf(node, std::make_shared<Solution>(Solution{get_multipliers(), get_spread()}));
  }

  std::string_view bytes_;
  Tree& tree_;
};

void Tree::require_start(std::string_view bytes) { head_of(bytes, kTreeName); }
void Tree::require_part_start(std::string_view bytes) { head_of(bytes, kPartName); }

Tree Tree::load(std::string_view bytes) {
  const Json head = head_of(bytes, kTreeName);
  Tree tree(integer_member(head, "bins", kLeastBins, kMostBins), head["format"]);
  TreeReader(bytes.substr(bytes.find('\n') + 1), tree).read();
  return tree;
}

void Tree::load_part(std::string_view bytes) {
  const std::string line = head();
  if (!bytes.starts_with(line))
    throw InputError(
        fmt::format("it is not part {} of {} of this trunk", share_.value().number, share_.value().count));
  for (const int root : roots_) nodes_[root].first_child = 0;
  TreeReader(bytes.substr(line.size()), *this).read();
}

std::string Tree::head() const {
  Json head = {{"bound", share_ ? kPartName : kTreeName}, {"format", format_}, {"bins", bins_.m}};
  if (share_)
    head.update({{"part", share_->number}, {"parts", share_->count}, {"trunk_leaves", share_->trunk_leaves}});
  return json_text(head) + "\n";
}

std::string Tree::file_bytes() const {
  std::string bytes = head();
  for (const int place : in_order()) {
    const Node& node = nodes_[place];
    put(bytes, node.first_child == 0 ? 1 : 0);
    if (node.first_child == 0) {
      put_leaf(bytes, node.solution->multipliers);
      if (format_ > 1) put_spread(bytes, bins_, node.solution->spread);
      continue;
    }
    for (const int32_t weight : node.split) put(bytes, weight);
  }
  return bytes;
}

}  // namespace peaceable::bins
