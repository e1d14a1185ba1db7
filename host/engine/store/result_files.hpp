// The files that are written on request: a search's trace and different best boards, and a benchmark's
// results.
#pragma once

#include "host/engine/store/files.hpp"
#include "peaceable/publish/benchmark.hpp"
#include "peaceable/requests/search.hpp"

namespace peaceable {

// Throws InputError if write_trace would, so that a search need not be run first.
void require_trace_name(const std::filesystem::path& path);
// A .svg file gets the animation, a .txt file the frames, and any other the trace itself.
void write_trace(const Trace& trace, const std::filesystem::path& path);

// Each gets the file that it names. Other files in the folder are left alone.
void write_distinct_boards(const DistinctBoards& distinct, const std::filesystem::path& folder);

// Either may be empty.
struct BenchFiles {
  std::filesystem::path csv;
  std::filesystem::path plot;

  void require_names() const;  // throws InputError if `write` would
  void write(const std::vector<Benchmark>& benchmarks) const;
};

}  // namespace peaceable
