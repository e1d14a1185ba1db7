#include <fmt/format.h>

#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/constructions/constructions.hpp"

namespace peaceable {
namespace {

struct ConjectureOptions {
  std::vector<BoardSize> sizes;
  bool json = false;
};

int run_conjecture(const ConjectureOptions& options) {
  Json list = Json::array();
  std::string text = "   n  best plaid     t(n)  gap\n";
  std::vector<int> failures;
  for (const BoardSize size : options.sizes) {
    require_tuned({Surface::kTorus, size}, "the conjecture");
    const int n = size.rows;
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

}  // namespace

Command conjecture_command() {
  Command command("conjecture", "Test the paper's conjecture, best plaid + 2 >= t(n)", {"2..200"});
  ConjectureOptions& options = command.runs(run_conjecture);
  command.sizes("SIZES", options.sizes, kMaxSide).required();
  command.json(options.json);
  return command;
}

}  // namespace peaceable
