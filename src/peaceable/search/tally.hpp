// What a set of restarts found. Tallies add up to the same total in any order.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "peaceable/board/certificate.hpp"
#include "peaceable/search/job.hpp"

namespace peaceable {

// Packed colourings give every family the same number of 32-bit words, lowest line first.
inline int words_per_family(Board board) { return (board.lines(kDiagonals) + 31) / 32; }
// Those of a general board have a byte for each line, and then zeros.
int colouring_words(Board board);
std::vector<uint32_t> pack_colours(std::span<const uint8_t> colours);
std::vector<uint32_t> pack(const Colouring& colouring);
Colouring unpack(Board board, std::span<const uint32_t> words);

// The restarts that ended on one board.
struct Tie {
  uint64_t restarts = 0;
  uint64_t first_restart = UINT64_MAX;

  void add(const Tie& other) {
    *this = {restarts + other.restarts, std::min(first_restart, other.first_restart)};
  }
  bool operator==(const Tie&) const = default;
};

struct Tally {
  uint64_t restarts = 0;
  uint64_t line_scores = 0;
  uint64_t signature = 0;
  std::map<int, uint64_t> histogram;  // value → restarts
  // The greatest value, from the lowest restart that reached it. Unchecked.
  int best_value = -1;
  uint64_t best_restart = 0;
  Colouring best;
  // If the job keeps ties: every packed colouring of that value. Unchecked too.
  std::map<std::vector<uint32_t>, Tie> ties;

  void add_restart(const Job& job, uint64_t restart, int value, std::span<const uint32_t> words);
  void add(const Tally& other);
  uint64_t reaching(int value) const;  // restarts at or above a value
  bool operator==(const Tally&) const = default;
};

// Throws CheckError unless the recounted board has the tally's best value.
void require_claimed_value(const Certificate& board, const Tally& tally);

// A search's best value, and how hard it was to come by.
struct Finding {
  int value = -1;
  std::optional<uint64_t> first_restart{};  // none if it is that of a board that the search started from
  std::optional<double> first_seconds{};    // spent when it came
  uint64_t hits = 0;  // restarts that reached it from a random start, and so independently
};

constexpr size_t kMaxDistinctBoards = 1000;

struct DistinctBoard {
  Certificate certificate;
  uint64_t restarts;  // that ended on it or on an equivalent board; 0 for one that the search started from
  std::optional<uint64_t> first_restart;
  std::string file_name;  // which equivalent boards share
};

// No two are equivalent under the symmetries of their surface. The commonest comes first.
struct DistinctBoards {
  std::vector<DistinctBoard> boards{};
  bool has_more = false;  // than kMaxDistinctBoards
};

}  // namespace peaceable
