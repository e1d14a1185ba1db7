#include "host/engine/cluster/mpi_transport.hpp"

#include <mpi.h>

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <list>
#include <map>
#include <mutex>
#include <thread>

#include "host/engine/workers/signals.hpp"
#include "host/engine/workers/stopwatch.hpp"
#include "peaceable/errors.hpp"

// MPI's default handler ends the job on any error, so no call here needs checking.
namespace peaceable {
namespace {

// The wrong launcher makes MPI_Init abort, or leave each rank in a world of its own.
void start_mpi(const Launcher& launcher) {
#ifdef OPEN_MPI
  const bool suits = launcher.has_pmix;
  const char* const cause =
      "this build's Open MPI cannot join them: use its mpirun or srun --mpi=pmix, or rebuild with MPICH";
#else
  const bool suits = launcher.has_pmi || (launcher.has_pmix && launcher.name == "srun");
  const char* const cause =
      "this build's MPI cannot join them: use its mpiexec or srun --mpi=pmi2, or rebuild with Open MPI";
#endif
  if (!suits) refuse_launcher(launcher, cause);
  int level = 0;
  int ranks = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &level);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  if (ranks == launcher.ranks && level >= MPI_THREAD_SERIALIZED) return;
  MPI_Finalize();
  refuse_launcher(launcher, ranks == launcher.ranks ? "this MPI library does not support threads" : cause);
}

std::vector<std::string> gather_on_machine(const std::string& own, int& local_rank) {
  MPI_Comm machine = MPI_COMM_NULL;
  int ranks = 0;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_rank(machine, &local_rank);
  MPI_Comm_size(machine, &ranks);
  int length = static_cast<int>(own.size()) + 1;
  MPI_Allreduce(MPI_IN_PLACE, &length, 1, MPI_INT, MPI_MAX, machine);
  std::string all(static_cast<size_t>(length) * ranks, '\0');
  own.copy(&all[static_cast<size_t>(length) * local_rank], own.size());
  MPI_Allgather(MPI_IN_PLACE, 0, MPI_DATATYPE_NULL, all.data(), length, MPI_CHAR, machine);
  MPI_Comm_free(&machine);
  std::vector<std::string> texts;
  for (size_t start = 0; start < all.size(); start += length) texts.emplace_back(&all[start]);
  return texts;
}

}  // namespace

class MpiTransport::Poller {
 public:
  struct Transfer {
    Address address;
    std::string text;
    MPI_Request request = MPI_REQUEST_NULL;

    bool is_complete() {
      int done = 0;
      MPI_Test(&request, &done, MPI_STATUS_IGNORE);
      return done != 0;
    }
  };

  struct Inbox {
    std::deque<std::string> messages;
    std::condition_variable filled;
  };

  int rank = 0;
  int size = 1;
  int local_rank = 0;
  std::vector<std::string> announcements;

  std::mutex mutex;
  std::condition_variable posted;
  std::list<Transfer> outbox;
  std::map<Address, Inbox> inboxes;
  bool closing = false;
  std::thread thread;

  // MPI's blocking calls would spin, so this sleeps between polls, and the longer the less there is to do.
  void work() {
    constexpr int kLongestPause = 1000;
    std::optional<Stopwatch> since_signal;
    std::unique_lock lock(mutex);
    for (int pause = 0; !closing || !outbox.empty() || !sending_.empty();) {
      if (closing && stop_signal() != 0 && !since_signal) since_signal.emplace();
      if (since_signal && since_signal->seconds() > 0.5) return;
      std::list<Transfer> fresh = std::move(outbox);
      outbox.clear();
      lock.unlock();
      const bool sent = send(fresh);
      const bool received = receive();
      lock.lock();
      pause = sent || received ? 100 : std::min(2 * pause + 100, kLongestPause);
      if (outbox.empty() && !received) posted.wait_for(lock, std::chrono::microseconds(pause));
    }
  }

 private:
  bool send(std::list<Transfer>& fresh) {
    const bool any = !fresh.empty();
    for (Transfer& transfer : fresh) {
      MPI_Isend(transfer.text.data(), static_cast<int>(transfer.text.size()), MPI_CHAR, transfer.address.rank,
                transfer.address.tag, MPI_COMM_WORLD, &transfer.request);
    }
    sending_.splice(sending_.end(), fresh);
    sending_.remove_if([](Transfer& transfer) { return transfer.is_complete(); });
    return any;
  }

  // Messages are delivered in the order in which they began to arrive.
  bool receive() {
    int arrived = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, &status);
    if (arrived != 0) {
      int length = 0;
      MPI_Get_count(&status, MPI_CHAR, &length);
      Transfer& transfer =
          receiving_.emplace_back(Transfer{{status.MPI_SOURCE, status.MPI_TAG}, std::string(length, '\0')});
      MPI_Irecv(transfer.text.data(), length, MPI_CHAR, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD,
                &transfer.request);
    }
    for (; !receiving_.empty() && receiving_.front().is_complete(); receiving_.pop_front()) {
      const std::lock_guard lock(mutex);
      Inbox& inbox = inboxes[receiving_.front().address];
      inbox.messages.push_back(std::move(receiving_.front().text));
      inbox.filled.notify_one();
    }
    return arrived != 0;
  }

  std::list<Transfer> sending_;
  std::list<Transfer> receiving_;
};

MpiTransport::MpiTransport(const Launcher& launcher, const std::string& announcement)
    : poller_(std::make_unique<Poller>()) {
  start_mpi(launcher);
  MPI_Comm_rank(MPI_COMM_WORLD, &poller_->rank);
  MPI_Comm_size(MPI_COMM_WORLD, &poller_->size);
  poller_->announcements = gather_on_machine(announcement, poller_->local_rank);
  poller_->thread = std::thread(&Poller::work, poller_.get());
}

MpiTransport::~MpiTransport() {
  {
    const std::lock_guard lock(poller_->mutex);
    poller_->closing = true;
  }
  poller_->posted.notify_one();
  poller_->thread.join();
  if (stop_signal() == 0) {
    MPI_Finalize();
  } else {
    [[maybe_unused]] static const Poller* const abandoned =
        poller_.release();  // MPI may still use its buffers
  }
}

int MpiTransport::rank() const { return poller_->rank; }
int MpiTransport::size() const { return poller_->size; }
const std::vector<std::string>& MpiTransport::announcements() const { return poller_->announcements; }
size_t MpiTransport::local_rank() const { return poller_->local_rank; }

void MpiTransport::send(Address to, std::string message) {
  const std::lock_guard lock(poller_->mutex);
  poller_->outbox.push_back({to, std::move(message)});
  poller_->posted.notify_one();
}

std::optional<std::string> MpiTransport::receive(Address from, const Cancelled& abandon) {
  std::unique_lock lock(poller_->mutex);
  Poller::Inbox& inbox = poller_->inboxes[from];
  while (
      !inbox.filled.wait_for(lock, std::chrono::milliseconds(250), [&] { return !inbox.messages.empty(); })) {
    lock.unlock();
    if (abandon()) return std::nullopt;
    lock.lock();
  }
  std::string message = std::move(inbox.messages.front());
  inbox.messages.pop_front();
  return message;
}

bool MpiTransport::has_message(Address from) {
  const std::lock_guard lock(poller_->mutex);
  return !poller_->inboxes[from].messages.empty();
}

}  // namespace peaceable
