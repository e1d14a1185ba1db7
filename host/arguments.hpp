// Values as users write them, for every way in. Each parser throws InputError, naming the cause.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "peaceable/search/job.hpp"

namespace peaceable {

// Digits, or a form such as 1e6.
uint64_t parse_number(std::string_view what, std::string_view text, uint64_t low, uint64_t high);

int parse_size(std::string_view text);
// Lets any whole number through, for a caller whose own check can say more of its limit.
int parse_size_up_to(std::string_view text, int limit);
// "17" or "20x30", rows first. Any whole number gets through alone, as above.
BoardSize parse_board_size(std::string_view text, int limit);
// "13..63", "13,17,21..25" or "20x30,5..9x12", sorted and without repeats.
std::vector<BoardSize> parse_board_sizes(std::string_view text, int limit);
int parse_armies(std::string_view text);
uint64_t parse_restarts(std::string_view text);
uint64_t parse_seed(std::string_view text);
std::string parse_backend(const std::string& name);

// "anneal,swap", without repeats.
std::vector<Strategy> parse_strategies(std::string_view text);

// Seconds, from "30", "500ms", "2.5s", "10m", "1h30m" or "3d".
double parse_duration(std::string_view text);

// "13..63" or "13,17,21..25", sorted and without repeats.
std::vector<int> parse_list(std::string_view what, std::string_view text, int low, int high);

}  // namespace peaceable
