#include "host/engine/proof/proof_tasks.hpp"

#include <ctime>

#include "kernels/device/device.hpp"
#include "peaceable/search/json.hpp"
#include "proof/json.hpp"

namespace peaceable {
namespace {

double seconds_on(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

class ProofRunner final : public TaskRunner {
 public:
  ProofRunner(proof::ProofHardware hardware, proof::AuditRates rates,
              std::shared_ptr<proof::Auditors> auditors)
      : hardware_(std::move(hardware)), rates_(rates), auditors_(std::move(auditors)) {}

  Json run(const Json& task, const Cancelled& cancelled) override {
    // A thread's own clock stands still while it waits, whether for a core or for a GPU.
    const clockid_t clock = hardware_.gpu ? CLOCK_MONOTONIC : CLOCK_THREAD_CPUTIME_ID;
    Json answer;
    try {
      const proof::Question question = proof::question_from_json(task.at("proof"));
      proof::Decider& decider = decider_for(question, cancelled);
      const double start = seconds_on(clock);
      if (task.contains("units")) {
        const Range units = task["units"];
        const size_t stride = task.value("stride", size_t{1});
        answer["findings"] = proof::findings_json(audited_ && task.contains("stride")
                                                      ? audited_->time(units, stride, cancelled)
                                                      : decider.decide(units, stride, cancelled),
                                                  question.board);
      } else if (task.contains("range")) {
        answer["controls"] = proof::controls_json(decider.plant(task["range"], cancelled));
      } else {
        decider.require_found(Certificate(task.at("board").get<Colouring>()), cancelled);
      }
      answer["seconds"] = seconds_on(clock) - start;
    } catch (const proof::Stopped&) {
      return {};
    } catch (const CheckError& error) {
      answer["unsound"] = error.what();
    } catch (const WrongDeviceError& error) {
      answer["wrong"] = error.what();
    }
    return answer;
  }

 private:
  proof::Decider& decider_for(const proof::Question& question, const Cancelled& cancelled) {
    if (!decider_ || question != question_) {
      audited_.reset();
      decider_.reset();
      decider_ = proof::make_decider(question, hardware_, cancelled);
      question_ = question;
    }
    if (!hardware_.gpu || question.board.is_general()) return *decider_;
    if (!audited_) audited_ = proof::make_audited_decider(question, *decider_, *auditors_, rates_);
    return *audited_;
  }

  proof::ProofHardware hardware_;
  proof::AuditRates rates_;
  std::shared_ptr<proof::Auditors> auditors_;
  proof::Question question_;
  std::unique_ptr<proof::Decider> decider_;
  std::unique_ptr<proof::AuditedDecider> audited_;
};

std::optional<ProofAnswer> send(const ProofWorker& prover, Json task, const Cancelled& cancelled) {
  task["proof"] = proof::question_json(prover.question);
  const Json reply = prover.worker.runner->run(task, cancelled);
  if (reply.is_null()) return std::nullopt;
  if (reply.contains("wrong")) throw WrongDeviceError(string_member(reply, "wrong"));
  ProofAnswer answer;
  if (reply.contains("findings"))
    answer.findings = proof::findings_from_json(reply["findings"], prover.question.board);
  if (reply.contains("controls")) answer.controls = proof::controls_from_json(reply["controls"]);
  if (reply.contains("unsound")) answer.unsound = string_member(reply, "unsound");
  if (reply.contains("seconds")) answer.seconds = reply["seconds"];
  return answer;
}

}  // namespace

std::unique_ptr<TaskRunner> make_proof_runner(const proof::ProofHardware& hardware, proof::AuditRates rates,
                                              std::shared_ptr<proof::Auditors> auditors) {
  if (!auditors) auditors = std::make_shared<proof::Auditors>(1, 1, hardware.simd);
  return std::make_unique<ProofRunner>(hardware, rates, std::move(auditors));
}

std::optional<ProofAnswer> ProofWorker::decide(Range units, const Cancelled& cancelled) const {
  return send(*this, {{"units", units}}, cancelled);
}

std::optional<ProofAnswer> ProofWorker::sample(Range units, size_t stride, const Cancelled& cancelled) const {
  return send(*this, {{"units", units}, {"stride", stride}}, cancelled);
}

std::optional<ProofAnswer> ProofWorker::plant(Range range, const Cancelled& cancelled) const {
  return send(*this, {{"range", range}}, cancelled);
}

std::optional<ProofAnswer> ProofWorker::find(const Certificate& board, const Cancelled& cancelled) const {
  return send(*this, {{"board", board.colouring()}}, cancelled);
}

}  // namespace peaceable
