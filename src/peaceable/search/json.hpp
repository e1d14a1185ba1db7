// The JSON forms of jobs and their results.
#pragma once

#include "peaceable/board/json.hpp"
#include "peaceable/search/job.hpp"
#include "peaceable/search/tally.hpp"

namespace peaceable {

void to_json(Json& json, const Job& job);
void from_json(const Json& json, Job& job);
void to_json(Json& json, const Range& range);
void from_json(const Json& json, Range& range);
void to_json(Json& json, const Tally& tally);
void from_json(const Json& json, Tally& tally);

Json histogram_json(const Tally& tally);
std::string signature_text(uint64_t signature);
std::string text_checksum(std::string_view text);

}  // namespace peaceable
