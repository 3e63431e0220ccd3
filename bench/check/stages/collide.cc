#include <memory>

#include "bench/check/trials/collide_trials.h"
#include "bench/check/trials/stage_tools.h"
#include "variants/pipeline/flight/pilot.h"

namespace spanlab {
namespace {

constexpr int kCollideCheckFrames = 400;
constexpr int kCollideWorkloadFrames = 256;

absl::Status CheckCollide(const TwinTrial& trial) {
  RETURN_IF_ERROR(
      CheckCollideTwin(trial, RandomCave(trial.seed), kCollideCheckFrames));
  return CheckCollideTwin(trial, FlightScene(kDefaultRocks).flight->walls,
                          kCollideCheckFrames);
}

absl::StatusOr<Workload> CollideWorkload(const Scene& scene,
                                         const Choice& choice) {
  return [pilot = std::make_shared<collide::Pilot>(scene, choice),
          frame = 0]() mutable {
    if (frame == 0) pilot->Restart();
    frame = (frame + 1) % kCollideWorkloadFrames;
    pilot->Advance();
  };
}

}  // namespace

StageTools CollideTools() { return {CheckCollide, CollideWorkload, {}}; }

}  // namespace spanlab
