#include "peaceable/search/origin.hpp"

#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/stripes.hpp"
#include "peaceable/search/exact_family.hpp"
#include "peaceable/search/json.hpp"
#include "peaceable/search/reference.hpp"
#include "peaceable/search/rules.hpp"

namespace peaceable {
namespace {

Colouring replay_origin(const Json& origin, int n) {
  const std::string method = string_member(origin, "method");
  if (method == "anneal" || method == "swap") {
    const uint64_t restart = origin.at("restart");
    return run_reference(origin.at("job").get<Job>(), {restart, restart + 1}).value().best;
  }
  if (method == "plaid")
    return plaid(n, integer_member(origin, "a", 0, n), integer_member(origin, "b", 0, n)).colouring();
  if (method == "parity") return parity(n).colouring();
  if (method == "argyle") return argyle(n).colouring();
  if (method == "ainley") return ainley(n).colouring();
  if (method == "lift") return lift(origin.at("from").get<Colouring>(), n).colouring();
  if (method == "stripes") return lay_stripes(origin.at("from").get<Colouring>(), n, origin.at("offsets"));
  if (method == "exact") return polish_exactly(origin.at("from").get<Colouring>());
  throw InputError("the origin does not say how to make this board again");
}

}  // namespace

std::string restart_origin(const Job& job, uint64_t restart, const std::string& how) {
  Job single = job;
  if (!job.starts.empty()) {
    single.starts = {job.starts[start_choice(job.seed, restart, static_cast<int>(job.starts.size()))]};
  }
  return json_text(
      {{"method", method_name(job.method)}, {"how", how}, {"restart", restart}, {"job", single}});
}

Colouring replay(const Certificate& certificate) {
  try {
    return replay_origin(parse_json(certificate.origin()), certificate.board().n);
  } catch (const Json::exception& error) {
    throw InputError(std::string("the origin is malformed: ") + error.what());
  }
}

}  // namespace peaceable
