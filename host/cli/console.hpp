// Standard output carries results. Standard error carries notes, and a live line if it is a terminal.
#pragma once

#include <string>
#include <string_view>

#include "peaceable/text/text.hpp"

namespace peaceable {

// Throws FaultError if the output cannot be written.
void print(std::string_view raw);
void note(std::string_view line);
void warn(std::string_view line);  // a note with the program's name
// Replaces the live line; an empty one clears it.
void show_progress(std::string_view line);

std::string format_rate(double per_second);  // "12.3k"
std::string time_left_text(double seconds);  // ", 3 min left", or nothing while that is not known
std::string counted(uint64_t count, std::string_view noun);  // "1 file", "2 files"

}  // namespace peaceable
