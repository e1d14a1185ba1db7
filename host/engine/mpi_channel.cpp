#include "host/engine/mpi_channel.hpp"

#include <mpi.h>

#include <list>
#include <mutex>
#include <thread>

namespace peaceable {
namespace {

// MPI's default handler ends the job on any error, so no call here needs checking.
std::mutex mpi_mutex;

bool poll(const std::function<bool()>& ready, const Cancelled& abandon) {
  for (int pause = 20;; pause = std::min(2 * pause, 1000)) {
    {
      const std::lock_guard lock(mpi_mutex);
      if (ready()) return true;
    }
    if (abandon()) return false;
    std::this_thread::sleep_for(std::chrono::microseconds(pause));
  }
}

bool is_complete(MPI_Request& request) {
  int done = 0;
  MPI_Test(&request, &done, MPI_STATUS_IGNORE);
  return done != 0;
}

// MPI may still use the buffer of an abandoned transfer, so that is never freed.
bool await(MPI_Request& request, std::list<std::string>& buffer, const Cancelled& abandon) {
  static std::list<std::string> abandoned;
  if (poll([&] { return is_complete(request); }, abandon)) return true;
  const std::lock_guard lock(mpi_mutex);
  abandoned.splice(abandoned.end(), buffer);
  return false;
}

}  // namespace

MpiPlace start_mpi() {
  int level = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &level);
  if (level < MPI_THREAD_SERIALIZED) throw FaultError("this MPI library does not support threads");
  MpiPlace place;
  MPI_Comm_rank(MPI_COMM_WORLD, &place.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &place.size);
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_rank(machine, &place.local_rank);
  MPI_Comm_size(machine, &place.local_size);
  MPI_Comm_free(&machine);
  return place;
}

void finish_mpi() { MPI_Finalize(); }

void Channel::send(const Json& message, const Cancelled& abandon) const {
  std::list<std::string> buffer = {json_text(message)};
  MPI_Request request = MPI_REQUEST_NULL;
  {
    const std::lock_guard lock(mpi_mutex);
    MPI_Isend(buffer.front().data(), static_cast<int>(buffer.front().size()), MPI_CHAR, rank, tag,
              MPI_COMM_WORLD, &request);
  }
  await(request, buffer, abandon);
}

std::optional<Json> Channel::receive(const Cancelled& abandon) const {
  std::list<std::string> buffer(1);
  MPI_Request request = MPI_REQUEST_NULL;
  const auto begin = [&] {
    int arrived = 0;
    int size = 0;
    MPI_Status status;
    MPI_Iprobe(rank, tag, MPI_COMM_WORLD, &arrived, &status);
    if (arrived == 0) return false;
    MPI_Get_count(&status, MPI_CHAR, &size);
    buffer.front().resize(size);
    MPI_Irecv(buffer.front().data(), size, MPI_CHAR, rank, tag, MPI_COMM_WORLD, &request);
    return true;
  };
  if (!poll(begin, abandon) || !await(request, buffer, abandon)) return std::nullopt;
  return parse_json(buffer.front());
}

bool Channel::has_message() const {
  const std::lock_guard lock(mpi_mutex);
  int arrived = 0;
  MPI_Iprobe(rank, tag, MPI_COMM_WORLD, &arrived, MPI_STATUS_IGNORE);
  return arrived != 0;
}

}  // namespace peaceable
