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
}

TEST(Notations, AnEllipsisHasOneMeaningOrNone) {
  const auto with = [](const char* set) {
    return drawn(fmt::format("N = 9\nR = C = D = {{0, 1, 5}}\nA = {{{}}}", set));
  };
  EXPECT_EQ(with("0, \\dots, 3"), with("0, 1, 2, 3"));
  EXPECT_EQ(with("0, 2, …, 8"), with("0, 2, 4, 6, 8"));
  EXPECT_EQ(with("0..2, 8"), with("0, 1, 2, 8"));
  EXPECT_EQ(with("0, 4, 5, ..., 8"), with("0, 4, 5, 6, 7, 8"));
  for (const char* set :
       {"0, 2, ..., 7", "0, 3, ..., 6", "0, 1, 3, ..., 7", "0, 2..6", "0, ..., n", "5, ..., 2", "0, ..."})
    EXPECT_CONTAINS(with(set), "unread 3: set A must be line numbers") << set;
}

TEST(Notations, ASideIsUsedOnlyIfItIsClearlyMeant) {
  const auto with = [](const char* text, const ReadOptions& options = {}) {
    return drawn(fmt::format(fmt::runtime(text), "black = [(0, 0)], white = [(1, 2)]"), options);
  };
  for (const char* text : {"A 3x3 board.\n\n{}", "On the $3 \\times 3$ grid:\n{}", "{}\nHere n = 3.",
                           "As for n = 10.\n\nN = 3\n{}", "N = 3, with n = 1 queens a side\n{}",
                           "We had n = 5.\n\nFor $n = 3$: {}"})
    EXPECT_EQ(with(text), kSound) << text;
  EXPECT_EQ(with("N = 10\n{}", {.side = 3}), kSound);
  for (const char* text : {"As for n = 10.\n\nNow take\n{}", "As for n = 10.\n\nThe 3 x 3 board has\n{}",
                           "N = 10\nn = 3\n{}", "A 3 by 3 board, unlike n = 10, has {}"})
    EXPECT_CONTAINS(with(text), "10 (line 1)") << text;
  const std::string larger = "B . . .\n. . W .\n. . . .\n. . . .\n";
  EXPECT_EQ(with("N = 3\n{0}\nand again\n{0}\nN = 4\n{0}"), kSound + kSound + larger);
  EXPECT_EQ(with("{{{0}, \"n\": 3}}\n{{{0}, \"n\": 4}}"), kSound + larger);
  EXPECT_TRUE(with("{0}\nN = 3\n\n{0}\nN = 4").starts_with("unread 1"));
}

TEST(Notations, FactsAndVariables) {
  for (const char* text : {"black(0,0). white(1,2).", "queen(b,0,0) size(3) queen(w,1,2)",
                           "q(0,0,black) q(1,2,white)", "b[0,0] 1\nb[0,1] 0\nrow[0] 1\nw[1,2] 0.99999999",
                           "Black[0][0] = True\nWhite[1][2] = True", "Black_(0,_0) = 1.0\nWhite_(1,_2) = 1.0",
                           "b_0_0 1\nb_1_1 -0\nw_1_2 1", "  0 x_b_0_0   1   0\n  1 x_w_1_2   1   0"})
    EXPECT_EQ(drawn(fmt::format("n = 3\n{}\n", text)), kSound) << text;
  EXPECT_EQ(drawn("n = 3\nAnswer: 1\nblack(1,1) white(2,3)\nAnswer: 2\nwhite(2,3) black(1,1)\n"),
            kSound + kSound);
  EXPECT_CONTAINS(drawn("n = 3\nb[0,0] 0.5\nw[1,2] 1"), "not all 0 or 1");
  EXPECT_CONTAINS(drawn("n = 3\nblack(0,0) black(0,1) black(0,2)"), "one army");
}

