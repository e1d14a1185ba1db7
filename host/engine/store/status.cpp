#include "host/engine/store/status.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <map>

namespace peaceable {
namespace {

constexpr double kRenewalSeconds = 2;

// A mark may outlive a process that was killed. On another machine only its age can show that.
bool is_live(const std::filesystem::path& mark) {
  std::string host;
  pid_t process = 0;
  std::ifstream(mark) >> host >> process;
  std::error_code error;
  const auto age =
      std::filesystem::file_time_type::clock::now() - std::filesystem::last_write_time(mark, error);
  if (error || age > std::chrono::minutes(1)) return false;
  return host != host_name() || process <= 0 || kill(process, 0) == 0 || errno == EPERM;
}

}  // namespace

RunningMark::RunningMark(const std::filesystem::path& progress_file)
    : path_(std::filesystem::path(progress_file).replace_extension(".running")) {
  write();
}

RunningMark::~RunningMark() { unlink(path_.c_str()); }

void RunningMark::renew() {
  if (age_.seconds() < kRenewalSeconds) return;
  age_ = Stopwatch();
  write();
}

void RunningMark::write() const { std::ofstream(path_) << host_name() << ' ' << getpid() << '\n'; }

std::vector<SearchStatus> store_status(const std::filesystem::path& folder, const Warn& warn) {
  require_store(folder);
  std::map<std::pair<Board, std::string>, SearchStatus> searches;
  std::error_code no_searches;
  for (const std::filesystem::path& path :
       std::filesystem::directory_iterator(private_folder_of(folder), no_searches)) {
    // Such as torus-101-auto-1.progress.
    const std::string name = path.stem().string();
    const size_t dash = name.find('-', name.find('-') + 1);
    const std::optional<Board> board = board_of_file(name.substr(0, dash) + ".json");
    const bool running = path.extension() == ".running" && is_live(path);
    if (!board || dash == std::string::npos || (!running && path.extension() != ".progress")) continue;
    try {
      const std::optional<SavedSearch> saved =
          running ? std::nullopt : std::optional(read_saved_search(read_file(path)));
      const std::string search = name.substr(dash + 1);
      SearchStatus& status =
          searches.try_emplace({*board, search}, SearchStatus{*board, search}).first->second;
      status.running = status.running || running;
      if (saved) status.saved = *saved;
    } catch (const std::runtime_error& error) {
      warn(fmt::format("{} is left out: {}", path.string(), error.what()));
    }
  }
  std::vector<SearchStatus> list;
  list.reserve(searches.size());
  for (const auto& [key, status] : searches) list.push_back(status);
  return list;
}

}  // namespace peaceable
