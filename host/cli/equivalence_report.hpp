// Which of the boards that `verify` meets are equivalent.
#pragma once

#include <map>

#include "peaceable/read/board_reader.hpp"

namespace peaceable {

class EquivalenceReport {
 public:
  struct Class {
    size_t number;      // from 1
    std::string first;  // the name of its first board
    bool is_new = true;
  };

  // The board must be peaceful, and no pattern.
  Class add(const std::string& name, const ReadBoard& read);
  // "5 boards, in 3 classes of equivalent ones". It is empty unless there were several.
  std::string summary() const;

 private:
  // Boards of one size and with the same armies. The first has no canonical form until another comes.
  struct Alike {
    std::optional<std::pair<ReadBoard, Class>> first;
    std::map<std::string, Class> classes;  // by canonical form
  };

  std::map<std::tuple<Board, int, int>, Alike> alike_;
  size_t boards_ = 0;
  size_t classes_ = 0;
};

}  // namespace peaceable
