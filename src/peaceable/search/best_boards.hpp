// The boards of a search's best value, one for each class under symmetry. They add up alike in any order.
#pragma once

#include <map>
#include <string>

#include "peaceable/board/json.hpp"
#include "peaceable/search/tally.hpp"

namespace peaceable {

class BestBoards {
 public:
  // The first to come stands for its class.
  void add(const Certificate& board, Tie came);
  void add(const BestBoards& other);
  // Recounts and adds the ties of a batch of this job. Throws CheckError if they are not what the tally says.
  void add_ties(const Job& job, const std::string& how, const Tally& tally);

  int value() const { return classes_.empty() ? -1 : classes_.begin()->second.board.value(); }
  DistinctBoards listed() const;

  friend void to_json(Json& json, const BestBoards& boards);
  friend void from_json(const Json& json, BestBoards& boards);

 private:
  struct Member {
    Certificate board;
    Tie came;
  };
  // A checksum of the canonical form, and that form. Past the limit the least are kept, so every class that
  // is kept has been counted from the start.
  using Key = std::pair<std::string, std::string>;

  static Key key_of(const Colouring& colouring);
  void insert(const Key& key, const Member& member);

  std::map<Key, Member> classes_;
  bool has_more_ = false;
};

}  // namespace peaceable
