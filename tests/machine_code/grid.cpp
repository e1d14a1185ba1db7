#include "tests/machine_code/grid.hpp"

#include <algorithm>
#include <deque>

#include "tests/machine_code/arithmetic.hpp"
#include "tests/machine_code/floats.hpp"

namespace peaceable::machine {
namespace {

constexpr int kInstructionBytes = 16;

// Lanes that part at a branch run apart, the lowest address first, and join again where they meet.
class Warp {
 public:
  struct Place {
    uint32_t column, row, first_thread;
  };

  Warp(const Routine& routine, std::span<const uint8_t> parameters, const Memory& memory, Place place)
      : code_(routine.code), file_(parameters, routine.literals), memory_(memory), place_(place) {}

  uint64_t sectors() const { return sectors_; }
  bool finished() const { return paths_.empty(); }

  // Runs to the end, or through the next barrier of the block.
  uint64_t run() {
    // No sound launch comes near it, and a wrong kernel may never end.
    constexpr uint64_t kMaxInstructions = uint64_t{1} << 27U;
    uint64_t executed = 0;
    while (!finished()) {
      const size_t path = paths_.size() == 1 ? 0 : next_path();
      const Instruction& instruction = code_.at(paths_[path].next++);
      try {
        if (++executed > kMaxInstructions) throw FaultError("a loop that does not end");
        execute(instruction, path);
      } catch (const FaultError& error) {
        throw FaultError(std::string(error.what()) + " at `" + instruction.text + "`");
      }
      if (instruction.op == Op::kSyncBlock) break;
    }
    return executed;
  }

 private:
  struct Path {
    int64_t next;
    Mask lanes;
  };

  // The lanes that must have arrived before the instruction can run.
  Mask awaited(const Instruction& instruction) const {
    if (instruction.op == Op::kAwaitBarrier) return barriers_.at(instruction.operands.at(0).index) & alive_;
    return instruction.op == Op::kSyncWarp || instruction.op == Op::kSyncBlock ? alive_ : 0;
  }

  size_t next_path() {
    std::sort(paths_.begin(), paths_.end(), [](Path a, Path b) { return a.next < b.next; });
    for (size_t i = 0; i < paths_.size(); ++i) {
      while (i + 1 < paths_.size() && paths_[i + 1].next == paths_[i].next) {
        paths_[i].lanes |= paths_[i + 1].lanes;
        paths_.erase(paths_.begin() + static_cast<ptrdiff_t>(i) + 1);
      }
      if ((awaited(code_.at(paths_[i].next)) & ~paths_[i].lanes) == 0) return i;
    }
    throw FaultError("the lanes of a warp wait for each other");
  }

  void leave(size_t path, Mask lanes) {
    paths_[path].lanes &= ~lanes;
    if (paths_[path].lanes == 0) paths_.erase(paths_.begin() + static_cast<ptrdiff_t>(path));
  }

  void jump(size_t path, Mask lanes, int64_t target) {
    if (lanes == 0) return;
    leave(path, lanes);
    paths_.push_back({target, lanes});
  }

  void branch(const Instruction& instruction, size_t path) {
    const bool converged = paths_[path].lanes == alive_;
    if (instruction.has(converged ? Flag::kIfDiverged : Flag::kIfConverged)) return;
    jump(path, file_.running & condition(instruction), instruction.operands.back().number);
  }

  // Branches and breaks may have a second predicate, as their first operand.
  Mask condition(const Instruction& instruction) const {
    const Operand& first = instruction.operands.at(0);
    return first.kind == Operand::kPredicate ? file_.mask(first) : kEveryLane;
  }

  void return_to(const Instruction& instruction, size_t path) {
    const Words address = file_.word(instruction.operands.at(0));
    const uint32_t first = address[__builtin_ctz(file_.running)];
    if ((lanes_where([&](uint32_t l) { return address[l] != first; }) & file_.running) != 0)
      throw FaultError("lanes that return to different places");
    jump(path, file_.running, instruction.operands.at(1).number + first / kInstructionBytes);
  }

