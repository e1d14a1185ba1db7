#include "tests/machine_code/memory.hpp"

#include <algorithm>

namespace peaceable::machine {
namespace {

struct Places {
  uint8_t* base;
  Pairs offsets;  // 0 in the lanes that are not running

  uint8_t* at(uint32_t lane) const { return base + offsets[lane]; }
};

Places places_within(std::span<uint8_t> region, uint64_t origin, const Pairs& addresses, Mask running,
                     int bytes) {
  const Places places = {region.data(), by_lane<Pairs>([&](uint32_t l) {
                           return (addresses[l] - origin) & (0 - uint64_t{bit_of(running, l)});
                         })};
  uint64_t highest = 0;
  uint64_t any_bits = origin;
  for (const uint64_t offset : places.offsets) {
    highest = std::max(highest, offset);
    any_bits |= offset;
  }
  if (highest >= region.size() || highest + bytes > region.size())
    throw FaultError("an address out of bounds");
  if ((any_bits & (bytes - 1)) != 0) throw FaultError("a misaligned address");
  return places;
}

Places places_of(const Instruction& instruction, const Operand& address, const RegisterFile& file,
                 const Memory& memory) {
  const Words& low = file.raw(address.index);
  if (instruction.op < Op::kLoadGlobal) {
    const auto offset = static_cast<uint32_t>(file.raw(address.uniform)[0] + address.number);
    const auto addresses = by_lane<Pairs>([&](uint32_t l) { return low[l] * address.scale + offset; });
    return places_within(memory.shared, memory.shared_origin, addresses, file.running, instruction.bytes());
  }
  const Words& high = file.raw(address.narrow ? kZeroRegister : address.index, 1);
  const uint64_t offset =
      (uint64_t{file.raw(address.uniform, 1)[0]} << 32U | file.raw(address.uniform)[0]) + address.number;
  const auto addresses =
      by_lane<Pairs>([&](uint32_t l) { return (uint64_t{high[l]} << 32U | low[l]) + offset; });
  for (const std::span<uint8_t> region : memory.global) {
    const auto origin = reinterpret_cast<uintptr_t>(region.data());
    if (addresses[__builtin_ctz(file.running)] - origin < region.size())
      return places_within(region, origin, addresses, file.running, instruction.bytes());
  }
  throw FaultError("an address outside device memory");
}

template <class T>
uint32_t read(const uint8_t* place) {
  T value;
  std::memcpy(&value, place, sizeof value);
  return value;
}

void load(const Instruction& instruction, RegisterFile& file, const Places& places) {
  const Operand& to = instruction.operands[0];
  if (instruction.bytes() == 1) return file.set(to, by_lane([&](uint32_t l) { return *places.at(l); }));
  if (instruction.has(Flag::kSignedHalf))
    return file.set(to, by_lane([&](uint32_t l) { return read<int16_t>(places.at(l)); }));
  if (instruction.bytes() == 2)
    return file.set(to, by_lane([&](uint32_t l) { return read<uint16_t>(places.at(l)); }));
  for (int part = 0; 4 * part < instruction.bytes(); ++part)
    file.set(to, by_lane([&](uint32_t l) { return read<uint32_t>(places.at(l) + ptrdiff_t{4} * part); }),
             part);
}

void store(const Instruction& instruction, const RegisterFile& file, const Places& places) {
  for (int part = 0; 4 * part < instruction.bytes(); ++part) {
    const Words value = file.plain(instruction.operands.at(1), part);
    for (uint32_t l = 0; l < kLanes; ++l) {
      if (bit_of(file.running, l) != 0)
        std::memcpy(places.at(l) + ptrdiff_t{4} * part, &value[l], std::min(instruction.bytes(), 4));
    }
  }
}

// Returns what each lane found there.
Pairs update_pairs(const Instruction& instruction, const RegisterFile& file, const Places& places) {
  if (instruction.bytes() != 8) throw FaultError("an atomic that is not modelled");
  const Pairs terms = file.pair(instruction.operands.back());
  Pairs old{};
  for (Mask rest = file.running; rest != 0; rest &= rest - 1) {
    const uint32_t l = __builtin_ctz(rest);
    std::memcpy(&old[l], places.at(l), sizeof old[l]);
    const uint64_t updated = terms[l] + (instruction.has(Flag::kExchange) ? 0 : old[l]);
    std::memcpy(places.at(l), &updated, sizeof updated);
  }
  return old;
}

void update(const Instruction& instruction, RegisterFile& file, const Places& places) {
  using enum Flag;
  const bool counts = instruction.has(kIncrement);
  if (counts && instruction.operands[0].index != kZeroRegister)
    throw FaultError("a result that is not modelled");
  const Words value = counts ? by_lane([](uint32_t) { return 1; }) : file.word(instruction.operands.at(2));
  Words old{};
  for (Mask rest = file.running; rest != 0; rest &= rest - 1) {
    const uint32_t l = __builtin_ctz(rest);
    old[l] = read<uint32_t>(places.at(l));
    const uint32_t updated = instruction.has(kOr)    ? old[l] | value[l]
                             : instruction.has(kXor) ? old[l] ^ value[l]
                             : instruction.has(kMax) ? std::max(old[l], value[l])
                                                     : old[l] + value[l];
    std::memcpy(places.at(l), &updated, sizeof updated);
  }
  file.set(instruction.operands[0], old);
}

// An offset is as aligned as its address would be on a GPU, where allocations start on a sector.
int sectors_of(const Places& places, Mask running) {
  constexpr uint64_t kSectorBytes = 32;
  Pairs sectors;
  int count = 0;
  for (Mask rest = running; rest != 0; rest &= rest - 1) {
    const uint64_t sector = places.offsets[__builtin_ctz(rest)] / kSectorBytes;
    int known = count - 1;
    while (known >= 0 && sectors[known] != sector) --known;
    if (known < 0) sectors[count++] = sector;
  }
  return count;
}

}  // namespace

int access(const Instruction& instruction, RegisterFile& file, const Memory& memory) {
  const auto address = std::ranges::find(instruction.operands, Operand::kAddress, &Operand::kind);
  if (address == instruction.operands.end()) throw FaultError("no operand is an address");
  const Places places = places_of(instruction, *address, file, memory);
  switch (instruction.op) {
    case Op::kStoreShared:
    case Op::kStoreGlobal: store(instruction, file, places); break;
    case Op::kAtomicGlobal:
      file.set_pair(instruction.operands[1], update_pairs(instruction, file, places));
      break;
    case Op::kAddToGlobal: update_pairs(instruction, file, places); break;
    case Op::kAtomicShared: update(instruction, file, places); break;
    default: load(instruction, file, places);
  }
  return instruction.op < Op::kLoadGlobal ? 0 : sectors_of(places, file.running);
}

}  // namespace peaceable::machine
