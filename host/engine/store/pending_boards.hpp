// The boards on their way into one file of a store.
//
// On some file systems locks do not work, or hold only within one machine, so two processes may replace the
// file at once. Each therefore leaves its board here first, and looks here again after it has written. The
// best is never removed, so whoever writes last puts it back.
#pragma once

#include <filesystem>
#include <optional>

#include "peaceable/board/certificate.hpp"

namespace peaceable {

class PendingBoards {
 public:
  PendingBoards(std::filesystem::path folder, Board board) : folder_(std::move(folder)), board_(board) {}

  void add(const Certificate& certificate) const;
  // The best, if its value is above this one. Removes those of less value than the best.
  std::optional<Certificate> above(int value) const;

 private:
  std::filesystem::path folder_;
  Board board_;
};

}  // namespace peaceable
