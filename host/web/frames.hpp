// A trace in the form that the page plays (docs/web.md).
#pragma once

#include "peaceable/board/json.hpp"
#include "peaceable/search/trace.hpp"

namespace peaceable {

Json frames_json(const Trace& trace);

}  // namespace peaceable
