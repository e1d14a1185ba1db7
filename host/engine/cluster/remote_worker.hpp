// A worker on another rank.
#pragma once

#include "host/engine/cluster/mpi_transport.hpp"
#include "host/engine/workers/workers.hpp"
#include "peaceable/board/json.hpp"

namespace peaceable {

// JSON to and from one thread of another rank.
struct Channel {
  MpiTransport* transport;
  Address address;

  void send(const Json& message) const { transport->send(address, json_text(message)); }
  std::optional<Json> receive(const Cancelled& abandon) const;
  bool has_message() const { return transport->has_message(address); }
};

// After a signal some rank may be dead, so nobody waits long for another.
Cancelled shutdown_timeout();

// The two ends. The server returns when it is sent "quit".
Worker make_remote_worker(Channel channel, std::string backend, std::string device);
void serve_worker(Worker& worker, Channel channel);

}  // namespace peaceable
