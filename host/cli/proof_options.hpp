// What `prove` and `verify` share.
#pragma once

#include "host/cli/command.hpp"
#include "peaceable/board/json.hpp"

namespace peaceable {

// It stops on a signal, and shows the progress. `verb` is "ruling out", say.
ProofListener proof_listener(const std::string& verb, bool quiet);
// "ruling out 33 on torus 19"
std::string task_text(const std::string& verb, const Goal& goal);

// "found all 660 planted boards", their least margin and where it was taken, and the audit, with `between`.
std::string controls_text(const Controls& controls, Board board, const char* between);
Json controls_fields(const Controls& controls);

}  // namespace peaceable
