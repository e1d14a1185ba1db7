#include "peaceable/board/given_lines.hpp"

#include <fmt/format.h>

#include <map>
#include <mutex>

#include "peaceable/errors.hpp"

namespace peaceable {
namespace {

struct KeptLines {
  std::mutex mutex;
  std::map<uint32_t, LineList> by_id;
};

KeptLines& kept_lines() {
  static KeptLines kept;
  return kept;
}

const LineList& lines_with_id(uint32_t id) {
  const std::lock_guard lock(kept_lines().mutex);
  const auto found = kept_lines().by_id.find(id);
  if (found == kept_lines().by_id.end())
    throw InputError(fmt::format("the lines {:08x} have not been given", id));
  return found->second;
}

template <class Item>
void sort_without_repeats(std::vector<Item>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

// Files are named by it, so it must never change.
uint32_t id_of(const LineList& lines) {
  uint64_t sum = 0;
  for (const std::vector<int>& line : lines) {
    sum += line.size() << 32U;
    for (const int cell : line) sum = (sum ^ sum >> 29U) * 0x9e3779b97f4a7c15ULL + cell;
  }
  return static_cast<uint32_t>((sum ^ sum >> 29U) * 0x9e3779b97f4a7c15ULL >> 32U);
}

// Returns the number of cells.
int require_within_limits(const LineList& lines) {
  if (lines.empty()) throw InputError("there is no line: give the cells of each, numbered from 0");
  std::vector<int64_t> lines_through;
  int64_t entries = 0;
  int64_t crossings = 0;
  for (const std::vector<int>& line : lines) {
    if (line.front() < 0 || line.back() >= kMaxGeneralCells)
      throw InputError(fmt::format("cell {} is out of range: cells are numbered from 0 to {}",
                                   line.front() < 0 ? line.front() : line.back(), kMaxGeneralCells - 1));
    if (line.back() >= std::ssize(lines_through)) lines_through.resize(line.back() + 1);
    for (const int cell : line) crossings += 2 * lines_through[cell]++ + 1;
    entries += std::ssize(line);
  }
  if (std::ssize(lines) > kMaxGivenLines)
    throw InputError(fmt::format("there are {} lines, past the limit of {}", lines.size(), kMaxGivenLines));
  if (entries > kMaxGivenEntries)
    throw InputError(
        fmt::format("the lines list {} cells in all, past the limit of {}", entries, kMaxGivenEntries));
  if (crossings > kMaxCrossings)
    throw InputError(fmt::format(
        "too many lines meet: the squares of the numbers of lines through the cells add up to {}, past the "
        "limit of {}",
        crossings, kMaxCrossings));
  return static_cast<int>(lines_through.size());
}

}  // namespace

Board board_of_lines(LineList lines, int armies) {
  std::erase(lines, std::vector<int>());
  for (std::vector<int>& line : lines) sort_without_repeats(line);
  sort_without_repeats(lines);
  Board board = {BoardKind(Surface::kLines).with_armies(armies), {1, require_within_limits(lines)}};
  board.lines_id = id_of(lines);
  require_board(board);
  const std::lock_guard lock(kept_lines().mutex);
  if (kept_lines().by_id.try_emplace(board.lines_id, lines).first->second != lines)
    throw InputError(fmt::format(
        "two different sets of lines have the checksum {:08x}: renumber the cells of one", board.lines_id));
  return board;
}

Board given_board(BoardKind kind) {
  int last = 0;
  for (const std::vector<int>& line : lines_with_id(kind.lines_id)) last = std::max(last, line.back());
  return {kind, {1, last + 1}};
}

const LineList& given_lines(Board board) {
  if (board != given_board(board.kind())) throw InputError(fmt::format("there are no {}", board_name(board)));
  return lines_with_id(board.lines_id);
}

}  // namespace peaceable
