#include "bench/ship/cycle.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <functional>
#include <set>
#include <vector>

#include "datasets/load_scene.h"
#include "datasets/map/map_scene.h"
#include "datasets/path.h"

namespace spanlab {
namespace {

Motion ThereAndBack(int frames) {
  return PathThrough({},
                     {{frames / 2, {{1, 0, 0}}}, {frames - frames / 2, {}}});
}

Cycle CycleOfMotions(const std::vector<Motion>& motions) {
  Scene scene;
  for (const Motion& motion : motions) scene.objects.push_back({0, motion});
  return CycleOf(scene);
}

TEST(Cycle, OfEachKindOfScene) {
  EXPECT_EQ(CycleOf(LoadScene("cube").value()).steps, 2048);
  EXPECT_EQ(CycleOf(LoadScene("cube:speed=0").value()).steps, 1);
  const Scene map = LoadScene("sectors").value();
  EXPECT_EQ(CycleOf(map).steps, std::ssize(map.map->walk));
  const Cycle flight = CycleOf(LoadScene("flight").value());
  EXPECT_EQ(flight.steps, std::nullopt);
  EXPECT_EQ(flight.lap, 256);
}

TEST(Cycle, JoinsPeriodsThatDiffer) {
  const Cycle paths = CycleOfMotions({ThereAndBack(12), ThereAndBack(90)});
  EXPECT_EQ(paths.steps, 180);
  EXPECT_EQ(paths.lap, 90);
  // The cut back to the start is a step.
  EXPECT_EQ(CycleOfMotions({PathThrough({}, {{900, {{}, 180}}})}).steps, 901);
  // A degree is 182 65,536ths of a turn.
  EXPECT_EQ(CycleOfMotions({Spinning({}, 1, 0)}).steps, 32768);
  EXPECT_EQ(CycleOfMotions({ThereAndBack(60013), ThereAndBack(60017)}).steps,
            std::nullopt);
}

TEST(Cycle, OfASpinAlongAPathIsItsFirstReturn) {
  const Motion motion = Spinning(ThereAndBack(12), 22.5, 5.625);
  int steps = 12;
  while (motion.PoseAt(steps) != motion.start) steps += 12;
  EXPECT_EQ(steps, 192);
  EXPECT_EQ(CycleOfMotions({motion}).steps, steps);
}

TEST(StepsToVisit, AreTheWholeCycleIfTimeAllows) {
  for (const int length : {1, 901, 100'000}) {
    const std::vector<int> steps = StepsToVisit({length, 1}, 100'000);
    EXPECT_EQ(std::ssize(steps), length);
    EXPECT_EQ(steps.back(), length - 1);
  }
}

TEST(StepsToVisit, AreOtherwiseTheLapAndASampleOutOfStepWithIt) {
  const std::vector<int> steps = StepsToVisit({std::nullopt, 256}, 511);
  ASSERT_EQ(steps.size(), 511U);
  EXPECT_EQ(std::ranges::adjacent_find(steps, std::greater_equal()),
            steps.end());
  EXPECT_EQ(steps[255], 255);
  EXPECT_GE(steps.back(), kHorizonSteps - 256);
  std::set<int> places;
  for (size_t i = 256; i < steps.size(); ++i) places.insert(steps[i] % 256);
  EXPECT_GT(places.size(), 128U);
}

TEST(StepsToVisit, ReachTheEndOfALapThatIsTooLong) {
  const std::vector<int> steps = StepsToVisit({200'000, 200'000}, 1000);
  EXPECT_EQ(steps.size(), 1000U);
  EXPECT_GT(steps.back(), 199'000);
}

}  // namespace
}  // namespace spanlab
