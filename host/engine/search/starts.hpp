// The user's boards that a search starts from.
#pragma once

#include <map>

#include "host/engine/store/store.hpp"

namespace peaceable {

// Whether a board can be a start on `board`: as it is, lifted, or laid out if it is a pattern.
bool fits(Board given, Board board);
Certificate fit_start(const Certificate& given, Board board);

// The boards that fit, for each size of the request. A search that starts from its own store changes them as
// it goes, so there the store remembers them as they were when that search was first asked for.
std::map<int, std::vector<Certificate>> starts_by_size(const Request& request, const Store* store);

}  // namespace peaceable
