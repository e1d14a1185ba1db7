// Saying which file an error is about.
#pragma once

#include <string>

#include "peaceable/errors.hpp"

namespace peaceable {

// Returns read(), and puts "context: " before the message of any InputError that it throws.
template <typename Read>
auto in_context(const std::string& context, const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError(context + ": " + error.what());
  }
}

}  // namespace peaceable
