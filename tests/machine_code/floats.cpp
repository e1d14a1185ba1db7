#include "tests/machine_code/floats.hpp"

#include <bit>
#include <cmath>

#include "tests/machine_code/operands.hpp"

namespace peaceable::machine {
namespace {

using Floats = std::array<float, kLanes>;
using Doubles = std::array<double, kLanes>;

class FloatCalculation {
 public:
  FloatCalculation(const Instruction& instruction, RegisterFile& file)
      : instruction_(instruction), file_(file), in_(instruction, file), out_(in_.take()) {}

  void run() {
    if (has(Flag::kDirected)) throw FaultError("a rounding that is not modelled");
    dispatch();
    if (!in_.empty()) throw FaultError("too many operands");
  }

 private:
  bool has(Flag flag) const { return instruction_.has(flag); }

  void dispatch() {
    switch (instruction_.op) {
      case Op::kFloatAdd: return binary(std::plus<>());
      case Op::kFloatMultiply: return binary(std::multiplies<>());
      case Op::kFloatMultiplyAdd: return multiply_add();
      case Op::kFloatMinMax:
      case Op::kFloatSelect: return select();
      case Op::kFloatCompare: return compare([this] { return floats(); });
      case Op::kReciprocal: return reciprocal();
      case Op::kToFloat: return to_float();
      case Op::kToInteger: return to_integer();
      case Op::kDoubleMultiply: return multiply_doubles();
      case Op::kDoubleCompare: return compare([this] { return doubles(); });
      case Op::kMoveHalves: return move_halves();
      default: throw FaultError("an instruction that is not modelled");
    }
  }

  Floats flushed(const Floats& x) const {
    if (!has(Flag::kFlush)) return x;
    return by_lane<Floats>(
        [&](uint32_t l) { return std::abs(x[l]) < 0x1p-126F ? std::copysign(0.0F, x[l]) : x[l]; });
  }

  template <class Numbers>
  static Numbers signed_as(const Operand& operand, Numbers x) {
    if (operand.absolute) x = by_lane<Numbers>([&](uint32_t l) { return std::abs(x[l]); });
    return operand.negated ? by_lane<Numbers>([&](uint32_t l) { return -x[l]; }) : x;
  }

  Floats floats() {
    const Operand& operand = in_.take();
    if (operand.kind == Operand::kReal) return by_lane<Floats>([&](uint32_t) { return operand.real; });
    return flushed(signed_as(operand, std::bit_cast<Floats>(file_.plain(operand, 0))));
  }

  Doubles doubles() {
    const Operand& operand = in_.take();
    if (operand.kind == Operand::kReal) return by_lane<Doubles>([&](uint32_t) { return operand.real; });
    Operand bare = operand;
    bare.negated = false;
    return signed_as(operand, std::bit_cast<Doubles>(file_.pair(bare)));
  }

  template <class Function>
  void result(const Function& function) {
    file_.set(out_, std::bit_cast<Words>(flushed(by_lane<Floats>(function))));
  }

  template <class Function>
  void double_result(const Function& function) {
    file_.set_pair(out_, std::bit_cast<Pairs>(by_lane<Doubles>(function)));
  }

  template <class Function>
  void binary(const Function& function) {
    const Floats a = floats(), b = floats();
    result([&](uint32_t l) { return function(a[l], b[l]); });
  }

  void multiply_add() {
    const Floats a = floats(), b = floats(), c = floats();
    result([&](uint32_t l) { return std::fma(a[l], b[l], c[l]); });
  }

  void multiply_doubles() {
    const Doubles a = doubles(), b = doubles();
    double_result([&](uint32_t l) { return a[l] * b[l]; });
  }

  void reciprocal() {
    const Floats a = floats();
    result([&](uint32_t l) { return 1 / a[l]; });
  }

  void select() {
    const Floats a = floats(), b = floats();
    const Mask first = in_.mask();
    if (instruction_.op == Op::kFloatSelect)
      return result([&](uint32_t l) { return bit_of(first, l) != 0 ? a[l] : b[l]; });
    result([&](uint32_t l) { return bit_of(first, l) != 0 ? std::fmin(a[l], b[l]) : std::fmax(a[l], b[l]); });
  }

  // DSETP.MIN says whether the first is the lesser, and in a second predicate whether either is no number.
  template <class Read>
  void compare(const Read& read) {
    const Operand& second = in_.take();
    const auto a = read(), b = read();
    const Mask other = in_.mask();
    const Mask unordered = lanes_where([&](uint32_t l) { return std::isunordered(a[l], b[l]); });
    if (has(Flag::kMin) ? (unordered & file_.running) != 0 : second.index != kTruePredicate)
      throw FaultError("a comparison that is not modelled");
    const Mask holds = (has(Flag::kUnordered) ? unordered : 0) | lanes_where([&](uint32_t l) {
                         return ((has(Flag::kLess) || has(Flag::kMin)) && a[l] < b[l]) ||
                                (has(Flag::kGreater) && a[l] > b[l]) || (has(Flag::kEqual) && a[l] == b[l]);
                       });
    file_.set_mask(second, 0);
    file_.set_mask(out_, has(Flag::kOr) ? holds | other : holds & other);
  }

  // The compiler loads a constant as −0 · 0 plus two numbers of half precision.
  void move_halves() {
    const Operand &a = in_.take(), &b = in_.take(), &high = in_.take(), &low = in_.take();
    if (a.index != kZeroRegister || b.index != kZeroRegister || high.kind != Operand::kReal ||
        low.kind != Operand::kReal)
      throw FaultError("arithmetic in half precision that is not modelled");
    const auto bits_of = [](double x) {
      const int exponent = std::max(std::ilogb(x), -14);
      return (std::signbit(x) ? 0x8000U : 0) + ((exponent + 14U) << 10U) +
             static_cast<uint32_t>(std::ldexp(std::abs(x), 10 - exponent));
    };
    file_.set(out_, by_lane([&](uint32_t) { return bits_of(high.real) << 16U | bits_of(low.real); }));
  }

  void to_float() {
    const Words a = in_.word();
    const int64_t wrap = has(Flag::kUnsigned) ? 0 : int64_t{1} << 32U;
    const auto exact = [&](uint32_t l) { return static_cast<double>(a[l] - (a[l] >> 31U) * wrap); };
    has(Flag::kOfDouble) ? double_result(exact) : result(exact);
  }

  void to_integer() {
    if (!has(Flag::kOfDouble) || !has(Flag::kTruncate)) throw FaultError("a conversion that is not modelled");
    const Doubles a = doubles();
    file_.set(out_, by_lane([&](uint32_t l) {
                return static_cast<int32_t>(std::fmin(std::fmax(a[l], INT32_MIN), INT32_MAX));
              }));
  }

  const Instruction& instruction_;
  RegisterFile& file_;
  Operands in_;
  const Operand& out_;
};

}  // namespace

[[gnu::flatten]] void calculate_floats(const Instruction& instruction, RegisterFile& file) {
  FloatCalculation(instruction, file).run();
}

}  // namespace peaceable::machine
