// `prove --save`: the boards that a proof has found, as files.
#pragma once

#include "peaceable/requests/proof.hpp"

namespace peaceable {

// If the folder has another count's boards, these go in a folder within it.
void save_boards(const ProofResult& result, const std::filesystem::path& folder);

}  // namespace peaceable
