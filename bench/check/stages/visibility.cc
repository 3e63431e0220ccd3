#include "bench/check/trials/object_recording.h"
#include "bench/check/trials/object_trials.h"

namespace spanlab {
namespace {

// Finds the visible faces, with the facing tests and vertices that this takes.
absl::StatusOr<Workload> VisibilityWorkload(const Scene& scene,
                                            const Choice& choice) {
  ASSIGN_OR_RETURN(auto recording, ObjectRecording::Create(scene, choice));
  return [at = std::move(recording)] {
    for (const Sighting& sighting : at->frames[at->NextFrame()].sightings) {
      at->view->Start(sighting);
      at->found.clear();
      at->stages.visibility->Find(*at->view, *at->stages.facing, at->found);
    }
  };
}

}  // namespace

StageTools VisibilityTools() {
  return {CheckOnRandomScene, VisibilityWorkload, {}};
}

}  // namespace spanlab
