// The three ways in which work fails. The program gives each its own exit status.
#pragma once

#include <stdexcept>

namespace peaceable {

// A board is not what it is claimed to be.
struct CheckError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A request or a file makes no sense.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A device or the file system let us down.
struct FaultError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace peaceable
