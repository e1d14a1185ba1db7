#include <fmt/format.h>

#include "host/cli/commands.hpp"
#include "host/cli/console.hpp"
#include "host/cli/proof_check.hpp"
#include "host/cli/proving.hpp"
#include "host/cli/report.hpp"
#include "host/engine/board_files.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/read/text.hpp"
#include "peaceable/search/origin.hpp"

namespace peaceable {
namespace {

struct VerifyOptions {
  std::vector<std::string> paths;
  std::optional<Kind> board;
  bool replay = false;
  std::string proofs;
  Hardware hardware = proof_hardware();
  bool json = false;
};

std::optional<std::string> replay_fault(const ReadBoard& read) {
  if (!read.certificate) return "a drawing has no origin to replay";
  try {
    if (replay(*read.certificate) == read.certificate->colouring()) return std::nullopt;
    return "its origin makes another board";
  } catch (const InputError& error) {
    return error.what();
  }
}

std::string verdict_text(const ReadBoard& read, bool either) {
  if (read.verdict.attack) {
    return fmt::format("NOT peaceful on {}: {}",
                       either && read.drawing ? "the grid or the torus" : "the " + kind_name(read.board.kind),
                       describe(*read.verdict.attack));
  }
  if (read.torus_attack) return "peaceful on the grid only; on the torus " + describe(*read.torus_attack);
  return either && read.drawing ? "peaceful on the torus and on the grid" : "peaceful";
}

Json attack_json(const Attack& attack) {
  return {{"black", {attack.black.row, attack.black.column}},
          {"white", {attack.white.row, attack.white.column}},
          {"family", kFamilyNames[attack.family]},
          {"line", attack.line}};
}

int run_verify(const VerifyOptions& options) {
  int status = kDone;
  Json list = Json::array();
  const auto report = [&](const std::string& file, const ReadBoard& read) {
    const Armies armies = read.verdict.armies;
    const std::optional<std::string> fault =
        read.miscount || !options.replay ? read.miscount : replay_fault(read);
    if (fault || !read.passes()) status = std::max<int>(status, kCheckFailed);
    if (!options.json) {
      return print(printable(fmt::format("{}:{}: {}, {}", file, read.line, headline(read.board, armies),
                                         fault ? "FAILED: " + *fault : verdict_text(read, !options.board))) +
                   "\n");
    }
    Json item = {{"n", read.board.n},
                 {"board", kind_name(read.board.kind)},
                 {"black", armies.black},
                 {"white", armies.white},
                 {"value", armies.value()},
                 {"peaceful", read.verdict.peaceful()},
                 {"density", density_fraction(read.board, armies.value())},
                 {"file", file},
                 {"line", read.line}};
    if (read.verdict.attack) item["attack"] = attack_json(*read.verdict.attack);
    if (fault) item["error"] = *fault;
    if (fault) warn(fmt::format("{}: {}", file, *fault));
    list.push_back(std::move(item));
  };

  Engine engine(options.hardware, warn);
  const auto report_proof = [&](const std::filesystem::path& file) {
    const ProofVerdict verdict = check_proof_file(engine, file, options.proofs == "all");
    if (!verdict.passes) status = std::max<int>(status, kCheckFailed);
    if (!options.json) print(verdict.text + "\n");
    list.push_back(verdict.json);
  };

  for (const std::string& argument : options.paths) {
    std::vector<std::filesystem::path> files = board_files(argument);
    if (!options.proofs.empty() && std::filesystem::is_directory(argument))
      std::ranges::copy(proof_files(argument), std::back_inserter(files));
    if (files.empty()) {
      warn(argument + " is a folder with no board files");
      status = kBadInput;
    }
    for (const auto& file : files) {
      try {
        if (file.extension() == ".proof") {
          if (stop_signal() == 0) report_proof(file);
          continue;
        }
        for (const ReadBoard& read : read_board_file(file, options.board)) report(file.string(), read);
      } catch (const InputError& error) {
        warn(error.what());
        status = kBadInput;
      }
    }
  }
  if (options.json) print(json_text(list, 1) + "\n");
  return unless_stopped(status);
}

}  // namespace

Command verify_command() {
  Command command("verify", "Check certificates and drawn boards");
  VerifyOptions& options = command.runs(run_verify);
  command.list("FILE", options.paths, "Files or folders; - is standard input").required();
  command.judging_board(options.board);
  command.flag("--replay", options.replay, "Also make each certificate's board again from its origin");
  command
      .text("--proofs", "sample|all", options.proofs,
            "How much of a proof's record to replay; also takes a folder's (sample)")
      .among({"sample", "all"});
  declare_proof_hardware(command, options.hardware);
  command.json(options.json);
  return command;
}

}  // namespace peaceable
