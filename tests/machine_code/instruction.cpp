#include "tests/machine_code/instruction.hpp"

#include <algorithm>
#include <sstream>

#include "peaceable/errors.hpp"

namespace peaceable::machine {
namespace {

struct Opcode {
  Op op;
  std::string modifiers;  // all that it may have, each between spaces
};

const Opcode& opcode_of(const std::string& name) {
  static const std::map<std::string, Opcode> opcodes = {
      {"NOP", {Op::kNop, ""}},
      {"YIELD", {Op::kNop, ""}},
      {"DEPBAR", {Op::kNop, " LE "}},      // waits for loads, which here take no time
      {"BMOV", {Op::kNop, " 32 CLEAR "}},  // clears a barrier, which BSSY sets anew
      {"BRA", {Op::kBranch, " U DIV CONV "}},
      {"CALL", {Op::kCall, " REL NOINC "}},
      {"RET", {Op::kReturn, " REL NODEC "}},
      {"EXIT", {Op::kExit, ""}},
      {"BSSY", {Op::kSetBarrier, ""}},
      {"BSYNC", {Op::kAwaitBarrier, ""}},
      {"BREAK", {Op::kLeaveBarrier, ""}},
      {"WARPSYNC", {Op::kSyncWarp, " ALL COLLECTIVE "}},
      {"ENDCOLLECTIVE", {Op::kNop, ""}},
      {"BAR", {Op::kSyncBlock, " SYNC DEFER_BLOCKING "}},
      {"MOV", {Op::kMove, ""}},
      {"R2UR", {Op::kMove, ""}},
      {"CS2R", {Op::kClearPair, ""}},
      {"S2R", {Op::kSpecial, ""}},
      {"S2UR", {Op::kSpecial, ""}},
      {"IADD3", {Op::kAdd3, " X "}},
      {"IMAD", {Op::kMultiplyAdd, " U32 HI WIDE X MOV IADD SHL "}},
      {"LEA", {Op::kShiftAdd, " HI X SX32 "}},
      {"LOP3", {Op::kLogic, " LUT "}},
      {"PLOP3", {Op::kPredicateLogic, " LUT "}},
      {"SHF", {Op::kShift, " L R W U32 S32 U64 S64 HI "}},
      {"ISETP", {Op::kCompare, " LT LE EQ NE GT GE U32 AND OR XOR EX "}},
      {"IMNMX", {Op::kMinMax, " U32 "}},
      {"VIMNMX", {Op::kMinMax, " U32 "}},
      {"VIMNMX3", {Op::kMinMax3, " U32 "}},
      {"VIADDMNMX", {Op::kAddMinMax, " U32 "}},
      {"VIADD", {Op::kAdd2, ""}},
      {"SEL", {Op::kSelect, ""}},
      {"IABS", {Op::kAbsolute, ""}},
      {"VABSDIFF", {Op::kAddDistance, ""}},
      {"POPC", {Op::kPopcount, ""}},
      {"BREV", {Op::kReverse, ""}},
      {"FLO", {Op::kFindLeading, " U32 SH "}},
      {"PRMT", {Op::kPermute, ""}},
      {"R2P", {Op::kToPredicates, ""}},
      {"P2R", {Op::kFromPredicates, ""}},
      {"VOTE", {Op::kVote, " ANY "}},
      {"VOTEU", {Op::kVote, " ANY "}},
      {"SHFL", {Op::kShuffle, " IDX BFLY "}},
      {"REDUX", {Op::kReduce, " SUM MAX "}},
      {"LDC", {Op::kLoadConstant, " U8 S8 U16 64 "}},
      {"LDS", {Op::kLoadShared, " U U16 64 128 "}},
      {"STS", {Op::kStoreShared, " 64 128 "}},
      {"ATOMS", {Op::kAtomicShared, " ADD OR XOR MAX POPC INC 32 "}},
      {"LDG", {Op::kLoadGlobal, " E SYS CONSTANT U8 U16 S16 64 128 "}},
      {"STG", {Op::kStoreGlobal, " E SYS U8 U16 64 128 "}},
      {"ATOMG", {Op::kAtomicGlobal, " E ADD EXCH 64 STRONG GPU "}},
      {"RED", {Op::kAddToGlobal, " E ADD 64 STRONG GPU "}},
      {"REDG", {Op::kAddToGlobal, " E ADD 64 STRONG GPU "}},
      {"HFMA2", {Op::kMoveHalves, " MMA "}},
      {"FADD", {Op::kFloatAdd, " FTZ "}},
      {"FMUL", {Op::kFloatMultiply, " FTZ "}},
      {"FFMA", {Op::kFloatMultiplyAdd, " FTZ RP RM "}},
      {"FMNMX", {Op::kFloatMinMax, ""}},
      {"FSEL", {Op::kFloatSelect, ""}},
      {"FSETP", {Op::kFloatCompare, " LT LE GT GE NEU GEU LEU FTZ AND OR "}},
      {"MUFU", {Op::kReciprocal, " RCP "}},
      {"I2F", {Op::kToFloat, " U32 F64 "}},
      {"I2FP", {Op::kToFloat, " F32 S32 U32 "}},
      {"F2I", {Op::kToInteger, " F64 TRUNC "}},
      {"DMUL", {Op::kDoubleMultiply, ""}},
      {"DSETP", {Op::kDoubleCompare, " LT LE GT GE GEU LEU MIN AND OR "}}};
  auto found = opcodes.find(name);
  if (found == opcodes.end() && name.starts_with('U')) found = opcodes.find(name.substr(1));
  if (found == opcodes.end()) throw FaultError("unknown opcode " + name);
  return found->second;
}

// The other modifiers are defaults, or hints that change no result.
uint64_t flags_of(const std::string& modifier) {
  using enum Flag;
  static const std::multimap<std::string, Flag> meanings = {
      {"HI", kHigh},        {"WIDE", kWide},        {"X", kCarry},       {"U32", kUnsigned},
      {"S32", kSigned},     {"L", kLeft},           {"W", kWrap},        {"U64", kUnsigned64},
      {"S64", kSigned64},   {"SX32", kExtend},      {"EX", kChained},    {"SH", kAsShift},
      {"LT", kLess},        {"LE", kLess},          {"LE", kEqual},      {"EQ", kEqual},
      {"NE", kLess},        {"NE", kGreater},       {"GT", kGreater},    {"GE", kGreater},
      {"GE", kEqual},       {"AND", kAnd},          {"OR", kOr},         {"XOR", kXor},
      {"ADD", kAdd},        {"MAX", kMax},          {"INC", kIncrement}, {"BFLY", kButterfly},
      {"DIV", kIfDiverged}, {"CONV", kIfConverged}, {"U8", kByte},       {"U16", kHalf},
      {"64", kDouble},      {"128", kQuad},         {"S16", kHalf},      {"S16", kSignedHalf},
      {"S8", kByte},        {"S8", kSignedByte},    {"FTZ", kFlush},     {"RP", kDirected},
      {"RM", kDirected},    {"NEU", kLess},         {"NEU", kGreater},   {"NEU", kUnordered},
      {"GEU", kGreater},    {"GEU", kEqual},        {"GEU", kUnordered}, {"LEU", kLess},
      {"LEU", kEqual},      {"LEU", kUnordered},    {"MIN", kMin},       {"F64", kOfDouble},
      {"TRUNC", kTruncate}, {"EXCH", kExchange}};
  uint64_t flags = 0;
  for (auto [meaning, end] = meanings.equal_range(modifier); meaning != end; ++meaning)
    flags |= uint64_t{1} << static_cast<int>(meaning->second);
  return flags;
}

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) {
    if (!part.empty()) parts.push_back(part);
  }
  return parts;
}

