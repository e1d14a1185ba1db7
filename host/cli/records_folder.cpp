#include "host/cli/records_folder.hpp"

#include <filesystem>

#include "peaceable/errors.hpp"

namespace peaceable {

namespace {

// Where the records should be, whether or not they are there.
std::filesystem::path records_path() {
  std::error_code error;
  const std::filesystem::path here = std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
  const std::filesystem::path linked = here / "shipped-records";
  return std::filesystem::is_directory(linked, error)
             ? linked
             : (here / PEACEABLE_RECORDS_FROM_PROGRAM).lexically_normal();
}

}  // namespace

std::string installed_records() {
  std::error_code error;
  if (std::filesystem::is_directory(records_path(), error)) return std::filesystem::canonical(records_path());
  throw FaultError("the records are not installed: there is no folder " + records_path().string());
}

bool is_installed_records(const std::string& path) {
  std::error_code error;
  return std::filesystem::equivalent(path, records_path(), error);
}

std::string or_installed_records(const std::string& path) {
  const std::string name = "records";
  const bool meant = (path == name || path.starts_with(name + "/")) && !std::filesystem::exists(name);
  return meant ? installed_records() + path.substr(name.size()) : path;
}

}  // namespace peaceable
