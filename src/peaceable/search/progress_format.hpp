// What every progress file has around its state: a format number, and a checksum, as nothing can recount
// totals.
#pragma once

#include "peaceable/board/json.hpp"

namespace peaceable {

std::string progress_text(int format, const Json& state);

// The state. Throws InputError if the text is damaged, and NewerFormatError past `newest_format`.
Json progress_state(std::string_view text, int newest_format);

// `what` is "progress", say.
void require_format(const Json& file, const char* what, int newest_format);

}  // namespace peaceable
