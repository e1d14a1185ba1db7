// The notations besides drawings, and what happens to a text that is only partly understood.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include "peaceable/publish/picture.hpp"
#include "peaceable/read/board_reader.hpp"
#include "tests/support.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

namespace peaceable {
namespace {

struct MatrixStyle {
  std::string empty, black, white, open, row_open, between, row_close, between_rows, close;
};

const std::vector<MatrixStyle> kMatrixStyles = {
    {"0", "1", "2", "[", "[", ", ", "]", ", ", "]"},
    {"0", "1", "2", "board = (", "(", ",", ")", ",\n", ")"},
    {" 0", " 1", "-1", "[", "[", " ", "]", "\n ", "]"},
    {"0.", "1.", "2.", "array([", "[", ", ", "]", ",\n       ", "], dtype=float32)"},
    {"np.int64(0)", "np.int64(1)", "np.int64(2)", "[", "[", ", ", "]", ", ", "]"},
    {"0", "1", "2", "[", "array([", ", ", "], dtype=int8)", ", ", "]"},
    {"'.'", "'B'", "'W'", "[", "[", ", ", "]", ", ", "]"},
    {"None", "\"black\"", "\"white\"", "{\"board\": [", "[", ", ", "]", ", ", "]}"},
    {".", "B", "W", "[", "'", "", "'", ", ", "]"},
    {"0", "1", "-1", "Out[3]= {", "{", ", ", "}", ", ", "}"},
    {"0", "1", "2", "letting b be [", "[", ", ", "; int(1..9)]", ",\n", "; int(1..9)]"},
    {"0", "1", "2", "q = [", "", " ", "", "; ", "]"},
    {"0", "1", "2", "q = [| ", "", ", ", "", "\n | ", " |];"},
    {"0.000000e+00", "1.000000e+00", "2.000000e+00", "", "", " ", "", "\n", ""},
    {"0", "1", "-1", "", "", ",", "", "\n", ""},
    {"", "&#9819;", "<b>&#x2655;</b>", "<TABLE border=1>", "<tr><td class=a>", "</td><td>", "</td></tr>",
     "\n", "</TABLE>"},
    {"0", "1", "2", "\\begin{pmatrix}", "", " & ", "", " \\\\\n", "\\end{pmatrix}"},
    {"", "B", "W", "\\begin{tabular}{|c|c|}\\hline\n", "", " & ", " \\\\ \\hline", "\n", "\\end{tabular}"},
    {".", "B", "W", "57 S ", "", "", "", "", " ok"},
    {"0", "1", "2", "[", "", ", ", "", ", ", "]"},
    {".", "B", "W", "", "", "", "", "/", ""},
    {"+", "b", "w", "", "", " ", "", "\n", ""},
    {".", "●", "○", "", "", " ", "", "\n", ""}};

std::string as_matrix(const Placement& placement, const MatrixStyle& style) {
  std::vector<std::string> rows;
  for (int r = 0; r < placement.n; ++r) {
    std::vector<std::string> cells;
    for (int c = 0; c < placement.n; ++c) {
      const Queen queen = placement.at(r, c);
      cells.push_back(queen == Queen::kNone    ? style.empty
                      : queen == Queen::kBlack ? style.black
                                               : style.white);
    }
    rows.push_back(fmt::format("{}{}{}", style.row_open, fmt::join(cells, style.between), style.row_close));
  }
  return fmt::format("{}{}{}\n", style.open, fmt::join(rows, style.between_rows), style.close);
}

Placement two_armies(std::mt19937& random) {
  Placement placement(between(random, 4, 17));
  for (int i = 0; i < between(random, 2, placement.n); ++i)
    placement.cells[i] = i % 2 == 0 ? Queen::kBlack : Queen::kWhite;
  std::shuffle(placement.cells.begin(), placement.cells.end(), random);
  return placement;
}

std::string drawn(const std::string& text, const ReadOptions& options = {}) {
  const Reading reading = read_all(text, options);
  std::string result;
  for (const ReadBoard& read : reading.boards) result += draw_text(read.queens());
  for (const Remark& remark : reading.unread)
    result += fmt::format("unread {}: {}\n", remark.line, remark.text);
  for (const Remark& remark : reading.warnings)
    result += fmt::format("warning {}: {}\n", remark.line, remark.text);
  return result;
}

const std::string kSound = "B . .\n. . W\n. . .\n";

TEST(Notations, MatricesRoundTrip) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 1000; ++trial) {
    std::string text;
    std::string expected;
    for (int count = between(random, 1, 3); count > 0; --count) {
      const Placement board = two_armies(random);
      text += "\nSolution (so far\n" + as_matrix(board, kMatrixStyles[random() % kMatrixStyles.size()]);
      expected += draw_text(board);
    }
    ASSERT_EQ(drawn(text), expected) << text;
  }
}

