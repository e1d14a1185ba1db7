#include "peaceable/search/origin.hpp"

#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/refine.hpp"
#include "peaceable/constructions/stretch.hpp"
#include "peaceable/constructions/windows.hpp"
#include "peaceable/search/exact_family.hpp"
#include "peaceable/search/json.hpp"
#include "peaceable/search/reference.hpp"
#include "peaceable/search/rules.hpp"

namespace peaceable {
namespace {

Laying laying_of(const Json& origin) {
  return {origin.at("offsets"), origin.contains("turns") ? integer_member(origin, "turns", 1, 1 << 24) : 1};
}

Colouring tuned_source(const Json& origin) {
  Colouring from = origin.at("from");
  require_tuned(from.board, "the origin's method");
  return from;
}

Colouring replay_origin(const Json& origin, Board board, const RunRestart& run) {
  const std::string method = string_member(origin, "method");
  if (method == "anneal" || method == "swap") return run(origin.at("job").get<Job>(), origin.at("restart"));
  if (method == "window") {
    const Colouring from = origin.at("from");
    const std::array<int, 2> corner = origin.at("corner");
    if (!has_windows_on(from.board, board) ||
        std::ranges::any_of(corner, [](int x) { return x < -kMaxSide || x > kMaxSide; }))
      throw InputError("the origin's window does not fit its board");
    return window_on(from, board, {corner[0], corner[1]});
  }
  if (method == "fill" && board.is_general()) return filled(origin.at("from").get<Colouring>());
  if (board.is_general()) throw InputError("the origin does not say how to make this board again");
  const int n = board.side();
  if (method == "plaid")
    return plaid(n, integer_member(origin, "a", 0, n), integer_member(origin, "b", 0, n)).colouring();
  if (method == "parity") return parity(n).colouring();
  if (method == "argyle") return argyle(n).colouring();
  if (method == "ainley") return ainley(n).colouring();
  if (method == "lift") return lift(tuned_source(origin), n).colouring();
  if (method == "stripes") return lay_pattern(tuned_source(origin), n, laying_of(origin));
  if (method == "stretch")
    return stretch_by(tuned_source(origin), n, integer_member(origin, "modulus", 1, n), laying_of(origin));
  if (method == "recut") return recut(tuned_source(origin), board);
  if (method == "pattern") return refine(recut(tuned_source(origin), board));
  if (method == "exact") return polish_exactly(tuned_source(origin));
  if (method == "margins") return polish_margins(tuned_source(origin));
  throw InputError("the origin does not say how to make this board again");
}

}  // namespace

std::string restart_origin(const Job& job, uint64_t restart, const std::string& how) {
  Job single = job;
  single.keeps_ties = false;
  if (!job.starts.empty()) {
    single.starts = {job.starts[start_choice(job.seed, restart, static_cast<int>(job.starts.size()))]};
  }
  return json_text(
      {{"method", method_name(job.method)}, {"how", how}, {"restart", restart}, {"job", single}});
}

Colouring reference_restart(const Job& job, uint64_t restart) {
  return run_reference(job, {restart, restart + 1}).value().best;
}

Colouring replay(const Certificate& certificate, const RunRestart& run) {
  try {
    return replay_origin(parse_json(certificate.origin()), certificate.board(), run);
  } catch (const Json::exception& error) {
    throw InputError(std::string("the origin is malformed: ") + error.what());
  }
}

}  // namespace peaceable