TEST(Notations, LabelsColoursAndCases) {
  for (const char* text :
       {"  a b c\n3 B . . 3\n2 . . W 2\n1 . . . 1\n  a b c", "  0 1 2\n0 B . .\n1 . . W\n2 . . .",
        ",a,b,c\n1,1,0,0\n2,0,0,2\n3,0,0,0",
        "| | a | b | c |\n|---|---|---|---|\n| 1 | B | . | . |\n| 2 | . | . | W |\n| 3 | . | . | . |",
        "<table><tr><td>q<td><td><tr><td><td><td>Q<tr><td><td><td></table>",
        "\x1b[1;34mB\x1b[0m..\n..W\n..."})
    EXPECT_EQ(drawn(text), kSound) << text;
  EXPECT_EQ(drawn(fmt::format("{0}3 | q |   |   |\n{0}2 |   |   | Q |\n{0}1 |   |   |   |\n{0}    a   b   c",
                              "  +---+---+---+\n")),
            kSound);
  EXPECT_CONTAINS(drawn("\x1b[34m♛\x1b[0m..\n..\x1b[33m♛\x1b[0m\n..."), "unread 1: without its colour codes");
  EXPECT_CONTAINS(drawn("Q..\n..Q\n..."), "unread 1: Q and q");
  EXPECT_CONTAINS(drawn("array2d(1..2, 1..8, [1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,2])"), "different ranges");
}

TEST(Notations, ShadesAreEmptyOnlyIfTheyCanBeNothingElse) {
  EXPECT_EQ(drawn("♛ □ ■\n□ ■ ♕\n■ □ ■\n"), kSound);
  EXPECT_EQ(drawn("■ . .\n. . □\n. . .\n"), kSound);
  EXPECT_FALSE(read_boards(". ■ .\n. □ .\n. . .\n")[0].passes());
  for (const char* text : {"B ■ .\n. . W\n. . .\n", "■ □ □\n□ □ ■\n□ □ □\n", "B • •\n• ■ W\n• • •\n"})
    EXPECT_CONTAINS(drawn(text), "unread 1: its squares or dots could be queens");
}

TEST(Notations, WhatLooksLikeABoardIsNamedAndTheRestIsRead) {
  for (const char* text : {"1....\n..2..\n....3\n.....\n.....",
                           "X . .\n. . O\n. . .",
                           "[[1,0,0],[0,0,3],[0,0,0]]",
                           "[[1,0,0],[0,2],[0,0,0]]",
                           "[[1 0 0 ... 0 0 0]\n [0 0 0 ... 2 0 0]\n ...\n [0 0 0 ... 0 0 0]]",
                           "bQ -- --\n-- -- wQ\n-- -- --",
                           "| K |   |   |\n+---+---+---+\n|   |   | k |\n+---+---+---+\n|   |   |   |",
                           "4 B . . .\n3 . . W .\n1 . . . .",
                           "['a6b6e6a5b5', 'f4f3c2c1d1']",
                           "[(0, 7), (0, 8), (1, 8), (3, 4)]",
                           "black = [(0, 7), (0, 8), (1, 8)]",
                           "best BB..BB.BB......B...........W..W...W..WW.....WW..",
                           "B...\n\n..W.\n\n....",
                           "R = {0}",
                           "Black queen at (0, 0)\nBlack queen at (0, 1)\nWhite queen at (1, 3)",
                           "black,0,0\nwhite,1,3\nwhite,3,2\nwhite,4,5",
                           "b#0#0 1 (obj:0)\nb#0#1 1 (obj:0)\nw#1#3 1 (obj:0)",
                           "queen[0,0,1] 1\nqueen[1,2,2] 1\nqueen[3,12,2] 1",
                           "{\"format\": 1, \"n\": ",
                           "[info] B...\n[info] ..W.\n[info] ....",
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
        "see a/b/c and 1/2/3, or 12/12/2020", "120000000 pairs", "parts=2+2+1+1+1+1+1+10",
        "version 1.2.1.1.2.2.1.10", "f(1,2) + b(3,4)", "...\n...",
        "<table><tr><td>13<td>16<td>yes<tr><td>15<td>20<td>no<tr><td>17<td>28<td>no</table>", "-----\n-----"})
    EXPECT_EQ(drawn(text + ("\n\nand then\n" + kSound)), kSound) << text;
}

std::string as_squares(const Placement& board, const char* black, const char* white, const char* square,
                       const char* end) {
  std::string text;
  for (const auto& [army, name] : {std::pair(Queen::kBlack, black), {Queen::kWhite, white}}) {
    text += name;
    for (int i = 0; i < board.n * board.n; ++i) {
      if (board.cells[i] == army)
        text += fmt::format(fmt::runtime(square), i / board.n, i % board.n,
                            army == Queen::kBlack ? "black" : "white", static_cast<char>('a' + i % board.n),
                            board.n - i / board.n);
    }
    text += end;
  }
  return text;
}

