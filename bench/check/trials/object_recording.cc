#include "bench/check/trials/object_recording.h"

#include <algorithm>
#include <numeric>

#include "bench/check/trials/screen_trials.h"

namespace spanlab {

absl::StatusOr<std::shared_ptr<ObjectRecording>> ObjectRecording::Create(
    const Scene& scene, const Choice& choice) {
  auto recording = std::make_shared<ObjectRecording>();
  ObjectRenderer& renderer = recording->renderer;
  RETURN_IF_ERROR(renderer.Prepare(scene, choice));
  const absl::Span<Placement> placements = renderer.placements();
  for (int number = 0; number < kWorkloadFrames; ++number) {
    Frame& frame = recording->frames.emplace_back();
    frame.camera = renderer.camera() = scene.camera.PoseAt(number);
    for (size_t i = 0; i < placements.size(); ++i) {
      placements[i].pose = scene.objects[i].motion.PoseAt(number);
    }
    frame.placements.assign(placements.begin(), placements.end());
    renderer.Emit();
    frame.sort_items.assign(renderer.sort_items().begin(),
                            renderer.sort_items().end());
    for (size_t i = 0; i < placements.size(); ++i) {
      if (const auto seen = renderer.Sight(i)) frame.sightings.push_back(*seen);
    }
  }
  const Instances& instances = renderer.instances();
  recording->stages = StageSet(choice, instances);
  recording->view.emplace(instances.optics, *recording->stages.multiply,
                          *recording->stages.transform,
                          *recording->stages.divide, instances.most_vertices);
  recording->counting.resize(
      std::max(instances.most_faces, instances.most_vertices));
  std::iota(recording->counting.begin(), recording->counting.end(), 0);
  recording->found.reserve(instances.most_faces);
  return recording;
}

size_t ObjectRecording::NextFrame() { return WorkloadFrame(calls++); }

}  // namespace spanlab
