#include "bench/check/trials/object_recording.h"
#include "bench/check/trials/object_trials.h"

namespace spanlab {
namespace {

// Tests every face, and places the vertices that this takes.
absl::StatusOr<Workload> FacingWorkload(const Scene& scene,
                                        const Choice& choice) {
  ASSIGN_OR_RETURN(auto recording, ObjectRecording::Create(scene, choice));
  return [at = std::move(recording)] {
    for (const Sighting& sighting : at->frames[at->NextFrame()].sightings) {
      at->view->Start(sighting);
      at->found.clear();
      at->stages.facing->KeepFront(
          *at->view, {at->counting.data(), sighting.shape->faces.size()},
          at->found);
    }
  };
}

}  // namespace

StageTools FacingTools() { return {CheckOnRandomScene, FacingWorkload, {}}; }

}  // namespace spanlab
