#pragma once

#include "tests/machine_code/registers.hpp"

namespace peaceable::machine {

// Reads an instruction's operands in order, so that one which is left over or missing is an error.
class Operands {
 public:
  Operands(const Instruction& instruction, RegisterFile& file) : rest_(instruction.operands), file_(file) {}

  const Operand& take() {
    if (rest_.empty()) throw FaultError("too few operands");
    const Operand& first = rest_.front();
    rest_ = rest_.subspan(1);
    return first;
  }
  // The next operand if it is a predicate, and otherwise PT, which takes no result.
  Operand optional_predicate() {
    return !rest_.empty() && rest_[0].kind == Operand::kPredicate
               ? take()
               : Operand{Operand::kPredicate, kTruePredicate};
  }
  Words word() { return file_.word(take()); }
  Mask mask() { return file_.mask(take()); }
  uint32_t immediate() {
    const Operand& operand = take();
    if (operand.kind != Operand::kImmediate) throw FaultError("an operand that is no immediate");
    return static_cast<uint32_t>(operand.number);
  }
  // A negated term is its complement plus one, and that one can carry.
  Pairs term() {
    const Operand& operand = take();
    const Words value = file_.word(operand);
    const uint32_t one = operand.negated ? 1 : 0;
    return by_lane<Pairs>([&](uint32_t l) { return uint64_t{value[l] - one} + one; });
  }
  // For a slot whose meaning is not modelled, and which must hold what the compiler puts there by default.
  void unused_predicate() {
    if (take().index != kTruePredicate) throw FaultError("a predicate that is not modelled");
  }
  bool empty() const { return rest_.empty(); }

 private:
  std::span<const Operand> rest_;
  RegisterFile& file_;
};

}  // namespace peaceable::machine
