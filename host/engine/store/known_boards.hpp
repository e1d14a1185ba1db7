// The boards behind the best known values.
#pragma once

#include "host/engine/store/store.hpp"

namespace peaceable {

// The best of the shipped records in this folder, their lifts and the constructions. Throws InputError for a
// stripe pattern or a general board that is not among the records.
Certificate best_known_board(const std::filesystem::path& records, Board board);

}  // namespace peaceable
