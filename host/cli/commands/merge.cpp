#include <fmt/format.h>

#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/reading.hpp"
#include "host/engine/store/error_context.hpp"
#include "host/engine/store/record_files.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

struct MergeOptions {
  std::vector<std::string> paths;
  std::string out;
  ReadingOptions reading;
};

int run_merge(const MergeOptions& options) {
  for (const std::string& path : options.paths) {
    if (path != "-" && !std::filesystem::exists(path)) throw InputError(path + ": no such file or folder");
  }
  const Store store(options.out, warn);
  int status = kDone;
  int checked = 0;
  int taken = 0;
  int records = 0;
  // One bad board does not keep the others out.
  const auto attempt = [&](const std::string& prefix, const std::function<void()>& step) {
    try {
      step();
    } catch (const CheckError& error) {
      warn(fmt::format("{}{}; left out", prefix, error.what()));
      status = std::max<int>(status, kCheckFailed);
    } catch (const InputError& error) {
      warn(fmt::format("{}; left out", error.what()));
      status = kBadInput;
    }
  };
  for (const std::string& path : options.paths) {
    for (const auto& file : board_files(path)) {
      if (is_proof_name(file)) continue;
      attempt("", [&] {
        for (const ReadBoard& read : read_and_report(file, options.reading, status).boards) {
          attempt(file.string() + ": ", [&] {
            taken += store.offer(read.certify()) ? 1 : 0;
            ++checked;
          });
        }
      });
    }
  }
  // Records are merged after the boards, any of which may show a record to be false.
  for (const std::string& path : options.paths) {
    for (const auto& file : proof_files(path)) {
      attempt(fmt::format("{}: ", file.string()), [&] {
        in_context(file.string(), [&] { records += offer_record(store, RecordFile(file)) ? 1 : 0; });
      });
    }
  }
  print(fmt::format("{} checked; {} improved {}\n", counted(checked, "board"), taken, escaped(options.out)));
  if (records > 0)
    print(fmt::format("{} carried, as claims until `verify --proofs all` replays them\n",
                      counted(records, "proof record")));
  return status;
}

}  // namespace

Command merge_command() {
  Command command("merge", "Keep the best boards, and the proofs, of several stores",
                  {"results colleague.txt --out best"});
  MergeOptions& options = command.runs(run_merge);
  command.sources("DIR", options.paths, "Stores, or files of boards").required();
  command.text("--out", "DIR", options.out, "The store to improve").required();
  command.reading(options.reading);
  return command;
}

}  // namespace peaceable
