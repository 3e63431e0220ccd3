#include "bench/measure/study.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "bench/check/plan.h"
#include "bench/measure/origin.h"
#include "reports/runs.h"

namespace spanlab {
namespace {

TEST(Study, GoesOnFromTheWinnerWithinTheMemoryLimit) {
  const std::vector<Subject> subjects = {LoadSubject("cube", {}, 1).value()};
  Choice given =
      Completed({UsualCombination(OpenVariants(SceneKind::kObjects, {})), {}},
                SceneKind::kObjects);
  given.use.erase("screen");
  given.set.erase("fog");
  constexpr int kMostKilobytes = 128;  // too few for the fastest screen
  Laboratory laboratory({});
  Study study(subjects, given, laboratory, kMostKilobytes);
  ASSERT_TRUE(study.FindWinners(reports::kSim, false).ok());
  ASSERT_TRUE(study.TrySettings().ok());

  int64_t largest = 0;
  int64_t fogged = 0;
  for (const reports::RunRecord& run : laboratory.runs()) {
    largest = std::max(largest, run.memory.total);
    if (run.set.at("fog") == "on") fogged = run.memory.total;
  }
  EXPECT_GT(largest, kMostKilobytes * 1024);
  EXPECT_GT(fogged, 0);
  EXPECT_LE(fogged, kMostKilobytes * 1024);
}

TEST(Study, SwapsDivideUnderClipScreenAndNoOtherSetting) {
  const std::vector<Subject> subjects = {LoadSubject("cube", {}, 1).value()};
  Choice given = Completed({}, SceneKind::kObjects);
  given.use.erase("divide");
  given.set.erase("clip");
  given.set.erase("fog");
  Laboratory laboratory({});
  Study study(subjects, given, laboratory);
  ASSERT_TRUE(study.FindWinners(reports::kSim, false).ok());
  ASSERT_TRUE(study.TrySettings().ok());

  std::map<std::string, int> runs;
  for (const reports::RunRecord& run : laboratory.runs()) {
    ++runs[run.set.at("clip") + " " + run.set.at("fog")];
  }
  const auto divides = static_cast<int>(
      reports::FindDimension(OpenVariants(SceneKind::kObjects, {}), "divide")
          ->values.size());
  EXPECT_EQ(runs["screen off"], divides);
  EXPECT_EQ(runs["view on"], 1);
}

TEST(Results, SayHowTheRegistryDeclaresTwinsToDiffer) {
  const reports::Results results = StartResults("");
  EXPECT_NE(results.cpp_differs.at("screen:edges"), "");
  EXPECT_FALSE(results.cpp_differs.contains("fill:stosb"));
}

}  // namespace
}  // namespace spanlab
