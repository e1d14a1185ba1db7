// Preloaded into the program, it makes the file system act like a cluster's. With ODD_LOCKS=none there is no
// flock, and otherwise each process has locks of its own. Renames are slow, and all processes have the same
// number.
#include <dlfcn.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <random>
#include <string_view>

extern "C" {

int flock(int /*file*/, int /*operation*/) noexcept {
  const char* mode = std::getenv("ODD_LOCKS");
  errno = ENOSYS;
  return mode != nullptr && std::string_view(mode) == "none" ? -1 : 0;
}

pid_t getpid() noexcept { return 4242; }

int rename(const char* from, const char* to) noexcept {
  usleep(std::random_device()() % 20000);
  return reinterpret_cast<int (*)(const char*, const char*)>(dlsym(RTLD_NEXT, "rename"))(from, to);
}

}  // extern "C"