TEST(Notations, OneMatrixForEachArmy) {
  const std::string black = "[[1,0,0],[0,0,0],[0,0,0]]";
  const std::string white = "[[False, False, False], [False, False, True], [False, False, False]]";
  EXPECT_EQ(drawn(black + "\n" + white), kSound);
  EXPECT_EQ(drawn("[" + black + ", " + white + "]"), kSound);
  EXPECT_EQ(drawn("White: " + white + "\nBlack: " + black), kSound);
  EXPECT_EQ(drawn("100\n000\n000\n\n000\n001\n000\n"), kSound);
  EXPECT_CONTAINS(drawn(black + black), "both have a queen at (0, 0)");
  EXPECT_CONTAINS(drawn(black + white + white), "unread 1: 3 matrices");
  EXPECT_CONTAINS(drawn(black), "warning 1: the white army is empty");
}

TEST(Notations, Coordinates) {
  for (const char* text :
       {"N = 3\nblack = [(0, 0)]\nwhite = [(1, 2)]", "n=3 W: {{1,2}} B: {{0,0}}",
        R"({"black_queens": [[0, 0]], "white_queens": [[1, 2]], "n": 3})",
        "N = 3\nBlack queens: (1, 1)\nWhite queens: (2, 3)", "N = 3\nblack: Qa3\nwhite: c2", "q2/2Q/3"})
    EXPECT_EQ(drawn(text), kSound) << text;
  const std::string unsure = "black = [(1, 1)]\nwhite = [(2, 3)]";
  EXPECT_CONTAINS(drawn(unsure), "unread 1: coordinates need the board's side");
  EXPECT_CONTAINS(drawn(unsure, {.side = 4}), "warning 1: the squares could count from 0 or from 1");
  EXPECT_EQ(drawn(unsure, {.side = 4, .numbering = 1}), "B . . .\n. . W .\n. . . .\n. . . .\n");
  EXPECT_CONTAINS(drawn("N = 3\nblack = [(0, 0)]\nwhite = [(2, 3)]"), "(2, 3) is off the board");
  EXPECT_CONTAINS(drawn("N = 3\nblack = [(0, 0)]\nwhite = [(0, 0)]"), "(0, 0) has two queens");
  EXPECT_CONTAINS(drawn("N = 3\nblack = [(0, 0), (1, x)]\nwhite = [(1, 2)]"), "only pairs of numbers");
}

TEST(Notations, LineSets) {
  const std::string expected = drawn("N = 5 R = {0, 1}\nC = {0, 1}\nD = {0, 4}\nA = {}\n");
  EXPECT_EQ(drawn("For $n = 5$: $R = C = \\{0,1\\}$, $D_5=\\left\\{0,\\,4\\right\\}$, $A=\\emptyset$."),
            expected);
  EXPECT_EQ(drawn("R = C = [1, 2]; D = [1, 5]; S = []", {.side = 5, .numbering = 1}), expected);
  EXPECT_CONTAINS(drawn("N = 5\nR = C = D = A = {1, 5}"), "give --numbering 1");
  EXPECT_CONTAINS(drawn("N = 5\nR = C = D = A = {1, 2}"), "warning 2: no set has a 0");
  EXPECT_CONTAINS(drawn("N = 5\nR = C = D = {0}\nA = {0, \\dots, 3}"),
                  "unread 3: set A must be line numbers");
}

