#ifndef SPANLAB_BENCH_CHECK_TRIALS_OBJECT_RECORDING_H_
#define SPANLAB_BENCH_CHECK_TRIALS_OBJECT_RECORDING_H_

#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "variants/pipeline/objects/renderer.h"

namespace spanlab {

// What a scene's first frames ask of the object pipeline's stages, for their
// desktop workloads.
struct ObjectRecording {
  struct Frame {
    Pose camera;
    std::vector<Placement> placements;
    std::vector<Sighting> sightings;
    std::vector<SortItem> sort_items;
  };

  static absl::StatusOr<std::shared_ptr<ObjectRecording>> Create(
      const Scene& scene, const Choice& choice);

  // Plays the frames to and fro.
  size_t NextFrame();

  ObjectRenderer renderer;
  std::vector<Frame> frames;
  // The chosen variants, and a view that uses them, apart from the renderer's.
  StageSet stages;
  std::optional<ObjectView> view;
  FaceList counting;  // 0, 1, 2 and so on, for any shape's faces or vertices
  FaceList found;     // has room for any shape's faces
  size_t calls = 0;
};

}  // namespace spanlab

#endif  // SPANLAB_BENCH_CHECK_TRIALS_OBJECT_RECORDING_H_
