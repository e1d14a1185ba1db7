// `verify` on a proof's record.
#pragma once

#include "host/engine/engine.hpp"
#include "peaceable/board/json.hpp"

namespace peaceable {

struct ProofVerdict {  // NOLINT(bugprone-exception-escape): the JSON library's destructor allocates
  bool passes;
  std::string text;
  Json json;
};

// Replays a few ranges, different ones each time, or all. Throws InputError if the file is no record.
ProofVerdict check_proof_file(Engine& engine, const std::filesystem::path& file, bool all);

// The path itself if it is a .proof file, or those of a folder.
std::vector<std::filesystem::path> proof_files(const std::filesystem::path& path);

}  // namespace peaceable
