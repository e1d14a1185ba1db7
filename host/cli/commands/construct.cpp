// `construct` and `conjecture`.
#include <fmt/format.h>

#include "host/commands.hpp"
#include "host/commands/report.hpp"
#include "host/console.hpp"
#include "host/files.hpp"
#include "host/store.hpp"
#include "peaceable/constructions.hpp"
#include "peaceable/json.hpp"

namespace peaceable {
namespace {

Certificate build(const Options& options) {
  const int n = options.sizes.at(0);
  if (options.a || options.b) {
    if (options.name != "plaid" || !options.a || !options.b || !options.from.empty()) {
      throw InputError("a and b go together, and with plaid alone");
    }
    return plaid(n, *options.a, *options.b);
  }
  if (options.from.empty()) return construct(options.name, n);

  // Of several boards, the one that gives the most.
  std::optional<Certificate> best;
  std::string misfit;
  for (const Certificate& from : read_certified_boards(
           options.from, options.name == "lift" ? std::optional(Kind::kTorus) : std::nullopt)) {
    try {
      keep_better(best, construct(options.name, n, from.colouring()));
    } catch (const InputError& error) {
      misfit = error.what();
    }
  }
  if (!best) throw InputError(misfit);
  return *best;
}

}  // namespace

int construct_command(const Options& options) {
  const Certificate certificate = build(options);
  if (!options.out.empty()) Store(options.out).offer(certificate);
  print(options.json ? certificate_text(certificate) : board_report(certificate));
  return kDone;
}

int conjecture_command(const Options& options) {
  Json list = Json::array();
  std::string text = "   n  best plaid     t(n)  gap\n";
  std::vector<int> failures;
  for (const int n : options.sizes) {
    if (n % 2 != 0) continue;
    const int plaid_value = best_plaid(n).value();
    const int optimum = parity(n).value();
    list.push_back({{"n", n}, {"plaid", plaid_value}, {"parity", optimum}, {"gap", optimum - plaid_value}});
    text += fmt::format("{:4} {:11} {:8} {:4}\n", n, plaid_value, optimum, optimum - plaid_value);
    if (optimum > plaid_value + 2) failures.push_back(n);
  }
  if (list.empty()) throw InputError("the conjecture is about even sizes, and none was given");
  text += failures.empty() ? fmt::format("The conjecture holds at all {} sizes.\n", list.size())
                           : fmt::format("The conjecture fails at {} of {} sizes, first at n = {}.\n",
                                         failures.size(), list.size(), failures[0]);
  print(options.json ? json_text(list, 1) + "\n" : text);
  return kDone;
}

}  // namespace peaceable
