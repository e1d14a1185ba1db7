// The JSON forms of questions and of what their units give.
#pragma once

#include "peaceable/board/json.hpp"
#include "proof/counts.hpp"

namespace peaceable::proof {

// The members "board", "n", "target", "against" and "seed". A text that names no board is of a torus.
Json question_json(const Question& question);
Question question_from_json(const Json& json);

Json counts_json(const Counts& counts, Board board);
Counts counts_from_json(const Json& json, Board board);

Json findings_json(const Findings& findings, Board board);
Findings findings_from_json(const Json& json, Board board);

Json controls_json(const Controls& controls);
Controls controls_from_json(const Json& json);

uint64_t whole_member(const Json& object, const char* name);

}  // namespace peaceable::proof
