#include "peaceable/constructions/bands.hpp"

#include "peaceable/board/embedded.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/stripes.hpp"

namespace peaceable {

const std::vector<Band>& shipped_bands() {
  static const std::vector<Band> bands = [] {
    std::vector<Band> list;
    for (const Json& certificate : parse_json(embedded::kBands))
      list.push_back({certificate.get<Colouring>(), certificate.at("value")});
    return list;
  }();
  return bands;
}

std::vector<Band> bands_for(int n) {
  std::vector<Band> bands;
  std::ranges::copy_if(shipped_bands(), std::back_inserter(bands),
                       [&](const Band& band) { return n % band.modulus() == 0; });
  std::ranges::stable_sort(bands, std::greater(), &Band::density);
  return bands;
}

Certificate best_band(int n) {
  std::optional<Certificate> best = best_stripes(shipped_pattern(), n);
  for (const Band& band : bands_for(n)) keep_better(best, best_stripes(band.pattern, n));
  return *best;
}

}  // namespace peaceable
