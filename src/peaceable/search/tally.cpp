#include "peaceable/search/tally.hpp"

#include <fmt/format.h>

#include <bit>
#include <cstring>

#include "peaceable/search/rules.hpp"

#include "peaceable/board/checker.hpp"
#include "peaceable/board/incidence.hpp"

namespace peaceable {
namespace {

bool is_beaten(const Tally& tally, int value, uint64_t restart) {
  return value > tally.best_value || (value == tally.best_value && restart < tally.best_restart);
}

}  // namespace

int colouring_words(Board board) {
  return board.is_general() ? (incidence_of(board)->lines() + 3) / 4 : kFamilies * words_per_family(board);
}

std::vector<uint32_t> pack_colours(std::span<const uint8_t> colours) {
  std::vector<uint32_t> words((colours.size() + 3) / 4);
  std::memcpy(words.data(), colours.data(), colours.size());
  return words;
}

std::vector<uint32_t> pack(const Colouring& colouring) {
  if (colouring.board.is_general()) return pack_colours(colours_over(position_of(colouring)));
  const int stride = words_per_family(colouring.board);
  std::vector<uint32_t> words(static_cast<size_t>(kFamilies) * stride);
  for (int family = 0; family < kFamilies; ++family) {
    const std::vector<uint8_t>& colours = colouring.lines[family];
    size_t k = 0;
    // The product gathers the low bits of eight bytes in its top byte.
    static_assert(std::endian::native == std::endian::little);
    for (uint64_t eight = 0; k + sizeof eight <= colours.size(); k += sizeof eight) {
      std::memcpy(&eight, &colours[k], sizeof eight);
      words[family * stride + k / 32] |= static_cast<uint32_t>(eight * 0x0102040810204080ULL >> 56U)
                                         << (k % 32);
    }
    for (; k < colours.size(); ++k) words[family * stride + k / 32] |= uint32_t{colours[k]} << (k % 32);
  }
  return words;
}

Colouring unpack(Board board, std::span<const uint32_t> words) {
  if (board.is_general()) {
    LineColours colours(words.size_bytes());
    std::memcpy(colours.data(), words.data(), colours.size());
    return Colouring(queens_under(board, colours));
  }
  const int stride = words_per_family(board);
  Colouring colouring(board);
  for (int family = 0; family < kFamilies; ++family) {
    for (int k = 0; k < board.lines(family); ++k) {
      colouring.lines[family][k] = words[family * stride + k / 32] >> (k % 32) & 1U;
    }
  }
  return colouring;
}

void Tally::add_restart(const Job& job, uint64_t restart, int value, std::span<const uint32_t> words) {
  ++restarts;
  ++histogram[value];
  signature += result_checksum(restart, value, words.data(), static_cast<int>(words.size()));
  if (value > best_value) ties.clear();
  if (job.keeps_ties && value >= best_value) ties[{words.begin(), words.end()}].add({1, restart});
  if (!is_beaten(*this, value, restart)) return;
  best_value = value;
  best_restart = restart;
  best = unpack(job.board, words);
}

void Tally::add(const Tally& other) {
  restarts += other.restarts;
  line_scores += other.line_scores;
  signature += other.signature;
  for (const auto& [value, count] : other.histogram) histogram[value] += count;
  if (other.best_value > best_value) ties.clear();
  if (other.best_value >= best_value) {
    for (const auto& [words, tie] : other.ties) ties[words].add(tie);
  }
  if (!is_beaten(*this, other.best_value, other.best_restart)) return;
  best_value = other.best_value;
  best_restart = other.best_restart;
  best = other.best;
}

void require_claimed_value(const Certificate& board, const Tally& tally) {
  if (board.value() != tally.best_value)
    throw CheckError(fmt::format("it claimed {} for a board of value {}", tally.best_value, board.value()));
}

uint64_t Tally::reaching(int value) const {
  uint64_t count = 0;
  for (auto bin = histogram.lower_bound(value); bin != histogram.end(); ++bin) count += bin->second;
  return count;
}

}  // namespace peaceable
