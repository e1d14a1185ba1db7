#include <fmt/format.h>

#include "host/commands.hpp"
#include "host/console.hpp"
#include "host/files.hpp"
#include "host/store.hpp"

namespace peaceable {

int merge_command(const Options& options) {
  for (const std::string& path : options.paths) {
    if (path != "-" && !std::filesystem::exists(path)) throw InputError(path + ": no such file or folder");
  }
  const Store store(options.out);
  int status = kDone;
  int checked = 0;
  int taken = 0;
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
      attempt("", [&] {
        for (const ReadBoard& read : read_board_file(file, options.board)) {
          attempt(file.string() + ": ", [&] {
            taken += store.offer(read.certify()) ? 1 : 0;
            ++checked;
          });
        }
      });
    }
  }
  print(fmt::format("{} boards checked; {} improved {}\n", checked, taken, options.out));
  return status;
}

}  // namespace peaceable
