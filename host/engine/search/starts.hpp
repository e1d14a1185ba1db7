// The user's boards that a search starts from.
#pragma once

#include <map>

#include "host/engine/store/board_files.hpp"
#include "host/engine/store/store.hpp"
#include "peaceable/requests/search.hpp"
#include "peaceable/search/search_state.hpp"

namespace peaceable {

// Whether a board can be a start on `board`: as it is, lifted, or laid out if it is a pattern.
bool fits_exactly(Board given, Board board);
// Whether a board fits exactly, or can be stretched to fit, or has windows for a general board.
bool fits(Board given, Board board);
Certificate fit_start(const Certificate& given, Board board);

// The search that the request asks for on this board, as yet with no starts.
SearchSpec spec_for(const Request& request, Board board);

// For each size of the request, the boards that fit exactly and the most promising of those that stretch. A
// search that starts from its own store changes them as it goes, so there the store remembers them as they
// were when that search was first asked for.
std::map<BoardSize, std::vector<Certificate>> starts_by_size(const Request& request, const Store* store);

// The boards of a file or folder, for this request to start from. Drawings are judged on its kind, and
// so is a file that was named by itself; in a folder, certificates say what they are.
std::vector<Certificate> read_starts(const std::filesystem::path& path, const Request& request,
                                     const ReadOptions& options, const Warn& warn);
Certificate as_start(const ReadBoard& read, BoardKind kind);

}  // namespace peaceable
