#include "host/cli/records_folder.hpp"

#include <filesystem>

#include "peaceable/board/errors.hpp"

namespace peaceable {

std::string installed_records() {
  std::error_code error;
  const std::filesystem::path here = std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
  const std::filesystem::path installed = (here / PEACEABLE_RECORDS_FROM_PROGRAM).lexically_normal();
  for (const std::filesystem::path& folder : {here / "shipped-records", installed}) {
    if (std::filesystem::is_directory(folder, error)) return std::filesystem::canonical(folder);
  }
  throw FaultError("the records are not installed: there is no folder " + installed.string());
}

std::string or_installed_records(const std::string& path) {
  const std::string name = "records";
  const bool meant = (path == name || path.starts_with(name + "/")) && !std::filesystem::exists(name);
  return meant ? installed_records() + path.substr(name.size()) : path;
}

}  // namespace peaceable
