// What `verify`, `show` and `merge` share: they go on with the boards that can be read.
#pragma once

#include "host/cli/board_options.hpp"
#include "host/engine/store/board_files.hpp"

namespace peaceable {

// Warns of each remark. If anything is left unread, `status` becomes that of bad input.
FileReading read_and_report(const std::filesystem::path& file, const ReadingOptions& options, int& status);

// ", side from line 3", or nothing if the notation shows the side.
std::string side_note(const ReadBoard& read);

}  // namespace peaceable