std::string with_labels(const Placement& board) {
  std::string text;
  std::string files = "  ";
  const std::string drawing = draw_text(board);
  for (int r = 0; r < board.n; ++r) {
    text += fmt::format("{:2} {}", board.n - r, drawing.substr(r * 2 * board.n, 2 * board.n));
    files += fmt::format(" {}", static_cast<char>('a' + r));
  }
  return text + files + "\n";
}

// It may change the board to one that the notation can hold.
std::string in_any_notation(Placement& board, std::mt19937& random) {
  const std::string side = fmt::format(
      fmt::runtime(std::array{"N = {0}\n", "On the {0} x {0} board:\n", "Take n={0} and\n"}[random() % 3]),
      board.n);
  const auto styled = [&](const MatrixStyle& style) { return as_matrix(board, style); };
  const size_t choice = random() % (kMatrixStyles.size() + 22);
  if (choice >= 22) return styled(kMatrixStyles[choice - 22]);
  if (choice < 8) board.cells[0] = Queen::kBlack;  // so that its squares are seen to count from 0
  if (choice < 8) board.cells.back() = Queen::kWhite;
  switch (choice / 2) {
    case 0: return side + as_squares(board, "black = [", "white = [", "({0}, {1}), ", "]\n");
    case 1: return side + as_squares(board, "", "", "{2}({0},{1}) ", "") + "\n";
    case 2: return side + as_squares(board, "", "", "{2}[{0},{1}] 1\n", "");
    case 3: return side + as_squares(board, "Black:", "White:", " {3}{4}", "\n");
    case 4: return with_labels(board);
    case 5: return styled({".", "q", "Q", "", "", " ", "", "\n", ""});
    case 6: return styled({".", "\x1b[34mB\x1b[0m", "\x1b[33mW\x1b[0m", "", "", " ", "", "\n", ""});
    case 7: return styled({".", "B", "W", "{\"board\": \"", "", "", "", "\\n", "\"}"});
    case 8: return styled({".", "B", "W", "{\"text\": [\n", "\"", " ", "\\n\"", ",\n", "]}"});
    case 9:
      return styled(
          {"0", "1", "2", fmt::format("array2d(1..{0}, 1..{0}, [", board.n), "", ", ", "", ", ", "]);"});
    default: {
      const Colouring lines = random_colouring(torus(board.n), random);
      board = queens_of(lines);
      std::string text = side;
      for (int family = 0; family < kFamilies; ++family) {
        text += fmt::format("{} = {{", "RCDA"[family]);
        for (int k = 0; k < board.n; ++k) text += lines.lines[family][k] == 1 ? fmt::format("{}, ", k) : "";
        text += "}\n";
      }
      return text;
    }
  }
}

std::string prose(std::mt19937& random) {
  const std::vector<const char*> phrases = {"we found",
                                            "the best",
                                            "for n = {0}",
                                            "N={0} was harder",
                                            "a {0} x {0} board",
                                            "{0} by {1}",
                                            "{0} black and {1} white queens",
                                            "in {0}.{1} s",
                                            "({0}, {1})",
                                            "[{0}]",
                                            "1+2+1+{0}+1+2+10",
                                            "see 1.2.{0}",
                                            "on 2026-{0}-{1}",
                                            "it's",
                                            "{0}/{1}/2",
                                            "w = {0}",
                                            "\"run {0}\"",
                                            "seed {0}{1}{0}"};
  std::string text;
  for (int lines = between(random, 0, 3); lines > 0; --lines) {
    text += "Note:";
    for (int i = between(random, 1, 6); i > 0; --i)
      text.append(" ") += fmt::format(fmt::runtime(phrases[random() % phrases.size()]),
                                      between(random, 0, 20), between(random, 0, 20));
    text += random() % 2 == 0 ? ".\n" : ".\n\n";
  }
  return text;
}

TEST(Notations, ABoardAmongProseIsReadExactlyOrNamed) {
  std::mt19937 random(3);
  int read = 0;
  for (int trial = 0; trial < 10000; ++trial) {
    Placement board = two_armies(random);
    std::string text = prose(random);
    text += in_any_notation(board, random);
    text += prose(random);
    const Reading reading = read_all(text);
    ASSERT_LE(reading.boards.size(), 1U) << text;
    ASSERT_EQ(reading.boards.empty(), !reading.unread.empty()) << text << drawn(text);
    if (reading.boards.empty()) continue;
    ASSERT_TRUE(reading.boards[0].queens() == board) << text;
    ++read;
  }
  EXPECT_GT(read, 8500);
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
