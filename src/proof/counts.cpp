#include "proof/counts.hpp"

namespace peaceable::proof {
namespace {

constexpr std::array<CountField, 10> kTorusFields = {{{"pairs", &Counts::pairs},
                                                      {"orbit_sizes", &Counts::orbit_sizes},
                                                      {"norm_tests", &Counts::tests},
                                                      {"probed", &Counts::probed},
                                                      {"survivors", &Counts::survivors},
                                                      {"candidates", &Counts::candidates},
                                                      {"audited", &Counts::audited},
                                                      {"colourings", &Counts::colourings},
                                                      {"fixings", &Counts::fixings},
                                                      {"checksum", &Counts::checksum}}};

constexpr std::array<CountField, 9> kGridFields = {{{"pairs", &Counts::pairs},
                                                    {"orbit_sizes", &Counts::orbit_sizes},
                                                    {"flow_tests", &Counts::tests},
                                                    {"probed", &Counts::probed},
                                                    {"survivors", &Counts::survivors},
                                                    {"candidates", &Counts::candidates},
                                                    {"colourings", &Counts::colourings},
                                                    {"fixings", &Counts::fixings},
                                                    {"checksum", &Counts::checksum}}};

}  // namespace

std::span<const CountField> count_fields(BoardKind kind) {
  if (kind == Surface::kGrid) return kGridFields;
  return kTorusFields;
}

Work named_counts(const Counts& counts, BoardKind kind) {
  Work work;
  for (const auto& [name, field] : count_fields(kind)) work.emplace_back(name, counts.*field);
  return work;
}

void Counts::add(const Counts& other) {
  for (const auto& [name, field] : kTorusFields) this->*field += other.*field;
}

void Findings::keep(const Masks& least) {
  classes.insert(least);
  if (classes.size() > kMaxKeptClasses) classes.erase(std::prev(classes.end()));
}

void Findings::add(const Findings& other) {
  counts.add(other.counts);
  for (const Masks& least : other.classes) keep(least);
}

}  // namespace peaceable::proof
