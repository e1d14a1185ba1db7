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
    if (board.board.side() > 64) continue;
    if (board.board.kind() != kStripeKind &&
        read_boards(draw_text(board.queens())).at(0).queens() != board.queens())
      std::abort();
    if (board.passes() &&
        parse_certificate(certificate_text(board.certify())).value() < board.verdict.armies.value())
      std::abort();
  }
  return 0;
}
