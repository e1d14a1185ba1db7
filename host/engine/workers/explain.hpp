#pragma once

#include <new>
#include <string>
#include <system_error>

namespace peaceable {

// An error's message. Running out of memory or of threads has none of its own that would help.
inline std::string explain(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr)
    return "out of memory: use fewer --threads, or give the job more memory";
  const auto* failure = dynamic_cast<const std::system_error*>(&error);
  if (failure != nullptr && failure->code() == std::errc::resource_unavailable_try_again)
    return "cannot start a thread, for a limit on threads or on memory: use fewer --threads";
  return error.what();
}

}  // namespace peaceable
