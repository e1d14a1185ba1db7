// The web page's HTTP server, on this machine's loopback.
#pragma once

#include "host/engine/engine.hpp"

namespace peaceable {

struct PageSettings {
  std::string store;      // to show; it may be empty
  int port = 8080;        // 0 takes a free one
  bool no_token = false;  // lets every user of this machine in
  Hardware hardware;
  Warn warn;
};

// Tells `on_listening` the page's address, and returns once `stopped`. Throws FaultError, as a build without
// the page always does.
void serve_page(const PageSettings& settings, const std::function<void(const std::string&)>& on_listening,
                const Cancelled& stopped);

}  // namespace peaceable
