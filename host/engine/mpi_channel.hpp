// JSON messages between two threads on different ranks.
#pragma once

#include <optional>

#include "peaceable/board/json.hpp"

namespace peaceable {

struct MpiPlace {
  int rank = 0;
  int size = 1;
  int local_rank = 0;  // among the ranks of this machine
  int local_size = 1;
};

MpiPlace start_mpi();
void finish_mpi();

// Waiting sleeps between polls, where MPI's blocking calls would spin.
struct Channel {
  int rank;
  int tag;

  // Gives up if `abandon` turns true first.
  void send(const Json& message, const Cancelled& abandon = never) const;
  std::optional<Json> receive(const Cancelled& abandon = never) const;
  bool has_message() const;
};

}  // namespace peaceable
