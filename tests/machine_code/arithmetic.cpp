#include "tests/machine_code/arithmetic.hpp"

#include <algorithm>
#include <bit>

#include "tests/machine_code/operands.hpp"

namespace peaceable::machine {
namespace {

using enum Flag;

uint32_t choose(uint32_t by, uint32_t set, uint32_t clear) { return (by & set) | (~by & clear); }

[[gnu::always_inline]] inline uint32_t look_up(uint32_t table, uint32_t a, uint32_t b, uint32_t c) {
  const auto by_c = [&](uint32_t row) {
    return choose(c, 0U - bit_of(table, row + 1), 0U - bit_of(table, row));
  };
  return choose(a, choose(b, by_c(6), by_c(4)), choose(b, by_c(2), by_c(0)));
}

int32_t as_signed(uint32_t word) { return static_cast<int32_t>(word); }

class Calculation {
 public:
  Calculation(const Instruction& instruction, RegisterFile& file)
      : instruction_(instruction), file_(file), in_(instruction, file), out_(in_.take()) {}

  void run() {
    dispatch();
    if (!in_.empty()) throw FaultError("too many operands");
  }

 private:
  bool has(Flag flag) const { return instruction_.has(flag); }

  template <class Function>
  void result(const Function& function) {
    file_.set(out_, by_lane(function));
  }

  template <class Function>
  void unary(const Function& function) {
    const Words a = in_.word();
    result([&](uint32_t l) { return function(a[l]); });
  }

  void dispatch() {
    switch (instruction_.op) {
      case Op::kMove: return file_.set(out_, in_.word());
      case Op::kClearPair: return file_.set_pair(out_, file_.pair(in_.take()));
      case Op::kLoadConstant: return load_constant();
      case Op::kAdd3: return add3();
      case Op::kMultiplyAdd: return multiply_add();
      case Op::kShiftAdd: return shift_add();
      case Op::kLogic: return logic();
      case Op::kPredicateLogic: return predicate_logic();
      case Op::kShift: return shift();
      case Op::kCompare: return compare();
      case Op::kAdd2: return file_.set(out_, sum_of_two());
      case Op::kMinMax:
      case Op::kMinMax3:
      case Op::kAddMinMax: return min_max();
      case Op::kSelect: return select();
      case Op::kAbsolute: return unary([](uint32_t a) { return as_signed(a) < 0 ? 0U - a : a; });
      case Op::kAddDistance: return add_distance();
      case Op::kPopcount: return unary([](uint32_t a) { return std::popcount(a); });
      case Op::kReverse:
        return unary([](uint32_t a) { return lanes_where([&](uint32_t i) { return bit_of(a, 31 - i); }); });
      case Op::kFindLeading: return find_leading();
      case Op::kPermute: return permute();
      case Op::kToPredicates: return to_predicates();
      case Op::kFromPredicates: return from_predicates();
      case Op::kVote: return vote();
      case Op::kShuffle: return shuffle();
      case Op::kReduce: return reduce();
      default: throw FaultError("an instruction that is not modelled");
    }
  }

  void load_constant() {
    if (has(kDouble)) return file_.set_pair(out_, file_.pair(in_.take()));
    if (has(kSignedByte)) return unary([](uint32_t a) { return ((a & 0xffU) ^ 0x80U) - 0x80U; });
    unary([&](uint32_t a) { return a & (~0U >> (32 - 8 * instruction_.bytes())); });
  }

  void add3() {
    const Operand first_carry = in_.optional_predicate();
    const Operand second_carry = in_.optional_predicate();
    if (first_carry.index == kTruePredicate && second_carry.index == kTruePredicate && !has(kCarry)) {
      const Words a = in_.word(), b = in_.word(), c = in_.word();
      return result([&](uint32_t l) { return a[l] + b[l] + c[l]; });
    }
    const Pairs a = in_.term(), b = in_.term(), c = in_.term();
    const Mask p = has(kCarry) ? in_.mask() : 0;
    const Mask q = has(kCarry) ? in_.mask() : 0;
    const auto sum =
        by_lane<Pairs>([&](uint32_t l) { return a[l] + b[l] + c[l] + bit_of(p, l) + bit_of(q, l); });
    result([&](uint32_t l) { return sum[l]; });
    file_.set_mask(first_carry, lanes_where([&](uint32_t l) { return sum[l] >> 32U > 0; }));
    file_.set_mask(second_carry, lanes_where([&](uint32_t l) { return sum[l] >> 32U > 1; }));
  }