  uint32_t special(Special which, uint32_t lane) const {
    switch (which) {
      case Special::kThreadX: return place_.first_thread + lane;
      case Special::kBlockX: return place_.column;
      case Special::kBlockY: return place_.row;
      case Special::kPlaceInCluster: return 0;
      case Special::kLane: return lane;
      default: return (1U << lane) - 1;
    }
  }

  void execute(const Instruction& instruction, size_t path) {
    const Mask running = paths_[path].lanes & file_.mask(instruction.guard);
    if (running == 0) return;
    file_.running = running;
    const std::vector<Operand>& operands = instruction.operands;
    switch (instruction.op) {
      case Op::kNop:
      case Op::kAwaitBarrier:
      case Op::kSyncWarp:
      case Op::kSyncBlock: return;
      case Op::kBranch:
      case Op::kCall: return branch(instruction, path);
      case Op::kReturn: return return_to(instruction, path);
      case Op::kExit: alive_ &= ~running; return leave(path, running);
      case Op::kSetBarrier: barriers_.at(operands.at(0).index) = running; return;
      case Op::kLeaveBarrier:
        barriers_.at(operands.back().index) &= ~(running & condition(instruction));
        return;
      case Op::kSpecial:
        if (operands.at(1).kind != Operand::kSpecial) throw FaultError("an unknown special register");
        return file_.set(operands[0], by_lane([&](uint32_t l) {
                           return special(static_cast<Special>(operands[1].index), l);
                         }));
      case Op::kLoadShared:
      case Op::kStoreShared:
      case Op::kAtomicShared:
      case Op::kAtomicGlobal:
      case Op::kAddToGlobal:
      case Op::kLoadGlobal:
      case Op::kStoreGlobal: sectors_ += access(instruction, file_, memory_); return;
      default: return (instruction.is_of_floats() ? calculate_floats : calculate)(instruction, file_);
    }
  }

  const std::vector<Instruction>& code_;
  RegisterFile file_;
  const Memory& memory_;
  Place place_;
  Mask alive_ = kEveryLane;
  std::vector<Path> paths_ = {{0, kEveryLane}};
  std::array<Mask, 16> barriers_{};
  uint64_t sectors_ = 0;
};

// Constant bank 0, as the driver lays it out from sm_70 to sm_90.
std::vector<uint8_t> parameter_bank(const Grid& grid, int sm) {
  const ptrdiff_t argument_offset = sm < 90 ? 0x160 : 0x210;
  const std::array<uint32_t, 6> dimensions = {grid.threads, 1, 1, grid.columns, grid.rows, 1};
  std::vector<uint8_t> bank(argument_offset + grid.argument.size());
  std::memcpy(bank.data(), dimensions.data(), sizeof dimensions);
  std::copy(grid.argument.begin(), grid.argument.end(), bank.begin() + argument_offset);
  return bank;
}

}  // namespace

Cost run_grid(const Routine& routine, const Grid& grid) {
  const std::vector<uint8_t> parameters = parameter_bank(grid, routine.sm);
  std::vector<uint8_t> shared(grid.shared_bytes);
  // From sm_90 on, the first KiB is the system's.
  const Memory memory = {shared, routine.sm < 90 ? 0U : 1024U, grid.global};
  Cost cost;
  for (uint32_t block = 0; block < grid.columns * grid.rows; ++block) {
    std::fill(shared.begin(), shared.end(), 0xa5);
    std::deque<Warp> warps;
    for (uint32_t thread = 0; thread < grid.threads; thread += kLanes)
      warps.emplace_back(routine, parameters, memory,
                         Warp::Place{block % grid.columns, block / grid.columns, thread});
    while (!std::all_of(warps.begin(), warps.end(), [](const Warp& warp) { return warp.finished(); })) {
      for (Warp& warp : warps) cost.instructions += warp.run();
    }
    for (const Warp& warp : warps) cost.sectors += warp.sectors();
  }
  return cost;
}

}  // namespace peaceable::machine
