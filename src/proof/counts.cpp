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

constexpr std::array<CountField, 10> kGridFields = {{{"pairs", &Counts::pairs},
                                                     {"orbit_sizes", &Counts::orbit_sizes},
                                                     {"flow_tests", &Counts::tests},
                                                     {"probed", &Counts::probed},
                                                     {"survivors", &Counts::survivors},
                                                     {"candidates", &Counts::candidates},
                                                     {"colourings", &Counts::colourings},
                                                     {"fixings", &Counts::fixings},
                                                     {"checksum", &Counts::checksum},
                                                     {"flow_checksum", &Counts::flow_checksum}}};

constexpr std::array<CountField, 5> kGeneralFields = {{{"roots", &Counts::pairs},
                                                       {"nodes", &Counts::tests},
                                                       {"bounded", &Counts::probed},
                                                       {"audited", &Counts::audited},
                                                       {"checksum", &Counts::checksum}}};

}  // namespace

std::span<const CountField> count_fields(Board board) {
  if (board.is_general()) return kGeneralFields;
  if (board.surface == Surface::kGrid) return kGridFields;
  return kTorusFields;
}

Work named_counts(const Counts& counts, Board board) {
  Work work;
  for (const auto& [name, field] : count_fields(board)) {
    if (field != &Counts::flow_checksum || counts.has_flow_checksum) work.emplace_back(name, counts.*field);
  }
  return work;
}

void Counts::add(const Counts& other) {
  for (const auto& [name, field] : kTorusFields) this->*field += other.*field;
  has_flow_checksum = has_flow_checksum && other.has_flow_checksum;
  flow_checksum = has_flow_checksum ? flow_checksum + other.flow_checksum : 0;
}

bool Counts::confirms(const Counts& stated) const {
  Counts own = *this;
  own.add({.has_flow_checksum = stated.has_flow_checksum});
  return own == stated;
}

void Findings::keep(const Masks& least) {
  classes.insert(least);
  if (classes.size() > kMaxKeptClasses) classes.erase(std::prev(classes.end()));
}

std::optional<Colouring> Findings::first_found(Board on) const {
  return classes.empty() ? board : colouring_of(*classes.begin(), on);
}

void Findings::add(const Findings& other) {
  counts.add(other.counts);
  for (const Masks& least : other.classes) keep(least);
}

}  // namespace peaceable::proof
