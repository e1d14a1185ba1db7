// A program written against the installed library, with every header that the manual names.
#include <iostream>
#include <peaceable/board/checker.hpp>
#include <peaceable/constructions/constructions.hpp>
#include <peaceable/publish/table.hpp>
#include <peaceable/read/board_reader.hpp>

int main() try {
  using namespace peaceable;
  const Certificate board = read_boards(certificate_text(construct("parity", 12))).at(0).certify();
  std::cerr << format_table({table_row(board)}, "text");
  std::cout << certificate_text(board);
  return recount(board.colouring()) == board.armies() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
