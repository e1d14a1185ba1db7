#include "host/engine/store/progress_file.hpp"

#include <unistd.h>

#include <csignal>
#include <fstream>

namespace peaceable {

RunningMark::RunningMark(const std::filesystem::path& progress_file)
    : path_(std::filesystem::path(progress_file).replace_extension(".running")) {
  write();
}

RunningMark::~RunningMark() { unlink(path_.c_str()); }

void RunningMark::renew() {
  constexpr double kRenewalSeconds = 2;
  if (age_.seconds() < kRenewalSeconds) return;
  age_ = Stopwatch();
  write();
}

void RunningMark::write() const { std::ofstream(path_) << host_name() << ' ' << getpid() << '\n'; }

// A mark may outlive a process that was killed. On another machine only its age can show that.
bool RunningMark::is_live(const std::filesystem::path& mark) {
  std::string host;
  pid_t process = 0;
  std::ifstream(mark) >> host >> process;
  std::error_code error;
  const auto age =
      std::filesystem::file_time_type::clock::now() - std::filesystem::last_write_time(mark, error);
  if (error || age > std::chrono::minutes(1)) return false;
  return host != host_name() || process <= 0 || kill(process, 0) == 0 || errno == EPERM;
}

ProgressFile::ProgressFile(const Store& store, const std::string& name, Measure work_in)
    : store_(store),
      file_(private_folder_of(store.folder()) / name),
      work_in_(std::move(work_in)),
      mark_(file_.path()) {}

void ProgressFile::save(const std::string& text, uint64_t work) {
  store_.save(file_, text,
              [&](const std::filesystem::path& held) { return work_in_(read_file(held)) > work; });
}

}  // namespace peaceable
