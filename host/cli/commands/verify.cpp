#include <fmt/format.h>

#include "host/cli/board_report.hpp"
#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/equivalence_report.hpp"
#include "host/cli/proof_options.hpp"
#include "host/cli/reading.hpp"
#include "host/cli/replay_report.hpp"
#include "host/engine/store/record_files.hpp"
#include "kernels/search/cpu/cpu_backend.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/search/origin.hpp"
#include "peaceable/search/reference.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

struct VerifyOptions {
  std::vector<std::string> paths;
  ReadingOptions reading;
  bool replay = false;
  bool symmetry = false;
  std::string proofs;
  Hardware hardware;
  bool json = false;
};

// The reference would take an hour over a large restart of swap search.
Colouring run_restart(const Job& job, uint64_t restart) {
  if (suits_reference(job)) return reference_restart(job, restart);
  return make_cpu_backend()->run(job, {restart, restart + 1}, never).value().best;
}

std::optional<std::string> replay_fault(const ReadBoard& read) {
  if (!read.certificate) return "a drawing has no origin to replay";
  try {
    if (replay(*read.certificate, run_restart) == read.certificate->colouring()) return std::nullopt;
    return "its origin makes another board";
  } catch (const InputError& error) {
    return error.what();
  }
}

std::string verdict_text(const ReadBoard& read, bool either) {
  if (read.verdict.attack) {
    return fmt::format(
        "NOT peaceful on {}: {}",
        either && !read.certificate ? "the grid or the torus" : "the " + kind_name(read.board.kind()),
        describe(*read.verdict.attack));
  }
  if (read.torus_attack) return "peaceful on the grid only; on the torus " + describe(*read.torus_attack);
  return either && !read.certificate ? "peaceful on the torus and on the grid" : "peaceful";
}

Json attack_json(const Attack& attack) {
  const auto name = [&](int which, const char* colour) {
    return attack.letters[which] == 0 ? colour : std::string(1, attack.letters[which]);
  };
  if (attack.family == kNoNumber)
    return {{name(0, "black"), attack.black.column}, {name(1, "white"), attack.white.column}};
  return {{name(0, "black"), {attack.black.row, attack.black.column}},
          {name(1, "white"), {attack.white.row, attack.white.column}},
          {"family", kFamilyNames[attack.family]},
          {"line", attack.line == kNoNumber ? Json() : Json(attack.line)}};
}

Json verdict_json(const std::string& file, const ReadBoard& read) {
  Json item = board_json(read.board);
  item.update(sizes_json(read.board, read.verdict.sizes));
  item.update({{"value", read.verdict.value()},
               {"peaceful", read.verdict.peaceful()},
               {"density", density_fraction(read.board, read.verdict.value())},
               {"file", file},
               {"line", read.line}});
  if (!read.side_source.empty()) item["side_from"] = read.side_source;
  if (read.verdict.attack) item["attack"] = attack_json(*read.verdict.attack);
  return item;
}

class Verifier {
 public:
  explicit Verifier(const VerifyOptions& options) : options_(options), engine_(options.hardware, warn) {}

  int run() {
    for (const std::string& argument : options_.paths) check_path(argument);
    if (options_.json) print(json_text(list_, 1) + "\n");
    if (!options_.json && options_.symmetry) print(classes_.summary());
    return unless_stopped(status_);
  }

 private:
  struct Counts {
    int passed = 0;
    int failed = 0;
    size_t unread = 0;
    int new_records = 0;
    int skipped = 0;
  };

  void check_path(const std::string& path) {
    const bool is_folder = std::filesystem::is_directory(path);
    std::vector<std::filesystem::path> files = board_files(path);
    if (is_folder) std::ranges::copy(proof_files(path), std::back_inserter(files));
    if (files.empty()) return refuse(path + " is a folder with no board files");
    counts_ = {};
    for (const std::filesystem::path& file : files) {
      try {
        is_proof_name(file) ? check_proof(file, is_folder) : check_boards(file);
      } catch (const InputError& error) {
        refuse(error.what());
      } catch (const CheckError& error) {
        if (is_proof_name(file)) throw;
        warn(fmt::format("{}: {}", file.string(), error.what()));
        count(false);
      }
    }
    if (!is_folder || options_.json) return;
    print(escaped(fmt::format(
              "{}: {}: {} passed{}, {} failed, {} not read, {}{}", path, counted(files.size(), "file"),
              counts_.passed, options_.replay ? " and replayed" : "", counts_.failed, counts_.unread,
              counted(counts_.new_records, "new record"),
              counts_.skipped > 0 ? fmt::format(", {} skipped", counted(counts_.skipped, "proof")) : "")) +
          "\n");
  }

