// A command's options, as plain data. The parser is made from them.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "host/arguments.hpp"
#include "host/cli/board_options.hpp"
#include "host/cli/exit_status.hpp"
#include "host/engine/engine.hpp"
#include "peaceable/read/board_reader.hpp"

namespace peaceable {

struct Option {
  std::string names;  // "--out", "A,-a" or, for a positional one, "FILE"
  std::string value;  // what the help calls its value; a flag has none
  std::string help;
  std::function<void(const std::string&)> take;  // throws InputError
  bool is_flag = false;
  bool is_required = false;
  bool is_list = false;
  std::vector<std::string> choices{};
  bool checks_choices = true;  // or only lists them, and leaves that to `take`

  bool is_positional() const { return !names.starts_with('-'); }
  // Takes a value, if it is among the choices.
  void accept(const std::string& text) const;
  Option& required() {
    is_required = true;
    return *this;
  }
  Option& among(std::vector<std::string> words) {
    choices = std::move(words);
    return *this;
  }
};

struct Parities {
  bool odd = false;
  bool even = false;

  // Both sides must have the parity. Throws InputError if both parities are asked for.
  bool admit(BoardSize size) const;
  // It also throws if none is left.
  std::vector<BoardSize> admitted(std::vector<BoardSize> sizes) const;
};

class Command {
 public:
  // An example is what follows the command's name.
  Command(std::string name, std::string summary, std::vector<std::string> examples)
      : name_(std::move(name)), summary_(std::move(summary)), examples_(std::move(examples)) {}

  // Makes the options that the command fills in and then runs with. `body` returns the exit status, or throws
  // one of the errors of errors.hpp.
  template <class Options>
  Options& runs(int (*body)(const Options&)) {
    const auto options = std::make_shared<Options>();
    run_ = [=] { return body(*options); };
    return *options;
  }

  Option& parsed(std::string names, std::string value, std::string help,
                 std::function<void(const std::string&)> take);
  Option& text(const std::string& names, std::string value, std::string& into, std::string help);
  // These take paths to read, which may name the installed records.
  Option& source(const std::string& names, std::string value, std::string& into, std::string help);
  Option& sources(std::string name, std::vector<std::string>& into, std::string help);
  void flag(std::string names, bool& into, std::string help);

  template <class Number>
  Option& number(const std::string& names, Number& into, uint64_t low, uint64_t high,
                 const std::string& help) {
    return parsed(names, "N", help,
                  [=, &into](const std::string& text) { into = parse_number(names, text, low, high); });
  }

  // The options that several commands have.
  Option& size(int& into, int limit);                           // the command checks it
  Option& board_size(std::vector<BoardSize>& into, int limit);  // one at most
  Option& sizes(const std::string& names, std::vector<BoardSize>& into, int limit);
  void parities(Parities& into);
  void json(bool& into);
  void board(BoardOptions& into, const std::string& help, bool has_patterns = true,
             const char* armies_help = "The number of armies, up to 26 (2)");
  void reading(ReadingOptions& into);
  void numbered_notations(ReadOptions& into);  // all but those of `board`
  void time(std::optional<double>& into, std::string help);
  void seed(uint64_t& into);
  void quiet(bool& into);
  void no_mpi(bool& into);
  void hardware(Hardware& into);
  void threads(Hardware& into);
  void simd(Hardware& into);

  const std::string& name() const { return name_; }
  const std::string& summary() const { return summary_; }
  const std::vector<std::string>& examples() const { return examples_; }
  const std::vector<Option>& options() const { return options_; }
  int run() const { return run_(); }

 private:
  std::string name_;
  std::string summary_;
  std::vector<std::string> examples_;
  std::vector<Option> options_;
  std::function<int()> run_;
};

inline Hardware with_cluster(Hardware hardware, bool no_mpi) {
  hardware.cluster = !no_mpi;
  return hardware;
}

// Lends this rank's devices to the cluster's leader, and returns the exit status.
int follow_leader(Engine& engine);

}  // namespace peaceable
