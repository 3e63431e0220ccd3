// Simulated cycles are exact, so this is no timed test.
#include <gtest/gtest.h>

#include "bench/check/checked_run.h"
#include "reports/pick.h"
#include "tests/variants/planted_fault.h"

namespace spanlab {
namespace {

constexpr double kAllowedRise = 1.02;

std::vector<reports::Pick> BaselinePicks() {
  return reports::ReadPicks(SPANLAB_SOURCE_DIR "/docs/results/pick.json")
      .value();
}

::testing::AssertionResult KeepsToBaseline(const reports::Pick& pick,
                                           const AssembleOptions& assemble) {
  const reports::RunRecord& then = pick.run;
  const Subject subject = LoadSubject(pick.argument, {}, then.frames).value();
  const reports::RunRecord now =
      RunChecked(Trial(subject, {then.use, then.set}, reports::kSim),
                 {{}, assemble})
          .value();
  if (!now.validated) return ::testing::AssertionFailure() << now.message;
  if (now.mean_cycles <= then.mean_cycles * kAllowedRise) {
    return ::testing::AssertionSuccess();
  }
  return ::testing::AssertionFailure()
         << then.scene << " rose from " << then.mean_cycles << " to "
         << now.mean_cycles
         << " simulated cycles; docs/results.md says how to renew the baseline";
}

TEST(Baseline, NoPickRisesByMoreThanTwoPercent) {
  const std::vector<reports::Pick> picks = BaselinePicks();
  EXPECT_GE(picks.size(), BuiltInSceneNames().size());
  for (const reports::Pick& pick : picks)
    EXPECT_TRUE(KeepsToBaseline(pick, {}));
}

TEST(Baseline, CatchesAPlantedDelay) {
  const reports::Pick pick = BaselinePicks().front();
  // About 18 cycles a turn: 3% and more of a solid's frame.
  const AssembleOptions delayed =
      WithFaultIn("variants/pipeline/pipeline.asm",
                  "\nrenderer_draw:", "\nrenderer_draw:\nmov cx, 300\nloop $");
  const ::testing::AssertionResult result = KeepsToBaseline(pick, delayed);
  EXPECT_NE(std::string(result.message()).find("rose from"), std::string::npos);
}

}  // namespace
}  // namespace spanlab