int64_t number_of(const std::string& text, int base) {
  char* end = nullptr;
  const int64_t number = std::strtoll(text.c_str(), &end, base);
  if (text.empty() || *end != '\0') throw FaultError("unknown operand '" + text + "'");
  return number;
}

// R5, UR5, P5 or UP5.
int index_of(const std::string& name) {
  const bool uniform = name.starts_with('U');
  const std::string digits = name.substr(uniform ? 2 : 1);
  if (name[uniform ? 1 : 0] == 'P')
    return digits == "T" ? kTruePredicate
                         : static_cast<int>(number_of(digits, 10)) + (uniform ? kFirstUniformPredicate : 0);
  return digits == "Z" ? kZeroRegister
                       : static_cast<int>(number_of(digits, 10)) + (uniform ? kFirstUniformRegister : 0);
}

// Such as R2.X4+UR4+0x10.
void read_sum(const std::string& text, Operand& operand) {
  for (const std::string& term : split(text, '+')) {
    if (term.starts_with("UR")) {
      operand.uniform = index_of(term);
    } else if (term.starts_with('R')) {
      const std::vector<std::string> parts = split(term, '.');
      operand.index = index_of(parts[0]);
      for (size_t i = 1; i < parts.size(); ++i) {
        if (parts[i] == "U32") {
          operand.narrow = true;
        } else if (parts[i] != "64") {
          if (!parts[i].starts_with('X')) throw FaultError("unknown operand '" + term + "'");
          operand.scale = static_cast<int>(number_of(parts[i].substr(1), 10));
        }
      }
    } else {
      operand.number = number_of(term, 16);
    }
  }
}

