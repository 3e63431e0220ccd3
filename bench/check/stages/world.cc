// Checks and times the `world` stage.

#include <memory>
#include <random>
#include <utility>

#include "absl/strings/str_format.h"
#include "bench/check/rig/rig.h"
#include "bench/check/trials/stage_tools.h"
#include "datasets/map/map_scene.h"
#include "variants/pipeline/map/map_renderer.h"
#include "variants/pipeline/pipeline.h"

namespace spanlab {
namespace {

constexpr size_t kCheckedViews = 24;

// `sectors`, seen from anywhere in it, in any direction.
absl::StatusOr<Scene> RandomViews(uint32_t seed) {
  ASSIGN_OR_RETURN(Scene scene,
                   LoadScene(kSectorsScene,
                             {.distance = {}, .camera = MapCamera{64, 64, 0}}));
  auto views = std::make_shared<MapScene>(*scene.map);
  std::mt19937 random(seed);
  views->walk = map::RandomStances(views->level, kCheckedViews, random);
  scene.map = std::move(views);
  return scene;
}

absl::Status CheckWorld(const TwinTrial& trial) {
  ASSIGN_OR_RETURN(const Scene scene, RandomViews(trial.seed));
  ASSIGN_OR_RETURN(Pipeline pipeline, Pipeline::Create(scene, trial.choice));
  ASSIGN_OR_RETURN(AsmSource source, pipeline.Pack());
  ASSIGN_OR_RETURN(Rig rig, Rig::Create(std::move(source), trial.assemble));
  std::mt19937 junk(trial.seed);
  const char* before_drawing = "renderer_init";
  for (const map::Stance& stance : scene.map->walk) {
    for (const char* routine : {before_drawing, "renderer_draw"}) {
      RETURN_IF_ERROR(rig.Call(routine, RandomRegisters(junk)).status());
    }
    before_drawing = "scene_advance";
    pipeline.DrawNextFrame();
    const CgaMemory drawn = rig.machine().cga_memory();
    const auto [cpp, twin] = std::ranges::mismatch(pipeline.cga(), drawn);
    if (twin == drawn.end()) continue;
    return TwinsDiffer(
        absl::StrFormat("sectors from %d,%d, heading %d, shear %d: byte 0x%04x",
                        stance.x, stance.y, stance.heading, stance.shear,
                        twin - drawn.begin()),
        absl::StrFormat("%02x", *cpp), absl::StrFormat("%02x", *twin));
  }
  return absl::OkStatus();
}

absl::StatusOr<Workload> WorldWorkload(const Scene& scene,
                                       const Choice& choice) {
  const MapScene& map = *scene.map;
  auto renderer = std::make_shared<world::MapRenderer>(map, choice);
  // A first round grows its buffers.
  for (const map::Stance& stance : map.walk) renderer->Draw(stance);
  return [renderer, &map, frame = size_t{0}]() mutable {
    renderer->Draw(map.walk[frame++ % map.walk.size()]);
  };
}

}  // namespace

StageTools WorldTools() { return {CheckWorld, WorldWorkload, {}}; }

}  // namespace spanlab
