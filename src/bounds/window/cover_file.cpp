// A Cover as a file: a line of JSON, and then its boxes' multipliers (docs/formats.md).

#include "bounds/window/cover.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/search/progress_format.hpp"
#include "peaceable/text/numbers.hpp"

namespace peaceable::window {
namespace {

constexpr int kFormat = 1;

void append_integer(std::string& bytes, int32_t value) {
  for (unsigned shift = 0; shift < 32; shift += 8)
    bytes += static_cast<char>(static_cast<uint32_t>(value) >> shift);
}

int32_t take_integer(std::string_view& bytes) {
  if (bytes.size() < 4) throw InputError("it ends before its boxes do");
  uint32_t value = 0;
  for (unsigned i = 0; i < 4; ++i) value |= uint32_t{static_cast<uint8_t>(bytes[i])} << 8 * i;
  bytes.remove_prefix(4);
  return static_cast<int32_t>(value);
}

Json constraints_json(const Constraints& constraints) {
  Json json = {{"classes", constraints.classes}};
  for (const auto& [set, line] : constraints.independences) json["independences"].push_back({set, line});
  return json;
}

Json head_of(std::string_view bytes) {
  Cover::require_start(bytes);
  const size_t end = bytes.find('\n');
  if (end == std::string_view::npos) throw InputError("it ends before its boxes do");
  return parse_json(bytes.substr(0, end));
}

}  // namespace

void Cover::write_tree(size_t index, std::string& tree, std::string& multipliers) const {
  const Node& node = nodes_[index];
  if (node.lower_half != 0) {
    tree += "RCDS"[node.split];
    write_tree(node.lower_half, tree, multipliers);
    return write_tree(node.lower_half + 1, tree, multipliers);
  }
  tree += node.box.is_needed() ? '+' : '-';
  if (!node.box.is_needed()) return;
  append_integer(multipliers, node.multipliers->black_weight);
  for (const int32_t value : node.multipliers->values) append_integer(multipliers, value);
}

std::string Cover::file_bytes() const {
  std::string tree;
  std::string multipliers;
  write_tree(0, tree, multipliers);
  Json head = {{"format", kFormat}, {"bound", {bound(), kBoundOne}}, {"tree", tree}};
  head.update(constraints_json(constraints_));
  return json_text(head) + "\n" + multipliers;
}

void Cover::require_start(std::string_view bytes) {
  constexpr std::string_view kFirst = R"({"format":)";
  const size_t end = bytes.starts_with(kFirst) ? bytes.find(R"(,"bound":[)") : bytes.npos;
  const int format =
      end == bytes.npos ? 0 : to_number<int>(bytes.substr(kFirst.size(), end - kFirst.size())).value_or(0);
  if (format < 1) throw InputError("it holds no boxes of the window");
  require_format({{"format", format}}, "its", kFormat);
}

double Cover::claimed_density(std::string_view bytes) {
  const Json bound = head_of(bytes)["bound"];
  if (bound.size() != 2 || !bound[0].is_number_integer() || bound[1] != kBoundOne)
    throw InputError("its bound is damaged");
  return density_of(bound[0]);
}

void Cover::read_tree(size_t node, std::string_view& tree, std::string_view& multipliers) {
  if (tree.empty()) throw InputError("its tree of boxes is cut short");
  const char letter = tree.front();
  tree.remove_prefix(1);
  const MeanBox box = nodes_[node].box;
  if (const size_t family = std::string_view("RCDS").find(letter);
      family < kFamilies && box.radius[family] > 1) {
    const size_t lower = nodes_[node].lower_half = nodes_.size();
    nodes_[node].split = static_cast<int>(family);
    for (const int side : {-1, 1})
      nodes_.push_back({box.half(nodes_[node].split, side), 0, nullptr, nullptr});
    read_tree(lower, tree, multipliers);
    return read_tree(lower + 1, tree, multipliers);
  }
  if (letter != (box.is_needed() ? '+' : '-')) throw InputError("its tree of boxes is damaged");
  if (letter == '-') return;
  const auto read = std::make_shared<Multipliers>(Multipliers{take_integer(multipliers), {}});
  while (read->values.size() < constraints_.multiplier_count())
    read->values.push_back(take_integer(multipliers));
  nodes_[node] = {box, box_bound(constraints_, box, *read), read, read};
  waiting_.emplace(nodes_[node].bound, node);
}

void Cover::load(std::string_view bytes) {
  const Json head = head_of(bytes);
  const Json own = constraints_json(constraints_);
  for (const char* name : {"classes", "independences"}) {
    if (json_member(head, name) != own[name]) throw InputError("its boxes are of another window");
  }
  const std::string letters = string_member(head, "tree");
  std::string_view tree = letters;
  bytes.remove_prefix(bytes.find('\n') + 1);
  nodes_.assign(1, {{}, 0, nullptr, nullptr});
  waiting_.clear();
  read_tree(0, tree, bytes);
  if (!tree.empty() || !bytes.empty()) throw InputError("it goes on past the end of its boxes");
}

}  // namespace peaceable::window
