#include "host/engine/store/result_files.hpp"

#include "peaceable/publish/animation.hpp"
#include "peaceable/publish/plot_file.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {

void require_trace_name(const std::filesystem::path& path) {
  const std::string extension = lower_case(path.extension().string());
  if (extension == ".png" || extension == ".tex" || extension == ".gif" || extension == ".pdf")
    throw InputError(
        "a trace is written as .json, .svg or .txt; `show` draws the frames of a .json in other formats");
  require_writable(path);
}

void write_trace(const Trace& trace, const std::filesystem::path& path) {
  require_trace_name(path);
  const std::string extension = lower_case(path.extension().string());
  write_output(path, extension == ".svg"   ? trace_svg(trace)
                     : extension == ".txt" ? trace_frames_text(trace)
                                           : trace_text(trace));
}

void write_distinct_boards(const DistinctBoards& distinct, const std::filesystem::path& folder) {
  make_folder(folder);
  for (const DistinctBoard& board : distinct.boards)
    write_output(folder / board.file_name, certificate_text(board.certificate));
}

void BenchFiles::require_names() const {
  if (!plot.empty()) require_plot_name(plot);
  for (const std::filesystem::path& file : {csv, plot}) {
    if (!file.empty()) require_writable(file);
  }
}

void BenchFiles::write(const std::vector<Benchmark>& benchmarks) const {
  if (!csv.empty()) write_output(csv, benchmarks_csv(benchmarks));
  if (!plot.empty()) write_output(plot, plot_file(benchmark_plots(benchmarks), plot));
}

}  // namespace peaceable
