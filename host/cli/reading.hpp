// What `verify`, `show` and `merge` share: they go on with the boards that can be read.
#pragma once

#include "host/engine/store/board_files.hpp"

namespace peaceable {

// Warns of each remark. If anything is left unread, `status` becomes that of bad input.
Reading read_and_report(const std::filesystem::path& file, const ReadOptions& options, int& status);

}  // namespace peaceable
