// The inside of an Engine, for the rest of this folder.
#pragma once

#include "host/engine/cluster/cluster.hpp"

namespace peaceable {

struct Engine::Parts {
  Hardware hardware;
  Warn warn;
  std::unique_ptr<Cluster> cluster;
  Fleet fleet;

  Fleet& open() {
    if (fleet.empty()) fleet = cluster ? cluster->gather_fleet(warn) : open_fleet({hardware}, warn);
    return fleet;
  }
};

}  // namespace peaceable
