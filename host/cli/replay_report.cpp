#include "host/cli/replay_report.hpp"

#include <fmt/format.h>

#include <random>

#include "host/cli/console.hpp"
#include "host/cli/proof_options.hpp"
#include "host/engine/store/record_files.hpp"
#include "host/engine/proof/prover.hpp"
#include "peaceable/read/text.hpp"

namespace peaceable {
namespace {

constexpr size_t kSampledRanges = 2;

ProofVerdict replay_file(Engine& engine, const std::filesystem::path& file, const std::string& bytes,
                         bool all) {
  const proof::Record record = proof::parse_record(decode_text(bytes));
  ProofObserver observer;
  watch_proof(observer, false);
  const size_t replayed =
      replay_proof(engine, record, all ? SIZE_MAX : kSampledRanges, std::random_device()(), observer)
          .value_or(0);
  const bool whole = replayed == record.ranges.size();
  try {
    if (whole) note_replayed(file, bytes);
  } catch (const std::runtime_error& error) {
    warn(fmt::format("tables will still call it a claim: {}", error.what()));
  }
  const int n = record.question.n;
  const std::string claim = record.says_optimal()
                                ? fmt::format("t({}) = {}", n, record.best.value())
                                : fmt::format("{} colourings of torus {} reach {}", record.total().colourings,
                                              n, record.question.target);
  return {replayed > 0,
          whole ? fmt::format("{}, proved: replayed all {} ranges", claim, replayed)
                : fmt::format("{}, claimed: replayed {} of {} ranges", claim, replayed, record.ranges.size()),
          {{"n", n},
           {"board", "torus"},
           {"value", record.best.value()},
           {"claim", claim},
           {"proved", whole},
           {"ranges", record.ranges.size()},
           {"replayed", replayed}}};
}

}  // namespace

ProofVerdict check_proof_file(Engine& engine, const std::filesystem::path& file, bool all) {
  const std::string bytes = read_file(file);
  ProofVerdict verdict;
  try {
    verdict = replay_file(engine, file, bytes, all);
  } catch (const CheckError& error) {
    verdict = {false, fmt::format("FAILED: {}", error.what()), {{"proved", false}, {"error", error.what()}}};
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", file.string(), error.what()));
  }
  verdict.text = printable(file.string() + ": " + verdict.text);
  verdict.json["file"] = file.string();
  return verdict;
}

std::vector<std::filesystem::path> proof_files(const std::filesystem::path& path) {
  std::vector<std::filesystem::path> files = {path};
  if (std::filesystem::is_directory(path)) files.assign(std::filesystem::directory_iterator(path), {});
  std::erase_if(files, [](const std::filesystem::path& file) { return file.extension() != ".proof"; });
  std::sort(files.begin(), files.end());
  return files;
}

}  // namespace peaceable
