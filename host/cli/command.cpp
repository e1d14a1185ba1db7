#include "host/cli/command.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "host/cli/records_folder.hpp"
#include "host/engine/store/board_files.hpp"

namespace peaceable {

void Option::accept(const std::string& text) const {
  if (checks_choices && !choices.empty() && std::ranges::count(choices, text) == 0)
    throw InputError(fmt::format("bad {} '{:.40}': use {}", names, text, fmt::join(choices, ", ")));
  take(text);
}

bool Parities::admit(BoardSize size) const {
  if (odd && even) throw InputError("--odd and --even exclude each other");
  return (size.rows % 2 == 0 ? !odd : !even) && (size.columns % 2 == 0 ? !odd : !even);
}

std::vector<BoardSize> Parities::admitted(std::vector<BoardSize> sizes) const {
  std::erase_if(sizes, [&](BoardSize size) { return !admit(size); });
  if (sizes.empty()) throw InputError(fmt::format("none of the sizes is {}", odd ? "odd" : "even"));
  return sizes;
}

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

Option& Command::source(const std::string& names, std::string value, std::string& into, std::string help) {
  Option& option = text(names, std::move(value), into, std::move(help));
  option.take = [take = option.take](const std::string& path) { take(or_installed_records(path)); };
  return option;
}

Option& Command::sources(std::string name, std::vector<std::string>& into, std::string help) {
  Option& option = parsed(std::move(name), "", std::move(help),
                          [&into](const std::string& text) { into.push_back(or_installed_records(text)); });
  option.is_list = true;
  return option;
}

void Command::flag(std::string names, bool& into, std::string help) {
  parsed(std::move(names), "", std::move(help), [&into](const std::string&) { into = true; }).is_flag = true;
}

Option& Command::size(int& into, int limit) {
  return parsed("N", "", "The side of the board, up to " + std::to_string(limit),
                [=, &into](const std::string& text) { into = parse_size_up_to(text, limit); });
}

Option& Command::board_size(std::vector<BoardSize>& into, int limit) {
  return parsed("N", "",
                fmt::format("The side of the board, up to {}; or rows and columns, such as 20x30", limit),
                [=, &into](const std::string& text) { into = {parse_board_size(text, limit)}; });
}

Option& Command::sizes(const std::string& names, std::vector<BoardSize>& into, int limit) {
  return parsed(names, names.starts_with('-') ? "SIZES" : "", "Sizes, such as 13..63, 13,17,21 or 20x21..30",
                [=, &into](const std::string& text) { into = parse_board_sizes(text, limit); });
}

void Command::parities(Parities& into) {
  flag("--odd", into.odd, "Only the odd sizes");
  flag("--even", into.even, "Only the even sizes");
}

void Command::json(bool& into) { flag("--json", into, "Print JSON alone"); }

void Command::board(BoardOptions& into, const std::string& help, bool has_patterns, const char* armies_help) {
  Option& surface =
      parsed("--board", "KIND", help, [&into](const std::string& text) { into.surface = parse_kind(text); });
  surface.choices = {"torus", "grid", "cylinder", "moebius", "klein", "projective"};
  if (has_patterns) surface.choices.insert(surface.choices.end(), {"stripes", "stripes-mod-D"});
  surface.checks_choices = false;
  parsed("--armies", "K", armies_help,
         [&into](const std::string& text) { into.armies = parse_armies(text); });
  parsed("--lines", "FILE", "A board of your own: each row of text lists the cells of one line, from 0",
         [&into](const std::string& path) { into.lines = read_lines_file(path); });
}

void Command::reading(ReadingOptions& into) {
  board(into, "Judge drawings on this board (torus or grid)", true,
        "The number of armies (as many as are drawn)");
  numbered_notations(into.notations);
}

void Command::numbered_notations(ReadOptions& into) {
  number("--side", into.side, 1, kMaxSide, "The side, for coordinates and line sets that state none");
  number("--numbering", into.numbering, 0, 1, "Whether coordinates and line sets count from 0 or 1").value =
      "0|1";
}

void Command::time(std::optional<double>& into, std::string help) {
  parsed("--time", "DURATION", std::move(help),
         [&into](const std::string& text) { into = parse_duration(text); });
}

void Command::hardware(Hardware& into) {
  parsed("--backend", "auto|cuda|cuda-sim|cpu|reference", "Where the work runs (auto: GPUs if one works)",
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
