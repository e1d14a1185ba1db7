#include "kernels/device/simd_target.hpp"

#include <hwy/targets.h>
#include <strings.h>

#include <algorithm>

#include "peaceable/errors.hpp"

namespace peaceable {
namespace {

// Highway calls AVX-512 "AVX3".
std::string usual_name(int64_t target) {
  std::string name = hwy::TargetName(target);
  return name.starts_with("AVX3") ? name.replace(0, 4, "AVX-512") : name;
}

bool is_named(int64_t target, const std::string& name) {
  std::string unhyphenated = usual_name(target);
  std::erase(unhyphenated, '-');
  return std::ranges::any_of(
      std::vector<std::string>{usual_name(target), unhyphenated},
      [&](const std::string& known) { return strcasecmp(name.c_str(), known.c_str()) == 0; });
}

}  // namespace

const std::vector<int64_t>& usable_simd_targets() {
  static const std::vector<int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return targets;
}

std::vector<std::string> simd_targets() {
  std::vector<std::string> names;
  for (const int64_t target : usable_simd_targets()) names.push_back(usual_name(target));
  return names;
}

int64_t simd_target_named(const std::string& name) {
  std::string complaint = "this machine has no SIMD target '";
  complaint.append(name).append("'; it has");
  for (const int64_t target : usable_simd_targets()) {
    if (name.empty() || is_named(target, name)) return target;
    complaint.append(" ").append(usual_name(target));
  }
  throw InputError(complaint);
}

size_t table_index(int64_t target, size_t table_size) {
  hwy::ChosenTarget chosen;
  chosen.Update(target);
  return std::min(chosen.GetIndex(), table_size - 1);
}

}  // namespace peaceable
