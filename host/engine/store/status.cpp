#include "host/engine/store/status.hpp"

#include <fmt/format.h>

#include <map>

#include "host/engine/store/progress_file.hpp"

namespace peaceable {

namespace {

// Whether the target is reached by the store's board, which may have come after the proof was stopped.
bool is_refuted(const std::filesystem::path& folder, const proof::Question& question) {
  const std::filesystem::path path = folder / certificate_file_name(question.board);
  return question.first_only && std::filesystem::exists(path) &&
         question.value_of(read_store_file({question.board, path})) >= question.target;
}

}  // namespace

std::vector<JobStatus> store_status(const std::filesystem::path& folder, const Warn& warn) {
  require_store(folder);
  std::map<std::pair<Board, std::string>, JobStatus> jobs;
  std::error_code no_jobs;
  for (const std::filesystem::path& path :
       std::filesystem::directory_iterator(private_folder_of(folder), no_jobs)) {
    // A file has a name such as torus-101-auto-1.progress.
    const std::string stem = path.stem().string();
    std::optional<Board> board;
    size_t dash = stem.find('-');
    while (dash != std::string::npos && !(board = board_of_stem(stem.substr(0, dash))))
      dash = stem.find('-', dash + 1);
    if (!board) continue;
    const std::string name = stem.substr(dash + 1);
    const auto job = [&]() -> JobStatus& {
      return jobs.try_emplace({*board, name}, JobStatus{*board, name}).first->second;
    };
    try {
      if (path.extension() == ".running" && RunningMark::is_live(path)) job().running = true;
      if (path.extension() == ".progress") job().search = read_saved_search(read_file(path));
      if (path.extension() == ".proving") {
        const proof::SavedProof saved = proof::read_saved_proof(read_file(path));
        job().proof = saved;
        job().refuted = is_refuted(folder, saved.question);
      }
    } catch (const std::runtime_error& error) {
      warn(fmt::format("{} is left out: {}", path.string(), error.what()));
    }
  }
  std::vector<JobStatus> list;
  list.reserve(jobs.size());
  for (const auto& [key, status] : jobs) list.push_back(status);
  return list;
}

}  // namespace peaceable
