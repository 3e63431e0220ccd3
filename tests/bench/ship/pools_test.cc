#include "bench/ship/pools.h"

#include <gmock/gmock.h>

#include <array>
#include <numeric>
#include <string>
#include <vector>

#include "bench/sim/machine.h"
#include "bench/targets/simulated.h"
#include "bench/targets/subject.h"

namespace spanlab {
namespace {

// Of the edges' pool and the polygons', summed over the frames.
struct Totals {
  std::array<int64_t, 2> counted{};
  std::array<int64_t, 2> taken{};
};

// Expects each frame to take no more of a pool than the desktop counts.
Totals CompareWithProgram(const std::string& scene, const std::string& use,
                          int frames) {
  const Subject subject = LoadSubject(scene, {}, frames).value();
  const Choice choice =
      Completed({ParseUse(use).value(), {}}, subject.scene.kind);
  const Program program = BuildProgram(subject, choice).value();
  const std::vector<CountedPool> pools = PoolsOf(program, choice);
  std::vector<int> steps(static_cast<size_t>(frames) + 1);
  std::iota(steps.begin(), steps.end(), 0);
  const std::array needs = {
      CountNeeds(subject.scene, choice, {pools[0]}, steps).value(),
      CountNeeds(subject.scene, choice, {pools[1]}, steps).value()};
  Totals totals;
  const auto visit = [&](int frame, sim::Machine& machine) {
    const auto left = [&](const char* pointer, const char* end) {
      return program.Value(end) -
             machine.ReadWord(sim::Physical(machine.registers().ss,
                                            program.Offset(pointer)));
    };
    const std::array taken = {
        pools[0].room - left("free_edge", "edge_pool_end") /
                            program.Value("POOL_EDGE_BYTES"),
        pools[1].room - left("free_polygon", "polygon_pool_end")};
    for (size_t pool = 0; pool < taken.size(); ++pool) {
      const int64_t counted = needs[pool][static_cast<size_t>(frame)].amount;
      EXPECT_LE(taken[pool], counted)
          << scene << ", frame " << frame << ": " << pools[pool].contents;
      totals.counted[pool] += counted;
      totals.taken[pool] += taken[pool];
    }
    return absl::OkStatus();
  };
  EXPECT_EQ(RunOnSim(program, frames, visit).status(), absl::OkStatus());
  return totals;
}

constexpr char kQuickVariants[] =
    "bounds:sphere,divide:q16,facing:normal,multiply:squares,present:delta,"
    "visibility:lazy";

TEST(Pools, AreCountedExactlyWhereEdgesKeepTheirSlots) {
  const Totals totals = CompareWithProgram("field", kQuickVariants, 16);
  EXPECT_GT(totals.taken[0], 0);
  EXPECT_EQ(totals.counted, totals.taken);
}

TEST(Pools, AreCountedExactlyWhereEveryEdgeIsPooled) {
  const Totals totals =
      CompareWithProgram("sphere:faces=1400", "screen:edges", 1);
  EXPECT_GT(totals.taken[0], 500);
  EXPECT_EQ(totals.counted, totals.taken);
}

TEST(Pools, AreNeverCountedTooLowForKeptAndClippedFaces) {
  int64_t edges = 0;
  for (const char* scene : {"random:seed=1", "random:seed=2", "flight"}) {
    edges += CompareWithProgram(scene, kQuickVariants, 48).taken[0];
  }
  EXPECT_GT(edges, 0);
}

}  // namespace
}  // namespace spanlab
