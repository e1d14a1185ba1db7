// Each fault is made just large enough to lose a board of the best value. A proof that rules out the next
// value must then fail a control, without being given that board.
#include <gtest/gtest.h>

#include "tests/proof/exhaust.hpp"
#include "tests/proof/seeded_fault.hpp"
#include "tests/support.hpp"

namespace peaceable::proof {
namespace {

// A fault may trip the audit instead of losing the board quietly.
bool loses_a_board(const Question& question, Fault part, int size, uint64_t colourings) {
  const SeededFault fault(part, size);
  try {
    return decide_every_unit(question).counts.colourings < colourings;
  } catch (const CheckError&) {
    return true;
  }
}

int least_fault(const Question& question, Fault part) {
  const uint64_t colourings = exhaust(question).counts.colourings;
  int harmless = 0;
  int harmful = 1;
  for (; harmful < 1 << 20 && !loses_a_board(question, part, harmful, colourings); harmful *= 2)
    harmless = harmful;
  EXPECT_LT(harmful, 1 << 20) << "no fault of this kind loses a board";
  while (harmful - harmless > 1) {
    const int middle = (harmless + harmful) / 2;
    (loses_a_board(question, part, middle, colourings) ? harmful : harmless) = middle;
  }
  return harmful;
}

std::string complaint_of_controls(const Question& question, Fault part = {}, int size = 0) {
  const SeededFault fault(part, size);
  return error_of<CheckError>([&] {
    const auto units = units_of(question);
    const auto decider = make_decider(question);
    for (const Range range : units->ranges()) decider->plant(range, never);
    units->require_consistent(decider->decide({0, units->count()}, 1, never));
  });
}

void expect_tripped(Board board, int best, Fault part, const char* control) {
  const int size = least_fault({{board, best}}, part);
  EXPECT_CONTAINS(complaint_of_controls({{board, best + 1}}, part, size), control)
      << board_name(board) << ", fault " << static_cast<int>(part) << " of size " << size;
}

TEST(Controls, PassWithNoFault) {
  EXPECT_EQ(complaint_of_controls({{torus(13), 17}}), "no error");
  EXPECT_EQ(complaint_of_controls({{grid(12), 22}}), "no error");
}

TEST(Controls, NoticeEachFaultOnTheTorus) {
  for (const auto& [n, best] : {std::pair(13, 16), {17, 28}}) {
    for (const auto part : {Fault::kSieve, Fault::kNormLimit, Fault::kRadius, Fault::kShapes})
      expect_tripped(torus(n), best, part, "a planted board");
  }
  expect_tripped(torus(13), 16, Fault::kWeights, "orbit sizes");
}

TEST(Controls, NoticeEachFaultOnTheGrid) {
  for (const auto& [n, best] : {std::pair(9, 12), {12, 21}}) {
    for (const auto part : {Fault::kRadius, Fault::kCapacity})
      expect_tripped(grid(n), best, part, "the proof is unsound");
  }
}

// These are too small to lose a best board here.
TEST(Controls, NoticeARadiusOrAMiddleThatIsOneTooSmall) {
  for (const auto& [n, best] : {std::pair(9, 12), {14, 28}}) {
    for (const auto part : {Fault::kRadius, Fault::kMiddle})
      EXPECT_CONTAINS(complaint_of_controls({{grid(n), best + 1}}, part, 1), "the proof is unsound");
  }
}

// No limit on the capacity, one or two black lines too few, and half the radius. Planted boards miss them
// all.
TEST(Controls, TheTwinNoticesFaultsThatAreOnlyInWideMiddles) {
  for (const auto& [n, best] :
       {std::pair(21, 64), {22, 70}, {23, 77}, {24, 84}, {25, 91}, {26, 98}, {27, 106}, {28, 114}}) {
    const Question question = {{grid(n), best + 1}};
    const std::vector<Range> ranges = units_of(question)->ranges();
    for (const auto& [part, size] : {std::pair(Fault::kCapacity, 4096),
                                     {Fault::kMiddle, 1},
                                     {Fault::kMiddle, 2},
                                     {Fault::kHalfRadius, 1}}) {
      const SeededFault fault(part, size, 10);
      const auto decider = make_decider(question);
      const auto plant_everywhere = [&] {
        for (const Range range : ranges) decider->plant(range, never);
      };
      EXPECT_CONTAINS(error_of<CheckError>(plant_everywhere), "is not its twin's")
          << n << ", fault " << static_cast<int>(part);
    }
  }
}

TEST(Controls, TheFlowChecksumShowsAFaultThatChangesNoCount) {
  const Question question = {{grid(10), 20}};
  const Counts sound = exhaust(question).counts;
  const SeededFault fault(Fault::kCapacity, 1);
  Counts faulty = exhaust(question).counts;
  EXPECT_NE(std::exchange(faulty.flow_checksum, sound.flow_checksum), sound.flow_checksum);
  EXPECT_TRUE(faulty == sound);
}

TEST(Controls, NoticeEachDroppedClassOfRoots) {
  for (const int weight : {1 << 1, 1 << 2, 1 << 3, 1 << 4}) {
    const Question question = {{grid(10), 15}};
    const SeededFault fault(Fault::kWeights, weight);
    EXPECT_CONTAINS(
        error_of<CheckError>([&] { units_of(question)->require_consistent(decide_every_unit(question)); }),
        "orbit sizes");
  }
}

}  // namespace
}  // namespace peaceable::proof
