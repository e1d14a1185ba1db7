#include "peaceable/search/best_boards.hpp"

#include <fmt/format.h>

#include "peaceable/board/equivalence.hpp"
#include "peaceable/search/json.hpp"
#include "peaceable/search/origin.hpp"

namespace peaceable {

BestBoards::Key BestBoards::key_of(const Colouring& colouring) {
  std::string form = canonical_form(colouring);
  return {text_checksum(form), std::move(form)};
}

void BestBoards::insert(const Key& key, const Member& member) {
  if (member.board.value() < value()) return;
  if (member.board.value() > value()) *this = {};
  if (const auto [known, is_new] = classes_.emplace(key, member); !is_new) {
    if (member.came.first_restart < known->second.came.first_restart) known->second.board = member.board;
    known->second.came.add(member.came);
  }
  if (classes_.size() <= kMaxDistinctBoards) return;
  classes_.erase(std::prev(classes_.end()));
  has_more_ = true;
}

void BestBoards::add(const Certificate& board, Tie came) {
  if (board.value() >= value()) insert(key_of(board.colouring()), {board, came});
}

void BestBoards::add(const BestBoards& other) {
  for (const auto& [key, member] : other.classes_) insert(key, member);
  has_more_ = has_more_ || (other.has_more_ && other.value() == value());
}

void BestBoards::add_ties(const Job& job, const std::string& how, const Tally& tally) {
  std::map<Key, std::pair<Colouring, Tie>> found;
  uint64_t restarts = 0;
  for (const auto& [words, tie] : tally.ties) {
    if (std::ssize(words) != colouring_words(job.board)) throw CheckError("its tally does not add up");
    Colouring colouring = unpack(job.board, words);
    auto& [first, came] = found[key_of(colouring)];
    if (tie.first_restart < came.first_restart) first = std::move(colouring);
    came.add(tie);
    restarts += tie.restarts;
  }
  if (restarts != tally.reaching(tally.best_value)) throw CheckError("its tally does not add up");
  // One more than is kept shows that there are more.
  for (size_t count = 0; const auto& [key, member] : found) {
    if (count++ > kMaxDistinctBoards) break;
    const Certificate board(member.first, restart_origin(job, member.second.first_restart, how));
    require_claimed_value(board, tally);
    insert(key, {board, member.second});
  }
}

DistinctBoards BestBoards::listed() const {
  DistinctBoards list = {{}, has_more_};
  for (const auto& [key, member] : classes_) {
    const auto [restarts, first] = member.came;
    const Board board = member.board.board();
    list.boards.push_back({member.board, restarts, restarts > 0 ? std::optional(first) : std::nullopt,
                           fmt::format("{}-{}-{}.json", board_stem(board), value(), key.first)});
  }
  std::ranges::stable_sort(list.boards, std::greater(), &DistinctBoard::restarts);
  return list;
}

void to_json(Json& json, const BestBoards& boards) {
  json = {{"has_more", boards.has_more_}, {"classes", Json::array()}};
  for (const auto& [key, member] : boards.classes_) {
    json["classes"].push_back({{"form", key.second},
                               {"restarts", member.came.restarts},
                               {"first_restart", member.came.first_restart},
                               {"board", certificate_json(member.board)}});
  }
}

void from_json(const Json& json, BestBoards& boards) {
  boards = {};
  for (const Json& member : json.at("classes")) {
    const std::string form = member.at("form");
    boards.insert({text_checksum(form), form}, {certificate_from_json(member.at("board")),
                                                {member.at("restarts"), member.at("first_restart")}});
  }
  boards.has_more_ = json.at("has_more");
}

}  // namespace peaceable
