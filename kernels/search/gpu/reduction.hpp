// What a device is given to reduce the results of several jobs at once, and what it leaves for the host.
#pragma once

#include <type_traits>

#include "kernels/search/gpu/launch.hpp"

namespace peaceable {

// One job's results. Those of all the jobs are numbered together from 0, and `end` is past this job's.
struct JobResults {
  const RestartState* states;
  const uint32_t* best;  // packed colourings
  uint64_t first_restart;
  int begin;
  int end;
};

// A *key* is a job's number above a restart's value, so keys sort by job and then by value.
constexpr uint32_t kValueBits = 24;
constexpr uint32_t kValueMask = (1U << kValueBits) - 1;

// A summary of all the results up to some one. The greatest key among them is the best of the last job.
struct Summary {
  uint64_t signature;
  uint64_t steps;
  int32_t unfinished;
  int32_t distinct_keys;
  uint32_t best_key;
  int32_t best_result;  // the first with that key
};
static_assert(std::has_unique_object_representations_v<Summary>, "initcheck objects to copied padding");

// A bar of the histograms: `results` have a key of at most this.
struct KeyCount {
  uint32_t key;
  int32_t results;
};

// All the pointers are to device memory.
struct Reduction {
  const JobResults* jobs;
  int results;
  int colouring_words;

  // Room to work in, with an entry for each result.
  uint32_t* keys;
  Summary* running;

  Summary* summaries;    // by job: up to its last result
  uint32_t* colourings;  // by job: its best
  KeyCount* counts;      // by rising key, and then zeros
  int count_room;        // at most `results`
};

}  // namespace peaceable
