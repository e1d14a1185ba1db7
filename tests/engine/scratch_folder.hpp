#pragma once

#include "host/engine/store/files.hpp"

namespace peaceable {

struct ScratchFolder {
  ScratchFolder() { make_folder(path); }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }

  std::filesystem::path path = std::filesystem::temp_directory_path() / ("peaceable-" + unique_name());
};

}  // namespace peaceable
