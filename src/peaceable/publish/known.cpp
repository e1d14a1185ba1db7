#include "peaceable/publish/known.hpp"

#include <map>
#include <mutex>
#include <sstream>

#include "peaceable/board/embedded.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/publish/published.hpp"

namespace peaceable {
namespace {

std::map<Board, int> record_values() {
  std::map<Board, int> values;
  std::istringstream list{std::string(embedded::kRecordValues)};
  int value = 0;
  for (std::string stem; list >> stem >> value;) values[board_of_stem(stem).value()] = value;
  return values;
}

std::optional<Known> find_best_known(Board board) {
  static const std::map<Board, int> records = record_values();
  std::optional<Known> best;
  const auto consider = [&](int value, const std::string& source) {
    if (!best || value > best->value) best = {value, source};
  };
  const std::optional<Published> in_print = published(board);
  if (in_print) consider(in_print->value, in_print->source);
  if (records.contains(board)) consider(records.at(board), kOwnRecords);
  // No lift or construction beats those.
  if (records.contains(board) || (in_print && in_print->exact) || board.is_pattern() || board.is_general())
    return best;
  for (const auto& [small, value] : records) {
    if (small.surface == Surface::kTorus && !small.is_general() && board.surface == Surface::kTorus &&
        board.side() % small.side() == 0)
      consider(value * (board.cells() / small.cells()), "a lift of " + board_name(small));
  }
  consider(best_construction(board).value().value(), "a construction");
  return best;
}

}  // namespace

// A construction can take a second.
std::optional<Known> best_known(Board board) {
  static std::mutex mutex;
  static std::map<Board, std::optional<Known>> answers;
  const std::lock_guard lock(mutex);
  if (!answers.contains(board)) answers[board] = find_best_known(board);
  return answers[board];
}

bool is_new_record(Board board, int value) {
  const std::optional<Known> known = best_known(board);
  return known && value > known->value &&
         (board.surface != Surface::kGrid || board.is_general() || value >= ainley_formula(board.side()));
}

}  // namespace peaceable
