// How ranks share a machine.
#include "host/engine/cluster/rank_resources.hpp"

#include <gtest/gtest.h>

#include <fstream>

#include "tests/engine/scratch_folder.hpp"

namespace peaceable {
namespace {

using Names = std::vector<std::string>;

TEST(Seats, GpusAreDealtByIdentity) {
  const RankResources all = {{}, {"a", "b", "c", "d"}, {}};
  EXPECT_EQ(gpus_for({all}, 0), all.gpus);
  EXPECT_EQ(gpus_for({all, all, all, all}, 2), Names{"c"});
  EXPECT_EQ(gpus_for({all, all}, 1), (Names{"b", "d"}));
  // Each rank sees only its own two, as under srun --gpus-per-task=2.
  const std::vector<RankResources> apart = {{{}, {"a", "b"}, {}}, {{}, {"c", "d"}, {}}};
  EXPECT_EQ(gpus_for(apart, 0), (Names{"a", "b"}));
  EXPECT_EQ(gpus_for(apart, 1), (Names{"c", "d"}));
  const RankResources two = {{}, {"a", "c"}, {}};
  EXPECT_EQ(gpus_for({two, two, two, two}, 3), Names{"c"});
  EXPECT_EQ(gpus_for({two, {{}, {"a"}, {}}}, 0), Names{"c"});
}

TEST(Seats, AJobsCoresAreSharedAndARanksOwnAreNot) {
  const RankResources job = {{"4", "5", "6", "7"}, {}, {}};
  EXPECT_EQ(threads_for({job}, 0), 4);
  EXPECT_EQ(threads_for({job, job}, 1), 2);
  EXPECT_EQ(threads_for(std::vector(8, job), 7), 1);
  EXPECT_EQ(threads_for({job, {{"0", "1", "2", "3"}, {}, {}}}, 0), 4);
}

TEST(Seats, AQuotaIsSharedWithinItsGroup) {
  const RankResources resources = {{"0", "1", "2", "3", "4", "5", "6", "7"}, {}, {"/job", 4}};
  EXPECT_EQ(threads_for({resources}, 0), 4);
  EXPECT_EQ(threads_for({resources, resources}, 0), 2);
  EXPECT_EQ(threads_for({{resources.cores, {}, {"/job", 0.2}}}, 0), 1);
}

TEST(Seats, TheTightestControlGroupCounts) {
  const ScratchFolder root;
  const auto put = [&](const std::string& name, const char* text) {
    std::filesystem::create_directories((root.path / name).parent_path());
    std::ofstream(root.path / name) << text;
  };
  put("proc/self/cgroup", "0::/job/step\n");
  put("sys/fs/cgroup/job/step/cpu.max", "max 100000\n");
  EXPECT_EQ(cpu_quota(root.path).cores, Quota().cores);
  put("sys/fs/cgroup/job/cpu.max", "300000 100000\n");
  EXPECT_EQ(cpu_quota(root.path).cores, 3);
  EXPECT_EQ(cpu_quota(root.path).group, "/job");

  put("proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/not/mounted/here\n");
  put("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "150000\n");
  put("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(cpu_quota(root.path).cores, 1.5);
}

}  // namespace
}  // namespace peaceable
