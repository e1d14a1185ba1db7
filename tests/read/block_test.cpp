// A board is a whole block or nothing, however its text is decorated, glued, embedded or damaged.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include "peaceable/read/board_reader.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

using Cells = std::vector<std::vector<std::string>>;

template <class T>
T one_of(std::mt19937& random, std::initializer_list<T> choices) {
  return choices.begin()[random() % choices.size()];
}

struct Drawn {
  explicit Drawn(std::mt19937& random) : board(between(random, 4, 17)) {
    const auto symbols = one_of<std::array<const char*, 3>>(
        random, {{".", "B", "W"}, {"0", "1", "2"}, {".", "1", "2"}, {"·", "♛", "♕"}, {"-", "b", "w"}});
    empty = symbols[0];
    between_cells = one_of(random, {"", " ", " ", ", ", " & ", " | ", "\t"});
    for (int i = 0; i < board.n + 2; ++i) board.cells[i] = i % 2 == 0 ? Queen::kBlack : Queen::kWhite;
    std::shuffle(board.cells.begin(), board.cells.end(), random);
    cells.resize(board.n);
    for (int i = 0; i < board.n * board.n; ++i) {
      const Queen queen = board.cells[i];
      cells[i / board.n].emplace_back(symbols[queen == Queen::kNone ? 0 : queen == Queen::kBlack ? 1 : 2]);
    }
  }

  std::vector<std::string> lines() const {
    std::vector<std::string> rows;
    rows.reserve(cells.size());
    for (const auto& row : cells) rows.push_back(fmt::format("{}", fmt::join(row, between_cells)));
    return rows;
  }

  Placement board;
  Cells cells;
  std::string empty;
  std::string between_cells;
};

// What the manual says is passed over.
std::string decorated(std::vector<std::string> lines, std::mt19937& random) {
  const auto around =
      one_of<std::array<const char*, 4>>(random, {{"", "", "", ""},
                                                  {"", "    ", "", ""},
                                                  {"", "%e A250000 ", "", ""},
                                                  {"", "# ", "", ""},
                                                  {"", "[12:00:0{}] ", "", ""},
                                                  {"", "INFO search: ", "", ""},
                                                  {"+-----+\n", "| ", " |", "+-----+\n"},
                                                  {"```\n", "", "", "```\n"},
                                                  {"", "", "\\\\", ""},
                                                  {"", "", " \\\\ \\hline", ""},
                                                  {"", "", "<br>", ""},
                                                  {"\\begin{tabular}{c}\n", "", "\\\\", "\\end{tabular}\n"},
                                                  {"squares:\n", "- [", "]", ""},
                                                  {"", "", "  # row {}", ""},
                                                  {"7 7\n", "", "", "\n"}});
  const bool is_last_bare =
      random() % 2 == 0 && std::string_view(around[2]).find_first_of("\\<") != std::string_view::npos;
  std::string text = around[0];
  for (size_t r = 0; r < lines.size(); ++r) {
    text += fmt::format(fmt::runtime(around[1]), r) + lines[r];
    text += (is_last_bare && r + 1 == lines.size() ? "" : fmt::format(fmt::runtime(around[2]), r)) + "\n";
  }
  return text + around[3];
}

// Something unknown on the first or the last cell of every row, or of all but one.
void glue(Drawn& drawn, std::mt19937& random) {
  const std::string extra =
      one_of(random, {"@@", "\\cr", "*", "foo", "\\newline", "!", "\\", "/", "^2", "#"});
  const size_t spared = random() % 2 == 0 ? drawn.cells.size() - 1 : SIZE_MAX;
  const bool is_at_end = random() % 3 != 0 || extra[0] == '\\';
  for (size_t r = 0; r < drawn.cells.size(); ++r) {
    if (r != spared)
      is_at_end ? drawn.cells[r].back().append(extra) : drawn.cells[r].front().insert(0, extra);
  }
}

// In a table with one more column or row of its own symbols, or with a row and a column of others.
void embed(Drawn& drawn, std::mt19937& random) {
  const int how = between(random, 0, 2);
  const auto other = [&] {
    return how == 2 ? std::to_string(between(random, 3, 9)) : drawn.cells[0][random() % drawn.board.n];
  };
  const bool is_first = random() % 2 == 0;
  std::vector<std::string> more(drawn.board.n + (how == 2 ? 1 : 0));
  std::ranges::generate(more, other);
  for (size_t r = drawn.cells.size(); r-- > 0 && how != 0;) {
    std::vector<std::string>& row = drawn.cells[r];
    row.insert(is_first ? row.begin() : row.end(), other());
  }
  if (how != 1) drawn.cells.insert(is_first ? drawn.cells.begin() : drawn.cells.end(), more);
}

void damage(Drawn& drawn, std::mt19937& random) {
  const auto row = drawn.cells.begin() + between(random, 0, drawn.board.n - 1);
  const auto cell = row->begin() + between(random, 0, drawn.board.n - 1);
  switch (random() % 4) {
    case 0: row->erase(cell); break;
    case 1: row->insert(cell, drawn.empty); break;
    case 2: drawn.cells.erase(row); break;
    default: *cell = one_of(random, {"x", "3", "?", "oops", "=", "K", "*"});
  }
}

TEST(Blocks, ADecoratedBoardIsRead) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 5000; ++trial) {
    const Drawn drawn(random);
    const std::string text = decorated(drawn.lines(), random);
    const Reading reading = read_all(text);
    ASSERT_TRUE(reading.unread.empty()) << text << reading.unread[0].with_line();
    ASSERT_TRUE(reading.boards.size() == 1 && reading.boards[0].queens() == drawn.board) << text;
  }
}

TEST(Blocks, AGluedEmbeddedOrDamagedBoardIsReadExactlyOrNamed) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 15000; ++trial) {
    Drawn drawn(random);
    std::array{glue, embed, damage}[trial % 3](drawn, random);
    // Beside a sound board, so that silence would pass.
    const std::string text = "B..\n..W\n...\n\nand then\n" + decorated(drawn.lines(), random);
    const Reading reading = read_all(text);
    ASSERT_LE(reading.boards.size(), 2U) << text;
    ASSERT_TRUE(reading.boards.size() == 2 ? reading.boards[1].drawing == drawn.board
                                           : !reading.unread.empty())
        << text;
  }
}

TEST(Blocks, NothingIsCutOutOfATable) {
  for (const char* text : {"alice 0 1 0\nbob 1 0 2\ncarol 0 0 0", "0 1 0 alice\n1 0 2 bob\n0 0 0 carol",
                           "size 20: 1 0 0\nsize 21: 0 0 2\nsize 22: 0 0 0",
                           "0.25e-3 1 0 0\n0.75e-3 0 0 2\n0.35e-3 0 0 0", "[[1,0,0],[0,0,2],[0,0,0]",
                           "N = 3\nblack: a3 b? c1\nwhite: c2", "N = 3\nblack(0,0) black(1,x) white(1,2)"}) {
    const Reading reading = read_all(fmt::format("B..\n..W\n...\n\nand then\n{}\n", text));
    EXPECT_EQ(reading.boards.size(), 1U) << text;
  }
}

}  // namespace
}  // namespace peaceable
