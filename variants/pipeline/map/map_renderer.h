#ifndef SPANLAB_VARIANTS_PIPELINE_MAP_MAP_RENDERER_H_
#define SPANLAB_VARIANTS_PIPELINE_MAP_MAP_RENDERER_H_

#include <memory>

#include "variants/choice.h"
#include "variants/common/map/canvas.h"
#include "variants/pipeline/map/camera.h"
#include "variants/registry.h"
#include "variants/world/world.h"

namespace spanlab::world {

// Draws a map from any stance, with the chosen `world` variant.
class MapRenderer {
 public:
  MapRenderer(const MapScene& scene, const Choice& choice)
      : level_(scene.level),
        camera_(scene.level),
        canvas_(scene, choice.rows()),
        world_(MakeVariant<World>(choice)) {
    world_->Prepare(scene);
  }

  const RenderList& Draw(const map::Stance& stance) {
    camera_.Place(stance);
    return Draw();
  }

  // From where the camera stands.
  const RenderList& Draw() {
    canvas_.Begin(camera_.stance(), level_.areas[camera_.sector()].eye);
    world_->Draw(camera_.sector(), canvas_);
    canvas_.Finish(list_);
    return list_;
  }

  Camera& camera() { return camera_; }
  const Canvas& canvas() const { return canvas_; }
  const World& world() const { return *world_; }

 private:
  const map::Level& level_;
  Camera camera_;
  Canvas canvas_;
  std::unique_ptr<World> world_;
  RenderList list_;
};

}  // namespace spanlab::world

#endif  // SPANLAB_VARIANTS_PIPELINE_MAP_MAP_RENDERER_H_
