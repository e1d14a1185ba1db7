// JSON from outside, and the JSON forms of boards.
#pragma once

#include <nlohmann/json.hpp>

#include "peaceable/board/certificate.hpp"
#include "peaceable/board/equivalence.hpp"

namespace peaceable {

using Json = nlohmann::ordered_json;

// How far the value that starts the text goes, or can be parsed. Throws InputError for nesting or sizes that
// no file of ours has.
struct JsonExtent {
  size_t length;
  bool whole;
};
JsonExtent json_extent(std::string_view text);
// Throws InputError for those too, and for bad JSON.
Json parse_json(std::string_view text);
// Bytes that are not UTF-8 become U+FFFD.
std::string json_text(const Json& json, int indent = -1);

// Members of an object that came from outside. They throw InputError, naming the member.
const Json& json_member(const Json& object, const char* name);
int integer_member(const Json& object, const char* name, int low, int high);
std::string string_member(const Json& object, const char* name);

// The members that name a board: "board" and "n", and for a general one "rows", "columns" and "armies". A
// user's own lines have "lines_id" and "cells". They are read from "lines", if that is there.
Json board_json(Board board);
Board board_from_json(const Json& json);
// The same, with the lines.
Json whole_board_json(Board board);
// "black" and "white" if there are two armies, and "sizes" on a general board.
Json sizes_json(Board board, const ArmySizes& sizes);

void to_json(Json& json, const Colouring& colouring);
void from_json(const Json& json, Colouring& colouring);

Json symmetry_json(const SymmetryGroup& group, Board board);

Json certificate_json(const Certificate& certificate);
Certificate certificate_from_json(const Json& json);

// The two halves of certificate_from_json, for those who want the board even if its counts are wrong.
Certificate recount_certificate(const Json& json);
std::optional<std::string> miscount(const Json& json, const Certificate& recounted);

}  // namespace peaceable
