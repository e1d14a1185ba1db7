// The commands. Each returns the program's exit status, or throws one of the errors in peaceable/errors.hpp.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "host/exit_status.hpp"
#include "host/fleet.hpp"

namespace peaceable {

// What the command line said. A command reads the part that it declares in host/command_line.cpp.
struct Options {
  std::string name;  // of a construction or a programme
  std::vector<int> sizes;
  std::vector<std::string> paths;
  std::string out;
  std::string from;
  bool json = false;

  std::optional<Kind> board;
  std::optional<std::string> strategy;
  FleetOptions fleet;
  std::optional<uint64_t> restarts;
  std::optional<double> seconds;
  std::optional<int> target;
  uint64_t seed = 1;
  bool odd = false;
  bool even = false;

  bool replay = false;
  std::string format = "text";
  std::string plot;
  std::optional<int> index;
  bool regular = false;
  std::optional<int> a;
  std::optional<int> b;
  double tolerance = 1e-4;
  bool point = false;
  int port = 8080;
  bool kernel_counts = false;
};

int search_command(const Options& options);
int sweep_command(const Options& options);
int verify_command(const Options& options);
int table_command(const Options& options);
int merge_command(const Options& options);
int show_command(const Options& options);
int construct_command(const Options& options);
int conjecture_command(const Options& options);
int bound_command(const Options& options);
int serve_command(const Options& options);
int bench_command(const Options& options);
int selftest_command(const Options& options);
int devices_command(const Options& options);

// Parses the command line and runs its command.
int run_command_line(int argc, char** argv);

}  // namespace peaceable
