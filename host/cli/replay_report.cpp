#include "host/cli/replay_report.hpp"

#include <fmt/format.h>

#include "host/cli/proof_options.hpp"
#include "host/engine/store/error_context.hpp"
#include "host/engine/store/record_files.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

ProofVerdict replay_verdict(const Replay& replay) {
  ProofVerdict verdict = {replay.finished, replay.claim, {}};
  if (replay.proved()) {
    verdict.text += fmt::format(", proved: replayed all {} ranges", replay.ranges);
  } else {
    verdict.text += fmt::format(", claimed: replayed {} of {} ranges", replay.replayed, replay.ranges);
  }
  if (replay.controls.planted > 0)
    verdict.text += fmt::format("; {}", controls_text(replay.controls, replay.goal.board, "; "));
  Json& json = verdict.json;
  json = board_json(replay.goal.board);
  json["value"] = replay.value;
  json["claim"] = replay.claim;
  json["proved"] = replay.proved();
  json["ranges"] = replay.ranges;
  json["replayed"] = replay.replayed;
  json["controls"] = controls_fields(replay.controls);
  return verdict;
}

ProofVerdict skipping_verdict(const RecordFile& file) {
  file.require_not_failed();
  return {true,
          fmt::format(
              fmt::runtime(file.is_replayed() ? "{}, as replayed here before; skipped now"
                                              : "claims {}; skipped, so not checked: --proofs replays it"),
              file.record().claim()),
          {}};
}

}  // namespace

ProofVerdict check_proof_file(Engine& engine, const std::filesystem::path& file,
                              std::optional<Extent> extent) {
  ProofVerdict verdict;
  try {
    verdict = in_context(file.string(), [&] {
      return extent ? replay_verdict(engine.replay(file, *extent, proof_listener("replaying", false)))
                    : skipping_verdict(RecordFile(file));
    });
  } catch (const CheckError& error) {
    verdict = {false, fmt::format("FAILED: {}", error.what()), {{"proved", false}, {"error", error.what()}}};
  }
  verdict.text = escaped(fmt::format("{}: {}", file.string(), verdict.text));
  verdict.json["file"] = file.string();
  return verdict;
}

}  // namespace peaceable
