#include "bench/check/trials/object_recording.h"
#include "bench/check/trials/object_trials.h"

namespace spanlab {
namespace {

// A lone convex mesh gives it nothing to do.
absl::StatusOr<Workload> SortWorkload(const Scene& scene,
                                      const Choice& choice) {
  ASSIGN_OR_RETURN(auto recording, ObjectRecording::Create(scene, choice));
  return [at = std::move(recording)] {
    at->stages.sort->Order(at->frames[at->NextFrame()].sort_items);
  };
}

}  // namespace

StageTools SortTools() { return {CheckOnRandomScene, SortWorkload, {}}; }

}  // namespace spanlab
