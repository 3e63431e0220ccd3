#include <algorithm>

#include "bench/check/trials/object_recording.h"
#include "bench/check/trials/object_trials.h"

namespace spanlab {
namespace {

// Makes the whole render list, as a bound is worth only the work that it saves.
absl::StatusOr<Workload> BoundsWorkload(const Scene& scene,
                                        const Choice& choice) {
  ASSIGN_OR_RETURN(auto recording, ObjectRecording::Create(scene, choice));
  return [at = std::move(recording)] {
    const ObjectRecording::Frame& frame = at->frames[at->NextFrame()];
    at->renderer.camera() = frame.camera;
    std::ranges::copy(frame.placements, at->renderer.placements().begin());
    at->renderer.Emit();
  };
}

}  // namespace

StageTools BoundsTools() { return {CheckOnRandomScene, BoundsWorkload, {}}; }

}  // namespace spanlab
