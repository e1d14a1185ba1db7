// Any input is either refused with InputError, or gives boards that survive being written and read again.
#include <cstdlib>

#include "peaceable/publish/picture.hpp"
#include "peaceable/read/board_reader.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace peaceable;
  std::vector<ReadBoard> boards;
  try {
    boards = read_all({reinterpret_cast<const char*>(data), size}).boards;
  } catch (const InputError&) {
    return 0;
  }
  for (const ReadBoard& board : boards) {
    // A single row or column is too like other text to be read.
    if (board.board.cells() > 64 * 64 ||
        (board.board.is_general() && std::min(board.board.rows, board.board.columns) < 3))
      continue;
    if (!board.board.is_pattern() && (!board.board.is_general() || board.verdict.value() > 0) &&
        read_boards(draw_text(board.position()), board.board.kind()).at(0).position() != board.position())
      std::abort();
    if (board.passes() &&
        parse_certificate(certificate_text(board.certify())).value() < board.verdict.value())
      std::abort();
  }
  return 0;
}
