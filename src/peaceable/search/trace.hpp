// One restart of swap search, step by step, and its file (docs/formats.md).
#pragma once

#include <string>
#include <vector>

#include "peaceable/board/certificate.hpp"

namespace peaceable {

constexpr int kTraceFormat = 1;

struct SwapPath {
  std::vector<LineName> lines;  // that it swapped on
  int best_step = 0;            // the swaps that it took to reach its best board
};

struct TraceStep {
  LineName line;
  Queen army;  // that left the line
  Certificate board;
};

// The armies keep the colours that they have in the start.
struct Trace {
  Certificate start;
  std::vector<TraceStep> steps{};

  const Certificate& board_after(size_t swaps) const {
    return swaps == 0 ? start : steps.at(swaps - 1).board;
  }
  size_t best_step() const;  // the first with the greatest value
};

// Takes each swap anew: the larger army leaves the line, and the other takes every safe cell. Of two equal
// armies it is the one that left last, or at first black.
Trace make_trace(const Colouring& start, const std::vector<LineName>& lines);

std::string trace_text(const Trace& trace);

// Whether a file's bytes look like a trace, whole or not.
bool is_trace(std::string_view bytes);
// Throws InputError if the text is no trace, and CheckError if a step is not the swap that it claims to be.
Trace parse_trace(std::string_view bytes);

// "step 3: black leaves row 23; 74 black, 74 white"
std::string step_text(const Trace& trace, size_t swaps);

}  // namespace peaceable