  void multiply_add() {
    const Words a = in_.word(), b = in_.word();
    if (!has(kWide) && !has(kHigh)) {
      const Words c = in_.word();
      const Mask carry = has(kCarry) ? in_.mask() : 0;
      return result([&](uint32_t l) { return a[l] * b[l] + c[l] + bit_of(carry, l); });
    }
    const Pairs c = file_.pair(in_.take());
    const Pairs sum =
        has(kUnsigned)
            ? by_lane<Pairs>([&](uint32_t l) { return uint64_t{a[l]} * b[l] + c[l]; })
            : by_lane<Pairs>([&](uint32_t l) { return int64_t{as_signed(a[l])} * as_signed(b[l]) + c[l]; });
    if (has(kWide)) return file_.set_pair(out_, sum);
    result([&](uint32_t l) { return sum[l] >> 32U; });
  }

  // The low or high word of a 64-bit value shifted up, plus a term.
  void shift_add() {
    const Operand carry_out = in_.optional_predicate();
    const Words low = in_.word();
    const Pairs term = in_.term();
    const Words high = has(kExtend) ? by_lane([&](uint32_t l) { return as_signed(low[l]) >> 31; })
                       : has(kHigh) ? in_.word()
                                    : Words{};
    const uint32_t by = in_.immediate();
    const Mask carry = has(kCarry) ? in_.mask() : 0;
    const uint32_t half = has(kHigh) ? 32 : 0;
    const auto sum = by_lane<Pairs>([&](uint32_t l) {
      return static_cast<uint32_t>((uint64_t{high[l]} << 32U | low[l]) << by >> half) + term[l] +
             bit_of(carry, l);
    });
    result([&](uint32_t l) { return sum[l]; });
    file_.set_mask(carry_out, lanes_where([&](uint32_t l) { return sum[l] >> 32U != 0; }));
  }

  void logic() {
    const bool tests = out_.kind == Operand::kPredicate;
    const Operand& to = tests ? in_.take() : out_;
    const Words a = in_.word(), b = in_.word(), c = in_.word();
    const uint32_t table = in_.immediate();
    const Mask also = in_.mask();
    const Words value = by_lane([&](uint32_t l) { return look_up(table, a[l], b[l], c[l]); });
    file_.set(to, value);
    if (tests) file_.set_mask(out_, also | lanes_where([&](uint32_t l) { return value[l] != 0; }));
  }

  void predicate_logic() {
    in_.unused_predicate();
    const Mask a = in_.mask(), b = in_.mask(), c = in_.mask();
    file_.set_mask(out_, look_up(in_.immediate(), a, b, c));
    in_.immediate();  // the table of the unused result
  }

  void shift() {
    const Words low = in_.word(), amount = in_.word(), high = in_.word();
    const uint32_t width = has(kUnsigned64) || has(kSigned64) ? 64 : 32;
    const Words by =
        has(kWrap) ? by_lane([&](uint32_t l) { return amount[l] & (width - 1); }) : by_lane([&](uint32_t l) {
          return std::min({amount[l], width, 63U});
        });
    const uint32_t half = has(kHigh) ? 32 : 0;
    const auto whole = [&](uint32_t l) { return uint64_t{high[l]} << 32U | low[l]; };
    if (has(kLeft)) return result([&](uint32_t l) { return whole(l) << by[l] >> half; });
    if (has(kSigned) || has(kSigned64))
      return result([&](uint32_t l) { return static_cast<int64_t>(whole(l)) >> by[l] >> half; });
    result([&](uint32_t l) { return whole(l) >> by[l] >> half; });
  }

  Mask less_than(const Words& a, const Words& b) const {
    const uint32_t bias = has(kUnsigned) ? 0 : 1U << 31U;
    return lanes_where([&](uint32_t l) { return (a[l] ^ bias) < (b[l] ^ bias); });
  }

  void compare() {
    in_.unused_predicate();
    const Words a = in_.word(), b = in_.word();
    const Mask other = in_.mask();
    const Mask less = less_than(a, b);
    const Mask greater = less_than(b, a);
    // Chained, it compares high words, and where they are equal the low words' outcome stands.
    const Mask if_equal = has(kChained) ? in_.mask() : has(kEqual) ? kEveryLane : 0;
    const Mask holds =
        (has(kLess) ? less : 0) | (has(kGreater) ? greater : 0) | (~(less | greater) & if_equal);
    file_.set_mask(out_, has(kOr) ? holds | other : has(kXor) ? holds ^ other : holds & other);
  }

  static Words selected(Mask first, const Words& a, const Words& b) {
    return by_lane([&](uint32_t l) { return choose(0U - bit_of(first, l), a[l], b[l]); });
  }

  void select() {
    const Words a = in_.word(), b = in_.word();
    file_.set(out_, selected(in_.mask(), a, b));
  }

