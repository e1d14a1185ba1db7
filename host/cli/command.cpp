#include "host/cli/command.hpp"

namespace peaceable {

Option& Command::parsed(std::string names, std::string value, std::string help,
                        std::function<void(const std::string&)> take) {
  return options_.emplace_back(Option{std::move(names), std::move(value), std::move(help), std::move(take)});
}

Option& Command::text(const std::string& names, std::string value, std::string& into, std::string help) {
  return parsed(names, std::move(value), std::move(help), [names, &into](const std::string& text) {
    if (text.empty()) throw InputError(names + " is empty");
    into = text;
  });
}

Option& Command::list(std::string name, std::vector<std::string>& into, std::string help) {
  Option& option = parsed(std::move(name), "", std::move(help),
                          [&into](const std::string& text) { into.push_back(text); });
  option.is_list = true;
  return option;
}

void Command::flag(std::string names, bool& into, std::string help) {
  parsed(std::move(names), "", std::move(help), [&into](const std::string&) { into = true; }).is_flag = true;
}

Option& Command::size(int& into) {
  return parsed("N", "", "The side of the board",
                [&into](const std::string& text) { into = parse_size(text); });
}

void Command::sizes(std::vector<int>& into) {
  parsed("SIZES", "", "Such as 13..63 or 13,17,21", [&into](const std::string& text) {
    into = parse_list("size", text, 1, kMaxSide);
  }).required();
}

void Command::json(bool& into) { flag("--json", into, "Print JSON alone"); }

void Command::board(std::optional<Kind>& into, std::string help) {
  parsed("--board", "torus|grid|stripes", std::move(help),
         [&into](const std::string& text) { into = parse_kind(text); });
}

void Command::judging_board(std::optional<Kind>& into) {
  board(into, "Judge drawings on this board (either)");
}

void Command::time(std::optional<double>& into, std::string help) {
  parsed("--time", "DURATION", std::move(help),
         [&into](const std::string& text) { into = parse_duration(text); });
}

void Command::hardware(Hardware& into) {
  parsed("--backend", "auto|cuda|cuda-sim|cpu|reference", "Where restarts run (auto: GPUs if one works)",
         [&into](const std::string& name) { into.backend = parse_backend(name); });
  threads(into);
  parsed("--devices", "LIST", "GPUs as nvidia-smi numbers them, such as 0,2 (all)",
         [&into](const std::string& list) { into.devices = parse_list("device", list, 0, 255); });
  simd(into);
}

void Command::threads(Hardware& into) {
  number("--threads", into.threads, 1, 4096, "CPU threads (all cores)");
}

void Command::simd(Hardware& into) {
  text("--simd", "NAME", into.simd, "The CPU's instruction set, from `devices` (the best)");
}

void Command::seed(uint64_t& into) {
  parsed("--seed", "N", "The key of all random numbers (1)",
         [&into](const std::string& text) { into = parse_seed(text); });
}

void Command::quiet(bool& into) { flag("--quiet", into, "Show no progress"); }

void Command::no_mpi(bool& into) {
  flag("--no-mpi", into, "Work alone, even if a launcher started several ranks");
}

int follow_leader(Engine& engine) {
  catch_stop_signals();
  engine.follow();
  return unless_stopped(kDone);
}

}  // namespace peaceable