Operand operand_of(std::string text, const Labels& labels) {
  static const std::map<std::string, Special> specials = {
      {"SR_TID.X", Special::kThreadX},  {"SR_CTAID.X", Special::kBlockX},
      {"SR_CTAID.Y", Special::kBlockY}, {"SR_CgaCtaId", Special::kPlaceInCluster},
      {"SR_LANEID", Special::kLane},    {"SR_LTMASK", Special::kLowerLanes}};
  Operand operand;
  if (text.ends_with(".reuse")) text.resize(text.rfind('.'));
  if (text.size() > 3 && text.substr(text.size() - 3, 2) == ".B") {
    operand.byte = static_cast<int>(number_of(text.substr(text.size() - 1), 10));
    text.resize(text.size() - 3);
  }
  // Integers are hexadecimal, and any other number is decimal.
  char* end = nullptr;
  operand.real = std::strtod(text.c_str(), &end);
  if (*end == '\0' && text.find("0x") == std::string::npos) {
    operand.kind = Operand::kReal;
    return operand;
  }
  operand.inverted = text.starts_with('!') || text.starts_with('~');
  operand.negated = text.starts_with('-') && !text.starts_with("-0x");
  if (operand.inverted || operand.negated) text.erase(0, 1);
  operand.absolute = text.starts_with('|');
  if (operand.absolute) text = text.substr(1, text.size() - 2);
  const auto named = [&](char letter) {
    return text.starts_with(letter) || text.starts_with(std::string("U") + letter);
  };

  if (text.starts_with("`(")) {
    const auto label = labels.find(text.substr(2, text.size() - 3));
    if (label == labels.end()) throw FaultError("unknown label " + text);
    operand.number = label->second;
  } else if (text.starts_with('[') || text.starts_with("c[") || text.starts_with("desc[")) {
    // A descriptor holds hints for the caches.
    operand.kind = text[0] == 'c' ? Operand::kConstant : Operand::kAddress;
    if (text[0] == 'c') operand.bank = static_cast<int>(number_of(text.substr(2, text.find(']') - 2), 16));
    read_sum(text.substr(text.rfind('[') + 1, text.size() - text.rfind('[') - 2), operand);
  } else if (specials.contains(text)) {
    operand.kind = Operand::kSpecial;
    operand.index = static_cast<int>(specials.at(text));
  } else if (text == "PR") {
    operand.kind = Operand::kAllPredicates;
  } else if (named('R') || named('P')) {
    operand.kind = named('R') ? Operand::kRegister : Operand::kPredicate;
    operand.index = index_of(text);
  } else if (text.starts_with('B')) {
    operand.kind = Operand::kBarrier;
    operand.index = static_cast<int>(number_of(text.substr(1), 10));
  } else if (text != "SRZ") {
    operand.number = number_of(text, 16);
  }
  return operand;
}

}  // namespace

int Instruction::bytes() const {
  return has(Flag::kByte) ? 1 : has(Flag::kHalf) ? 2 : has(Flag::kDouble) ? 8 : has(Flag::kQuad) ? 16 : 4;
}

Instruction decode(const std::string& text, const Labels& labels) try {
  std::string spaced = text;
  std::replace(spaced.begin(), spaced.end(), ',', ' ');
  const std::vector<std::string> words = split(spaced, ' ');
  Instruction instruction;
  instruction.text = text;
  size_t word = 0;
  if (words.at(word).starts_with('@')) instruction.guard = operand_of(words[word++].substr(1), labels);
  const std::vector<std::string> name = split(words.at(word++), '.');
  const Opcode& opcode = opcode_of(name[0]);
  instruction.op = opcode.op;
  for (size_t i = 1; i < name.size(); ++i) {
    if (opcode.modifiers.find(" " + name[i] + " ") == std::string::npos)
      throw FaultError("unknown modifier " + name[i]);
    instruction.flags |= flags_of(name[i]);
  }
  if (opcode.op == Op::kNop) return instruction;
  for (; word < words.size(); ++word) instruction.operands.push_back(operand_of(words[word], labels));
  return instruction;
} catch (const FaultError& error) {
  throw FaultError(std::string(error.what()) + " in `" + text + "`");
}

}  // namespace peaceable::machine
