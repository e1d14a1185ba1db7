#include "host/engine/proof/proof_errands.hpp"

#include <ctime>

#include "peaceable/search/json.hpp"
#include "proof/json.hpp"

namespace peaceable {
namespace {

// It stands still while the thread waits for a core.
double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

class ProofErrands final : public Errands {
 public:
  ProofErrands(std::string simd, proof::SeededFault fault) : simd_(std::move(simd)), fault_(fault) {}

  Json run(const Json& errand, const Cancelled& cancelled) override {
    Json answer;
    try {
      const proof::Question question = proof::question_from_json(errand.at("proof"));
      if (!decider_ || question != question_)
        decider_ = proof::make_decider(question, simd_, cancelled, fault_);
      question_ = question;
      const double start = thread_seconds();
      if (errand.contains("units")) {
        answer["findings"] = proof::findings_json(
            decider_->decide(errand["units"], errand.at("stride"), cancelled), question.board.kind);
      } else if (errand.contains("range")) {
        answer["controls"] = proof::controls_json(decider_->plant(errand["range"], cancelled));
      } else {
        decider_->require_found(Certificate(errand.at("board").get<Colouring>()), cancelled);
      }
      answer["seconds"] = thread_seconds() - start;
    } catch (const proof::Stopped&) {
      return {};
    } catch (const CheckError& error) {
      answer["unsound"] = error.what();
    }
    return answer;
  }

 private:
  std::string simd_;
  proof::SeededFault fault_;
  proof::Question question_;
  std::unique_ptr<proof::Decider> decider_;
};

std::optional<ProofAnswer> send(const ProofHand& hand, Json errand, const Cancelled& cancelled) {
  errand["proof"] = proof::question_json(hand.question);
  const Json reply = hand.worker.errands->run(errand, cancelled);
  if (reply.is_null()) return std::nullopt;
  ProofAnswer answer;
  if (reply.contains("findings"))
    answer.findings = proof::findings_from_json(reply["findings"], hand.question.board.kind);
  if (reply.contains("controls")) answer.controls = proof::controls_from_json(reply["controls"]);
  if (reply.contains("unsound")) answer.unsound = string_member(reply, "unsound");
  if (reply.contains("seconds")) answer.seconds = reply["seconds"];
  return answer;
}

}  // namespace

std::unique_ptr<Errands> make_proof_errands(const std::string& simd, proof::SeededFault fault) {
  return std::make_unique<ProofErrands>(simd, fault);
}

std::optional<ProofAnswer> ProofHand::decide(Range units, size_t stride, const Cancelled& cancelled) const {
  return send(*this, {{"units", units}, {"stride", stride}}, cancelled);
}

std::optional<ProofAnswer> ProofHand::plant(Range range, const Cancelled& cancelled) const {
  return send(*this, {{"range", range}}, cancelled);
}

std::optional<ProofAnswer> ProofHand::find(const Certificate& board, const Cancelled& cancelled) const {
  return send(*this, {{"board", board.colouring()}}, cancelled);
}

}  // namespace peaceable
