// How long a scene's own motion takes to repeat.
#ifndef SPANLAB_BENCH_SHIP_CYCLE_H_
#define SPANLAB_BENCH_SHIP_CYCLE_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "datasets/scene.h"

namespace spanlab {

// Steps from here on are reached only to finish a path or a cycle. /FRAMES ends
// here too, after 18 minutes of a turntable or 55 of other objects.
inline constexpr int kHorizonSteps = 65536;

struct Cycle {
  // After so many steps, everything stands and goes on as at step 0. Nothing
  // for a flight, whose ship is not known ever to come back, or if it is over a
  // billion.
  std::optional<int64_t> steps;
  // The steps of the longest path, a flight's script or a map's walk.
  int64_t lap = 1;
};

Cycle CycleOf(const Scene& scene);

// The steps to look at, rising, if time allows about `affordable` of them: the
// whole cycle, or else the whole lap and a sample of the steps to the horizon.
// The lap is sampled too if it alone is four times too long.
std::vector<int> StepsToVisit(const Cycle& cycle, int affordable);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_SHIP_CYCLE_H_
