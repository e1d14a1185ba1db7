// One instruction of NVIDIA's machine code, decoded from nvdisasm's text.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace peaceable::machine {

// Uniform registers and predicates follow the ordinary ones, and hold the same value in every lane.
constexpr int kZeroRegister = 255;
constexpr int kFirstUniformRegister = 256;
constexpr int kRegisters = kFirstUniformRegister + 64;
constexpr int kTruePredicate = 7;
constexpr int kFirstUniformPredicate = 8;
constexpr int kPredicates = 16;

enum class Special { kThreadX, kBlockX, kBlockY, kPlaceInCluster, kLane, kLowerLanes };

struct Operand {
  enum Kind {
    kRegister,
    kPredicate,
    kImmediate,
    kReal,
    kConstant,
    kAddress,
    kBarrier,
    kSpecial,
    kAllPredicates
  };

  Kind kind = kImmediate;
  int index = kZeroRegister;    // also the register in a constant or an address
  int uniform = kZeroRegister;  // a second register in those
  int64_t number = 0;           // an immediate, an offset, or the index of a branch's target
  double real = 0;
  int byte = 0;  // of a register that sets predicates
  int scale = 1;
  int bank = 0;
  bool narrow = false;  // a global address whose register holds 32 bits
  bool negated = false;
  bool inverted = false;
  bool absolute = false;
};

// clang-format off
enum class Op {
  kNop, kBranch, kCall, kReturn, kExit, kSetBarrier, kAwaitBarrier, kLeaveBarrier, kSyncWarp, kSyncBlock,
  kMove, kClearPair, kSpecial, kAdd3, kMultiplyAdd, kShiftAdd, kLogic, kPredicateLogic, kShift, kCompare, kMinMax,
  kAdd2, kMinMax3, kAddMinMax, kAddDistance,
  kSelect, kAbsolute, kPopcount, kReverse, kFindLeading, kPermute, kToPredicates, kFromPredicates,
  kVote, kShuffle, kReduce, kLoadConstant, kLoadShared, kStoreShared, kAtomicShared, kLoadGlobal, kStoreGlobal,
  kAtomicGlobal, kAddToGlobal,
  kFloatAdd, kFloatMultiply, kFloatMultiplyAdd, kFloatMinMax, kFloatSelect, kFloatCompare, kReciprocal, kToFloat,
  kToInteger, kDoubleMultiply, kDoubleCompare, kMoveHalves
};

enum class Flag {
  kHigh, kWide, kCarry, kUnsigned, kSigned, kLeft, kWrap, kUnsigned64, kSigned64, kExtend, kChained, kAsShift,
  kLess, kEqual, kGreater, kAnd, kOr, kXor, kAdd, kMax, kIncrement, kButterfly, kIfDiverged, kIfConverged,
  kByte, kSignedByte, kHalf, kSignedHalf, kDouble, kQuad, kFlush, kDirected, kUnordered, kMin, kOfDouble, kTruncate,
  kExchange
};
// clang-format on

struct Instruction {
  Op op = Op::kNop;
  uint64_t flags = 0;
  Operand guard = {Operand::kPredicate, kTruePredicate};
  std::vector<Operand> operands;
  std::string text;

  bool has(Flag flag) const { return (flags >> static_cast<int>(flag) & 1U) != 0; }
  bool is_of_floats() const { return op >= Op::kFloatAdd; }
  int bytes() const;  // that a load or store moves
};

using Labels = std::map<std::string, int>;

// Throws FaultError for an opcode, a modifier or an operand that it does not know.
Instruction decode(const std::string& text, const Labels& labels);

}  // namespace peaceable::machine
