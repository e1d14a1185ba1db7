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

// With no extent it replays nothing, and only sees that the record is whole and contradicts no known board.
// Throws InputError if the file is no record.
ProofVerdict check_proof_file(Engine& engine, const std::filesystem::path& file,
                              std::optional<Extent> extent);

}  // namespace peaceable
