#include "host/cli/proof_boards.hpp"

#include <fmt/format.h>

#include <map>

#include "host/cli/console.hpp"
#include "host/engine/store/error_context.hpp"
#include "host/engine/store/store.hpp"
#include "peaceable/publish/picture.hpp"
#include "proof/question.hpp"

namespace peaceable {
namespace fs = std::filesystem;
namespace {

using Texts = std::map<std::string, std::string>;  // by file name

// A certificate would fill a placement's free cells, so those are drawings.
Texts texts_of(const Census& census, const Goal& goal) {
  const std::string stem = proof::file_stem(goal);
  Texts texts;
  if (goal.board.surface == Surface::kGrid && census.placements) {
    for (const Placement& placement : *census.placements)
      texts.emplace(fmt::format("{}-placement-{:05}.txt", stem, texts.size() + 1), draw_text(placement));
    return texts;
  }
  for (const Certificate& board : census.boards)
    texts.emplace(fmt::format("{}-class-{:05}.json", stem, texts.size() + 1), certificate_text(board));
  if (!census.has_all_boards)
    warn(fmt::format("there are too many boards, so only {} are saved", texts.size()));
  return texts;
}

bool has_another_count(const fs::path& folder, const std::string& stem, const Texts& texts) {
  return fs::exists(folder) && std::ranges::any_of(fs::directory_iterator(folder), [&](const fs::path& path) {
           const std::string name = path.filename().string();
           return (name.starts_with(stem + "-class-") || name.starts_with(stem + "-placement-")) &&
                  (!texts.contains(name) || read_file(path) != texts.at(name));
         });
}

void save_count(const Census& census, const Goal& goal, const fs::path& asked) {
  const Texts texts = texts_of(census, goal);
  const std::string stem = proof::file_stem(goal);
  fs::path folder = asked;
  for (int copy = 1; has_another_count(folder, stem, texts); ++copy)
    folder =
        asked / fmt::format("{}-at-least-{}{}", stem, goal.target, copy > 1 ? fmt::format("-{}", copy) : "");
  if (folder != asked)
    warn(fmt::format("{} has the boards of another count, so these are in {}", asked.string(),
                     folder.string()));
  make_folder(folder);
  for (const auto& [name, text] : texts) write_output(folder / name, text);
}

}  // namespace

void save_boards(const ProofResult& result, const fs::path& folder) {
  const Goal& goal = result.goal;
  if (result.census) save_count(*result.census, goal, folder);
  if (!goal.against) return;
  SavedFile file(folder / (proof::file_stem(goal) + ".json"));
  const auto is_better = [&](const fs::path& path) {
    const Certificate held = in_context("cannot replace " + path.string(), [&] {
      return read_store_file({goal.board, path});
    });
    return goal.value_of(held) > result.value();
  };
  if (!file.save(certificate_text(result.best), is_better))
    warn(fmt::format("{} holds a better board, and is left as it is", file.path().string()));
}

}  // namespace peaceable
