#include <gtest/gtest.h>

#include "peaceable/publish/picture.hpp"
#include "peaceable/read/board_reader.hpp"
#include "peaceable/text/text.hpp"
#include "tests/support.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

namespace peaceable {
namespace {

struct Notation {
  std::string empty, black, white, between, left, right, rule;
};

const std::vector<Notation> kNotations = {
    {".", "B", "W", "", "", "", ""},        {".", "b", "w", " ", "   ", " ", ""},
    {".", "1", "2", "", "", "", ""},        {"0", "1", "2", " ", "", "", ""},
    {"-", "B", "W", "", "", "", ""},        {"-", "B", "W", " ", "| ", " |", "+-----+"},
    {"•", "♛", "♕", " ", "", "", ""},       {"·", "♛", "♕", "", "│", "│", "┌───┐"},
    {"", "B", "W", ",", "", "", ""},        {"", "1", "2", ";", "", "", ""},
    {"", "B", "W", "\t", "", "", ""},       {"\".\"", "\"B\"", "\"W\"", ",", "", ",", ""},
    {" ", "B", "W", " | ", "| ", " |", ""}, {".", "B", "W", " ", "%e A250000 | ", " |", "%e A250000 +---+"},
    {"0", "1", "2", ", ", "[", "],", ""},   {".", "B", "W", "", "[info] ", "", ""}};

std::string write(const Placement& placement, const Notation& notation, const std::string& end) {
  std::string text = notation.rule + end;
  for (int r = 0; r < placement.n; ++r) {
    text += notation.left;
    for (int c = 0; c < placement.n; ++c) {
      const Queen queen = placement.at(r, c);
      text += (c > 0 ? notation.between : "") + (queen == Queen::kNone    ? notation.empty
                                                 : queen == Queen::kBlack ? notation.black
                                                                          : notation.white);
    }
    text += notation.right + end;
  }
  return text + notation.rule + end;
}

std::string to_utf16(std::string_view text, bool big_endian) {
  std::string bytes;
  while (!text.empty()) {
    const char32_t c = pop_code_point(text);
    bytes += {static_cast<char>(big_endian ? c >> 8U : c), static_cast<char>(big_endian ? c : c >> 8U)};
  }
  return bytes;
}

Placement random_placement(std::mt19937& random) {
  Placement placement(between(random, 3, 12));
  for (int queen = between(random, 1, placement.n * 2); queen > 0; --queen) {
    placement.cells[random() % placement.cells.size()] = queen % 2 == 0 ? Queen::kBlack : Queen::kWhite;
  }
  return placement;
}

std::string refusal(const std::string& text) {
  return error_of<InputError>([&] { read_boards(text); });
}

TEST(Reader, RoundTripsEveryNotation) {
  const std::vector<std::string> titles = {
      "", "N=12 C=2 min=21", "12 black and 12 white queens:", "Solution 2", "[12:00:01] best = 21"};
  std::mt19937 random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const std::string end = std::array{"\n", "\r\n", "\r"}[random() % 3];
    std::string text = random() % 2 == 0 ? "\ufeff" : "";
    std::vector<Placement> boards(between(random, 1, 3));
    for (Placement& board : boards) {
      board = random_placement(random);
      text += titles[random() % titles.size()] + end +
              write(board, kNotations[random() % kNotations.size()], end);
    }
    SCOPED_TRACE(text);
    ASSERT_EQ(refusal(text), "no error");
    const std::vector<ReadBoard> read =
        read_boards(trial % 3 == 0 ? to_utf16("\ufeff" + text, trial % 2 == 0) : text);
    ASSERT_EQ(read.size(), boards.size());
    for (size_t i = 0; i < boards.size(); ++i) ASSERT_TRUE(read[i].queens() == boards[i]);
  }
}

// One symbol added, lost or changed for a stranger must be noticed, even beside a sound board.
TEST(Reader, NeverMisreadsADamagedBoard) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    const Notation& notation = kNotations[random() % 6];
    std::string board = write(random_placement(random), notation, "\n");
    size_t place = 0;
    while (board[place] != notation.empty[0] || place < notation.rule.size() ||
           place + notation.rule.size() >= board.size())
      place = random() % board.size();
    board.replace(place, 1,
                  std::array{std::string(), notation.empty + notation.between + notation.empty,
                             std::string("Q")}[trial % 3]);
    ASSERT_EQ(refusal("B..\n..W\n...\n\n" + board).substr(0, 5), "line ") << board;
  }
}

