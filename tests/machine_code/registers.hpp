// A warp's registers, and its operands' values in all 32 lanes.
#pragma once

#include <array>
#include <cstring>
#include <span>

#include "peaceable/errors.hpp"
#include "tests/machine_code/instruction.hpp"

namespace peaceable::machine {

constexpr int kLanes = 32;
using Mask = uint32_t;  // a bit for each lane
constexpr Mask kEveryLane = ~0U;
using Words = std::array<uint32_t, kLanes>;
using Pairs = std::array<uint64_t, kLanes>;

template <class Result = Words, class Function>
inline Result by_lane(const Function& function) {
  Result result;
  for (uint32_t lane = 0; lane < kLanes; ++lane)
    result[lane] = static_cast<typename Result::value_type>(function(lane));
  return result;
}

template <class Function>
inline Mask lanes_where(const Function& function) {
  Mask mask = 0;
  for (uint32_t lane = 0; lane < kLanes; ++lane) mask |= (function(lane) ? 1U : 0U) << lane;
  return mask;
}

inline uint32_t bit_of(Mask mask, uint32_t lane) { return mask >> lane & 1U; }

class RegisterFile {
 public:
  // Registers start with garbage, as on a GPU.
  RegisterFile(std::span<const uint8_t> parameters, std::span<const uint8_t> literals)
      : parameters_(parameters), literals_(literals) {
    for (int i = 0; i < kRegisters; ++i)
      words_[i] =
          by_lane([&](uint32_t lane) { return (i < kFirstUniformRegister ? lane + i : i) * 0x9e3779b9U; });
    words_[kZeroRegister] = {};
    predicates_[kTruePredicate] = kEveryLane;
  }

  // Word `part` of a value that spans several registers.
  const Words& raw(int index, int part = 0) const {
    return words_[index == kZeroRegister ? index : index + part];
  }

  Words word(const Operand& operand) const {
    if (operand.kind == Operand::kRegister && !operand.negated && !operand.inverted)
      return raw(operand.index);
    const Words value = plain(operand, 0);
    const uint32_t flip = operand.negated || operand.inverted ? ~0U : 0;
    const uint32_t one = operand.negated ? 1 : 0;
    return by_lane([&](uint32_t l) { return (value[l] ^ flip) + one; });
  }

  Pairs pair(const Operand& operand) const {
    if (operand.negated || operand.inverted) throw FaultError("a negated pair");
    const Words low = plain(operand, 0);
    const Words high = plain(operand, 1);
    return by_lane<Pairs>([&](uint32_t l) { return uint64_t{high[l]} << 32U | low[l]; });
  }

  Words plain(const Operand& operand, int part) const {
    if (operand.kind == Operand::kRegister) return raw(operand.index, part);
    if (operand.kind == Operand::kImmediate)
      return by_lane([&](uint32_t) { return operand.number >> 32 * part; });
    if (operand.kind != Operand::kConstant) throw FaultError("an operand that has no value");
    const Words& index = raw(operand.index);
    const int64_t offset = operand.number + int64_t{4} * part + raw(operand.uniform)[0];
    // A lane that is not running may hold any index.
    Words value{};
    for (uint32_t l = 0; l < kLanes; ++l) {
      if (bit_of(running, l) == 0) continue;
      const bool repeats = l > 0 && bit_of(running, l - 1) != 0 && index[l] == index[l - 1];
      value[l] = repeats ? value[l - 1] : constant(operand.bank, offset + index[l]);
    }
    return value;
  }

  Mask mask(const Operand& operand) const {
    if (operand.kind != Operand::kPredicate) throw FaultError("an operand that is no predicate");
    return operand.inverted ? ~predicates_[operand.index] : predicates_[operand.index];
  }

  void set(const Operand& operand, const Words& value, int part = 0) {
    if (operand.kind != Operand::kRegister) throw FaultError("a result that goes to no register");
    if (operand.index == kZeroRegister) return;
    Words& words = words_[operand.index + part];
    if (operand.index >= kFirstUniformRegister) {
      words.fill(value[first_running()]);
    } else if (running == kEveryLane) {
      words = value;
    } else {
      words =
          by_lane([&](uint32_t l) { return words[l] ^ ((words[l] ^ value[l]) & (0U - bit_of(running, l))); });
    }
  }

  void set_pair(const Operand& operand, const Pairs& pairs) {
    set(operand, by_lane([&](uint32_t l) { return pairs[l]; }));
    set(operand, by_lane([&](uint32_t l) { return pairs[l] >> 32U; }), 1);
  }

  void set_mask(const Operand& operand, Mask value) {
    if (operand.kind != Operand::kPredicate) throw FaultError("a result that goes to no predicate");
    if (operand.index == kTruePredicate) return;
    Mask& mask = predicates_[operand.index];
    mask = operand.index >= kFirstUniformPredicate ? 0U - bit_of(value, first_running())
                                                   : (mask & ~running) | (value & running);
  }

  Mask running = kEveryLane;  // the lanes that execute the present instruction; never none

 private:
  uint32_t first_running() const { return __builtin_ctz(running); }

  uint32_t constant(int bank, uint64_t offset) const {
    const std::span<const uint8_t> bytes = bank == 0 ? parameters_ : literals_;
    if ((bank != 0 && bank != 2) || offset >= bytes.size())
      throw FaultError("a constant that does not exist");
    uint32_t value = 0;
    std::memcpy(&value, &bytes[offset], std::min(sizeof value, bytes.size() - offset));
    return value;
  }

  alignas(64) std::array<Words, kRegisters> words_{};
  std::array<Mask, kPredicates> predicates_{};
  std::span<const uint8_t> parameters_;
  std::span<const uint8_t> literals_;
};

}  // namespace peaceable::machine
