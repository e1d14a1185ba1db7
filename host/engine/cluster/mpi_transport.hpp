// Messages between threads on different MPI ranks. One thread of each rank makes all its MPI calls, so
// waiting costs the same however many threads wait.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "host/engine/cluster/launcher.hpp"
#include "peaceable/search/job.hpp"

namespace peaceable {

// The other end of a conversation.
struct Address {
  int rank;
  int tag;

  auto operator<=>(const Address&) const = default;
};

class MpiTransport {
 public:
  // Starts MPI, and exchanges `announcement` with the ranks of this machine. Throws FaultError if this MPI
  // cannot join them.
  MpiTransport(const Launcher& launcher, const std::string& announcement);
  MpiTransport(const MpiTransport&) = delete;
  MpiTransport& operator=(const MpiTransport&) = delete;
  // Sends what is left, and finishes MPI. After a signal some rank may be dead, so it does not wait for that.
  ~MpiTransport();

  int rank() const;
  int size() const;
  // The announcements of this machine's ranks, and this rank's place among them.
  const std::vector<std::string>& announcements() const;
  size_t local_rank() const;

  void send(Address to, std::string message);
  // Asks `abandon` a few times a second, and gives nothing once that is true.
  std::optional<std::string> receive(Address from, const Cancelled& abandon);
  bool has_message(Address from);

 private:
  class Poller;
  std::unique_ptr<Poller> poller_;
};

}  // namespace peaceable