TEST(Reader, NamesTheLineAndTheCause) {
  EXPECT_CONTAINS(refusal("title\nB...\n...\n...W\n....\n"),
                  "line 3: row 2 has 3 cells, but the others have 4");
  EXPECT_CONTAINS(refusal("B...\n...W\n....\n"), "line 1: this has 3 rows of 4 cells");
  EXPECT_CONTAINS(refusal("B...\n..X.\n...W\n....\n"), "line 2: 'X' is neither");
  EXPECT_CONTAINS(refusal("xoo\nooy\nooo\n"), "line 1: 'x' is neither");
  EXPECT_CONTAINS(refusal("B..\n..2\n...\n"), "line 2: queens are drawn both as letters and as digits");
  EXPECT_CONTAINS(refusal("N = 5\nR = {0}\nC = {5}\n"), "line 3: set C has 5");
  EXPECT_CONTAINS(refusal("N = 5\nR = {0}\nC = {1}\nA = {}\n"), "line 2: these line sets lack D");
  EXPECT_CONTAINS(refusal("R = {0}\n"), "line 1: line sets need");
  EXPECT_CONTAINS(refusal("B\x95\x95\n\x95\x95W\n\x95\x95\x95\n"),
                  "line 1: this row has a byte that is not UTF-8");
  EXPECT_CONTAINS(refusal(to_utf16("B..\n..W\n...\n", false)), "no byte-order mark");
  EXPECT_CONTAINS(refusal("just words\n"), "no board found");
  EXPECT_CONTAINS(refusal(std::string("\x89PNG\0\0\0\0", 8)), "binary");
  EXPECT_CONTAINS(refusal(std::string(100000, '[')), "nested deeper");
  EXPECT_CONTAINS(refusal(R"({"format": 3})"), "newer");
  EXPECT_CONTAINS(refusal(R"({"format": 1, "board": "torus", "n": 5000})"), "\"n\" must be");
}

TEST(Reader, ReadsBoardsSideBySide) {
  for (const char* text : {"|B..||..W|\n|..W||B..|\n|...||...|\n", "B.. ..W\n..W B..\n... ...\n",
                           "B . .   . . W\n. . W   B . .\n. . .   . . .\n"}) {
    const std::vector<ReadBoard> read = read_boards(text);
    ASSERT_EQ(read.size(), 2U) << text;
    EXPECT_EQ(draw_text(read[1].queens()), ". . W\nB . .\n. . .\n");
  }
}

TEST(Reader, ReadsOtherLayouts) {
  for (const char* text :
       {"B . .\n. . W - _A. Author_, Jul 29 2015\n. . .\n", "B..\n\n..W\n\n...\n",
        "3\nB..\n..W\n...\n2026-01-02\n", "---\nB..\n..W\n...\n---\n",
        "+-+-+-+\n|B| | |\n+-+-+-+\n| | |W|\n+-+-+-+\n| | | |\n+-+-+-+\n", "caf\xe9\nB..\n..W\n...\n\xff",
        "Title,,\nB,,\n,,W\n,,\n,,\n", "[[1,0,0],\n [0,0,2],\n [0,0,0]]\n",
        "%e A250000 .\n%e A250000 B..\n%e A250000 ..W\n%e A250000 ...\n%e A250000 .\n"}) {
    SCOPED_TRACE(text);
    const std::vector<ReadBoard> read = read_boards(text);
    ASSERT_EQ(read.size(), 1U);
    EXPECT_EQ(draw_text(read[0].queens()), "B . .\n. . W\n. . .\n");
  }
}

TEST(Reader, JudgesADrawingOnEitherBoard) {
  const char* grid_only = "B..\n..W\n...\n";
  EXPECT_EQ(read_boards(grid_only)[0].board.kind(), Surface::kGrid);
  EXPECT_TRUE(read_boards(grid_only)[0].passes());
  EXPECT_THROW(read_boards(grid_only, Surface::kTorus)[0].certify(), CheckError);
  EXPECT_EQ(read_boards("B...\n..W.\n....\n....\n")[0].board.kind(), Surface::kTorus);
  EXPECT_FALSE(read_boards("B.\n.W\n")[0].passes());
}

TEST(Reader, RoundTripsCertificates) {
  std::mt19937 random(3);
  for (int trial = 0; trial < 50; ++trial) {
    const Certificate certificate(
        random_colouring({static_cast<Surface>(trial % 3), between(random, 1, 40)}, random),
        R"({"note":"\"}{"})");
    const std::vector<ReadBoard> read =
        read_boards(certificate_text(certificate) + "[" + certificate_text(certificate) + "]");
    ASSERT_EQ(read.size(), 2U);
    EXPECT_EQ(certificate_text(read[1].certify()), certificate_text(certificate));
    const std::vector<ReadBoard> mixed =
        read_boards("a log line\n" + certificate_text(certificate) + "B.\n..\n");
    ASSERT_EQ(mixed.size(), 2U);
    EXPECT_EQ(mixed[0].line, 2);
  }
}

TEST(Reader, SurvivesScrambledText) {
  const std::string_view alphabet = "BW.-12 0|+,;\t\n\n\n={}RNx\xe2";
  std::mt19937 random(4);
  for (int trial = 0; trial < 5000; ++trial) {
    std::string text = write(random_placement(random), kNotations[random() % kNotations.size()], "\n");
    for (int edit = between(random, 1, 6); edit > 0; --edit)
      text[random() % text.size()] = alphabet[random() % alphabet.size()];
    ASSERT_EQ(LLVMFuzzerTestOneInput(reinterpret_cast<const uint8_t*>(text.data()), text.size()), 0);
  }
}

}  // namespace
}  // namespace peaceable