  void refuse(const std::string& reason) {
    warn(reason);
    status_ = kBadInput;
    ++counts_.unread;
  }

  void count(bool passes) {
    ++(passes ? counts_.passed : counts_.failed);
    if (!passes) status_ = std::max<int>(status_, kCheckFailed);
  }

  // A folder's records are replayed only on request.
  void check_proof(const std::filesystem::path& file, bool in_folder) {
    if (stop_signal() != 0) return;
    const std::string& asked = options_.proofs;
    const bool skips = in_folder && asked.empty();
    const Extent extent = asked == "all"        ? Extent::kAll
                          : asked == "controls" ? Extent::kControls
                                                : Extent::kSample;
    const ProofVerdict verdict =
        check_proof_file(engine_, file, skips ? std::nullopt : std::optional(extent));
    if (!options_.json) print(verdict.text + "\n");
    if (skips && verdict.passes) {
      ++counts_.skipped;
      if (options_.json) note(verdict.text);
      return;
    }
    count(verdict.passes);
    list_.push_back(verdict.json);
  }

  void check_boards(const std::filesystem::path& file) {
    const FileReading reading = read_and_report(file, options_.reading, status_);
    counts_.unread += reading.unread.size();
    for (const ReadBoard& read : reading.boards) check_board(file.string(), read, reading.trace);
  }

  std::string class_text(const std::string& name, const ReadBoard& read, Json& item) {
    const auto [number, first, is_new] = classes_.add(name, read);
    item["class"] = number;
    if (is_new) return "";
    item["equivalent_to"] = first;
    return "; equivalent to " + first;
  }

  void check_board(const std::string& file, const ReadBoard& read, const std::optional<Trace>& trace) {
    // Reading a trace has taken each of its swaps again.
    const std::optional<std::string> fault =
        read.miscount || !options_.replay || trace ? read.miscount : replay_fault(read);
    const int value = read.verdict.value();
    Json& item = list_.emplace_back(verdict_json(file, read));
    std::string text = fault ? "FAILED: " + *fault : verdict_text(read, !options_.reading.chosen());
    if (fault) item["error"] = *fault;
    if (options_.replay) item["replayed"] = !fault;
    count(!fault && read.passes());
    if (!fault && read.passes()) {
      item.update(standing_json(read.board, value));
      counts_.new_records += item["new_record"] ? 1 : 0;
      text += (options_.replay ? ", replayed from its origin; " : "; ") + standing_text(read.board, value);
    }
    if (trace) {
      item.update({{"steps", trace->steps.size()}, {"best_step", trace->best_step()}});
      text += fmt::format("; the best of a trace of {}, each checked", counted(trace->steps.size(), "swap"));
    }
    if (!fault && read.passes() && !read.board.is_pattern() && !read.board.is_general())
      text += class_text(fmt::format("{}:{}", file, read.line), read, item);
    std::string symmetry;
    if (options_.symmetry && read.board.is_general())
      warn(fmt::format("{}: --symmetry is for two armies on a square grid or torus", file));
    if (options_.symmetry && item.contains("class")) {
      const SymmetryGroup group = symmetry_group(read.queens(), read.board.kind());
      item["symmetry"] = symmetry_json(group, read.board);
      symmetry = symmetry_text(group, read.board, "  ");
    }
    if (!options_.json) {
      print(escaped(fmt::format("{}:{}: {}, {}", file, read.line,
                                headline(read.board, read.verdict.sizes) + side_note(read), text)) +
            "\n" + symmetry);
    } else if (fault) {
      warn(fmt::format("{}: {}", file, *fault));
    }
  }

  const VerifyOptions& options_;
  Engine engine_;
  int status_ = kDone;
  Counts counts_;  // of the current argument
  Json list_ = Json::array();
  EquivalenceReport classes_;
};

int run_verify(const VerifyOptions& options) { return Verifier(options).run(); }

}  // namespace

Command verify_command() {
  Command command(
      "verify", "Check boards in any notation, and compare them with the best known",
      {"board.txt", "results --replay", "boards --symmetry", "records/torus-019.proof --proofs all"});
  VerifyOptions& options = command.runs(run_verify);
  command.sources("FILE", options.paths, "Files or folders; - is standard input").required();
  command.reading(options.reading);
  command.flag("--replay", options.replay, "Also make each certificate's board again from its origin");
  command.flag("--symmetry", options.symmetry, "Also give each board's symmetry group and periods");
  command
      .text("--proofs", "EXTENT", options.proofs,
            "How much of a proof's record to replay; also takes a folder's (sample)")
      .among({"sample", "controls", "all"});
  command.hardware(options.hardware);
  command.json(options.json);
  return command;
}

}  // namespace peaceable