  Words sum_of_two() {
    const Words a = in_.word(), b = in_.word();
    return by_lane([&](uint32_t l) { return a[l] + b[l]; });
  }

  // The last operand is true for the minimum.
  void min_max() {
    const Words a = instruction_.op == Op::kAddMinMax ? sum_of_two() : in_.word();
    const Words b = in_.word();
    const Words c = instruction_.op == Op::kMinMax3 ? in_.word() : b;
    const Mask least = in_.mask();
    const auto extreme = [&](const Words& x, const Words& y) {
      return selected(~(least ^ less_than(x, y)), x, y);
    };
    file_.set(out_, instruction_.op == Op::kMinMax3 ? extreme(extreme(a, b), c) : extreme(a, b));
  }

  void add_distance() {
    const Words a = in_.word(), b = in_.word(), sum = in_.word();
    result([&](uint32_t l) { return sum[l] + std::abs(int64_t{as_signed(a[l])} - as_signed(b[l])); });
  }

  void find_leading() {
    if (!has(kUnsigned)) throw FaultError("a signed search for the leading bit");
    unary([&](uint32_t a) {
      return a == 0 ? -1 : has(kAsShift) ? std::countl_zero(a) : 31 - std::countl_zero(a);
    });
  }

  // The top bit of each digit asks for the byte's sign instead.
  void permute() {
    const Words low = in_.word(), digits = in_.word(), high = in_.word();
    Words value{};
    for (uint32_t i = 0; i < 4; ++i) {
      value = by_lane([&](uint32_t l) {
        const uint32_t digit = digits[l] >> 4 * i;
        const uint32_t byte = choose(0U - bit_of(digit, 2), high[l], low[l]) >> 8 * (digit & 3U) & 0xffU;
        return value[l] | choose(0U - bit_of(digit, 3), 0xffU * (byte >> 7U), byte) << 8 * i;
      });
    }
    file_.set(out_, value);
  }

  void to_predicates() {
    const Operand& from = in_.take();
    const Words a = file_.word(from);
    const uint32_t chosen = in_.immediate();
    for (int p = 0; p < kTruePredicate; ++p) {
      if (bit_of(chosen, p) != 0)
        file_.set_mask({Operand::kPredicate, p},
                       lanes_where([&](uint32_t l) { return bit_of(a[l], 8 * from.byte + p); }));
    }
  }

  void from_predicates() {
    in_.take();
    Words value = in_.word();
    const uint32_t chosen = in_.immediate();
    for (int p = 0; p < kTruePredicate; ++p) {
      const Mask mask = file_.mask({Operand::kPredicate, p});
      value = by_lane([&](uint32_t l) { return choose(chosen & 1U << p, bit_of(mask, l) << p, value[l]); });
    }
    file_.set(out_, value);
  }

  void vote() {
    const bool ballots = out_.kind == Operand::kRegister;
    const Operand& any = ballots ? in_.take() : out_;
    const Mask votes = in_.mask() & file_.running;
    if (ballots) result([&](uint32_t) { return votes; });
    file_.set_mask(any, votes != 0 ? kEveryLane : 0);
  }

  void shuffle() {
    const Operand& to = in_.take();
    const Words value = in_.word(), lane = in_.word();
    const uint32_t shape = in_.immediate();
    const uint32_t group = shape >> 8U;  // the bits of a lane's number that it keeps
    if (out_.index != kTruePredicate || shape % 256 != kLanes - 1 || (group != 0 && has(kButterfly)))
      throw FaultError("a shuffle that is not modelled");
    const uint32_t own = has(kButterfly) ? ~0U : 0;
    const Words source = by_lane([&](uint32_t l) { return choose(group, l, (l & own) ^ lane[l]) % kLanes; });
    if ((lanes_where([&](uint32_t l) { return bit_of(~file_.running, source[l]); }) & file_.running) != 0)
      throw FaultError("a shuffle from a lane that is not running");
    file_.set(to, by_lane([&](uint32_t l) { return value[source[l]]; }));
  }

  void reduce() {
    const Words a = in_.word();
    uint32_t total = 0;
    for (uint32_t l = 0; l < kLanes; ++l) {
      if (bit_of(file_.running, l) != 0) total = has(kMax) ? std::max(total, a[l]) : total + a[l];
    }
    result([&](uint32_t) { return total; });
  }

  const Instruction& instruction_;
  RegisterFile& file_;
  Operands in_;
  const Operand& out_;
};

}  // namespace

[[gnu::flatten]] void calculate(const Instruction& instruction, RegisterFile& file) {
  Calculation(instruction, file).run();
}

}  // namespace peaceable::machine