TEST(Notations, ShadesAreEmptyOnlyIfTheyCanBeNothingElse) {
  EXPECT_EQ(drawn("♛ □ ■\n□ ■ ♕\n■ □ ■\n"), kSound);
  EXPECT_EQ(drawn("■ . .\n. . □\n. . .\n"), kSound);
  EXPECT_FALSE(read_boards(". ■ .\n. □ .\n. . .\n")[0].passes());
  for (const char* text : {"B ■ .\n. . W\n. . .\n", "■ □ □\n□ □ ■\n□ □ □\n", "B • •\n• ■ W\n• • •\n"})
    EXPECT_CONTAINS(drawn(text), "unread 1: its squares or dots could be queens");
}

TEST(Notations, WhatLooksLikeABoardIsNamedAndTheRestIsRead) {
  for (const char* text :
       {"1....\n..2..\n....3\n.....\n.....", "X . .\n. . O\n. . .", "[[1,0,0],[0,0,3],[0,0,0]]",
        "[[1,0,0],[0,2],[0,0,0]]", "[[1 0 0 ... 0 0 0]\n [0 0 0 ... 2 0 0]\n ...\n [0 0 0 ... 0 0 0]]",
        "bQ -- --\n-- -- wQ\n-- -- --",
        "| Q |   |   |\n+---+---+---+\n|   |   | q |\n+---+---+---+\n|   |   |   |",
        "4 B . . .\n3 . . W .\n2 . . . .\n1 . . . .", "['a6b6e6a5b5', 'f4f3c2c1d1']",
        "[(0, 7), (0, 8), (1, 8), (3, 4)]", "black = [(0, 7), (0, 8), (1, 8)]",
        "best BB..BB.BB......B...........W..W...W..WW.....WW..", "B...\n\n..W.\n\n....", "R = {0}",
        "{\"format\": 1, \"n\": ", "[info] B...\n[info] ..W.\n[info] ....",
        "<table><tr><td>B<td><td>\n<tr><td><td><td>K<tr><td><td><td></table>"}) {
    const Reading reading = read_all(kSound + "\nand then\n" + text + "\n");
    ASSERT_EQ(reading.boards.size(), 1U) << text;
    ASSERT_EQ(reading.unread.size(), 1U) << text;
    EXPECT_GE(reading.unread[0].line, 6) << text;
  }
}

TEST(Notations, ProseAndCodeAreNotBoards) {
  for (const char* text :
       {"end\nend\nend", "a = [1, 2]\nb = [(1, 2)]\ns = (a + b)", "best 100\nbest 101\nbest 102",
        "signature a1b2c3d4e5f6a7b8", "1 0\n2 0\n3 1\n4 2\n5 2\n6 4\n7 4\n8 8\n9 7",
        "{\"level\": \"info\", \"format\": \"csv\"}", "2026-01-02\n2026-01-10\n2026-01-11", "{{out}}",
        "see a/b/c and 1/2/3, or 12/12/2020", "120000000 pairs", "...\n...",
        "<table><tr><td>13<td>16<td>yes<tr><td>15<td>20<td>no<tr><td>17<td>28<td>no</table>", "-----\n-----"})
    EXPECT_EQ(drawn(text + ("\n\nand then\n" + kSound)), kSound) << text;
}

TEST(Notations, SurviveScrambling) {
  const std::string_view alphabet = "BW.-12 0|+,;\n=[]{}()<>&/\\\"'";
  std::mt19937 random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    std::string text = as_matrix(two_armies(random), kMatrixStyles[random() % kMatrixStyles.size()]);
    for (int edit = between(random, 1, 6); edit > 0; --edit)
      text[random() % text.size()] = alphabet[random() % alphabet.size()];
    ASSERT_EQ(LLVMFuzzerTestOneInput(reinterpret_cast<const uint8_t*>(text.data()), text.size()), 0);
  }
}

}  // namespace
}  // namespace peaceable
