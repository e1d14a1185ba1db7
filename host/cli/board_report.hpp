// How the commands describe a board.
#pragma once

#include <string>

#include "peaceable/board/equivalence.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/search/tally.hpp"

namespace peaceable {

// "torus 17: value 28 (28 black, 28 white), density 0.09689"
std::string headline(Board board, const ArmySizes& sizes);
// "28 black, 28 white" or "armies of 7, 7, 8"
std::string sizes_text(const ArmySizes& sizes);

// How a value compares with the best known: "NEW RECORD: the best known was 270 (…)", say.
std::string standing_text(Board board, int value);
Json standing_json(Board board, int value);

// The answer, how it compares with what is known, any further lines, and a drawing if it is small.
std::string board_report(const Certificate& certificate, const std::string& further = "");

// Its order and periods, and a line for each generator. Each line starts with `indent`.
std::string symmetry_text(const SymmetryGroup& group, Board board, std::string_view indent);

// A pattern's four families, a line each.
std::string pattern_text(const Colouring& pattern);

// "first at restart 311 after 0.2 s, reached by 45 random starts", and the same after "best 270, ".
std::string effort_text(const Finding& found);
std::string finding_text(const Finding& found);
Json finding_json(const Finding& found);

}  // namespace peaceable
