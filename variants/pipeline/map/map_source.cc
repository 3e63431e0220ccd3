#include "variants/pipeline/map/map_source.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "absl/strings/str_cat.h"
#include "kernels/sine.h"
#include "variants/common/map/frame_records.h"
#include "variants/common/map/level/level_image.h"
#include "variants/pipeline/map/map_renderer.h"

namespace spanlab {
namespace {

// What a frame needs of the 8088's pools.
struct FrameNeeds {
  void RaiseTo(const RenderList& list, const world::Canvas::Usage& usage) {
    using namespace world::packed;
    constexpr size_t kWallBytes = sizeof(MapSeenWall) + kLastLineBytes;
    // Two parts, each ended by a routine's address, and the 0 after them.
    constexpr size_t kSpriteBytes =
        sizeof(SpriteSeen) + 2 * (sizeof(SpritePart) + 2) + 2;
    constexpr size_t kLineBytes = sizeof(MapLine);
    edges = std::max(edges, list.edges.size());
    polygons = std::max(polygons, list.polygons.size());
    panes = std::max(panes, usage.panes);
    seen_bytes = std::max(seen_bytes, usage.walls * kWallBytes +
                                          usage.sprites * kSpriteBytes +
                                          usage.lines * kLineBytes);
  }

  // A player may look where the walk does not, so the pools share out all the
  // near data that a screen and the shell can spare.
  FrameNeeds WithMargin(const World& world) const {
    constexpr int kSpareBytes = 44000;
    const auto spare = static_cast<size_t>(
        std::clamp(kSpareBytes + World::kUsualNearBytes - world.NearBytes(), 0,
                   kSpareBytes));
    const size_t bytes = 8 * edges + 8 * polygons +
                         sizeof(world::packed::MapPane) * panes + seen_bytes;
    const size_t percent = std::max<size_t>(100 * spare / bytes, 110);
    return {edges * percent / 100, polygons * percent / 100,
            panes * percent / 100, seen_bytes * percent / 100};
  }

  // They start at a modest view's, which sets the shares for a small map.
  size_t edges = 400;
  size_t polygons = 120;
  size_t panes = 350;
  size_t seen_bytes = 5000;
};

template <typename Container>
void PackFar(const char* name, const Container& records, AsmSource& source) {
  source.Line("far_data ", name, "_segment");
  source.Data(absl::StrCat("far_", name), records);
  source.Line("end_far_data");
}

class MapSource final : public Source {
 public:
  MapSource() { set_assembly_path("variants/pipeline/map/map_source.asm"); }

  absl::Status Prepare(const Scene& scene, const Choice& choice) override {
    scene_ = scene.map.get();
    rows_ = choice.rows();
    world::MapRenderer& renderer = renderer_.emplace(*scene_, choice);
    // A rehearsal of the walk sizes the buffers. Nothing else of it is kept.
    FrameNeeds needs;
    for (const map::Stance& stance : scene_->walk) {
      const RenderList& list = renderer.Draw(stance);
      needs.RaiseTo(list, renderer.canvas().usage());
    }
    pools_ = needs.WithMargin(renderer.world());
    // Where sectors overlap, it matters which one the camera was in before.
    renderer.camera() = world::Camera(scene_->level);
    renderer.camera().Place(scene_->StanceAt(0));
    return absl::OkStatus();
  }

  RenderLimits limits() const override {
    RenderLimits limits;
    limits.edges = pools_.edges;
    limits.polygons = pools_.polygons;
    limits.tiled = true;
    return limits;
  }

  void Advance() override {
    renderer_->camera().Place(scene_->StanceAt(++frame_));
  }
  void Steer(Keys keys, int sixtieths) override {
    renderer_->camera().Steer(keys, sixtieths);
  }
  const RenderList& Emit() override { return renderer_->Draw(); }

 private:
  absl::Status PackNeeds(AsmSource& source) const override {
    world::LevelImage image(*scene_);
    renderer_->world().AddRecords(image);
    RETURN_IF_ERROR(image.Pack(source));
    PackFar("walk", scene_->walk, source);
    PackFar("sines", kSineTable, source);
    PackTables(source);
    PackConstants(source);
    world::packed::PackFrameLayouts(source);
    world::Camera::PackConstants(source);
    for (const char* file :
         {"common/map/view/frame_constants.inc", "common/map/view/view.asm",
          "common/map/view/depth.asm", "common/map/view/line.asm",
          "common/map/view/borders.asm", "common/map/seams.asm",
          "common/map/windows.asm", "common/map/canvas.asm",
          "common/map/walls.asm", "common/map/sprite_shapes.asm",
          "common/map/sprites.asm", "common/map/polygons.asm",
          "common/map/outliner.asm", "pipeline/map/camera.asm"}) {
      source.Include(absl::StrCat("variants/", file));
    }
    return renderer_->world().Pack(source);
  }

  void PackTables(AsmSource& source) const {
    // The angle of each tangent up to 1, in the units of map_bearing_columns:
    // positive in `on`, and negative in `back`. `on` also has the view's width
    // taken off, so that the sign of a sum shows if it is out of view.
    std::vector<int16_t> on;
    std::vector<int16_t> back;
    const auto add_angle = [&](int angle) {
      on.push_back(static_cast<int16_t>((angle - world::kFieldOfView) >>
                                        world::kBearingShift));
      back.push_back(static_cast<int16_t>(-angle >> world::kBearingShift));
    };
    for (const int angle : world::Arctangents()) add_angle(angle);
    add_angle(world::kFieldOfView / 2);

    // Depth::scale for each whole depth, from the first that is always far.
    constexpr int kFirstDepth = (world::Depth::kFar >> 8) + 1;
    constexpr int kLastDepth = 2047;
    const map::Spot size = scene_->level.box.high - scene_->level.box.low;
    std::vector<uint16_t> scales;
    for (int depth = kFirstDepth;
         depth <= std::clamp(size.x + size.y, kFirstDepth, kLastDepth);
         ++depth) {
      scales.push_back(static_cast<uint16_t>(world::View::ScaleDividend(rows_) /
                                             static_cast<uint32_t>(depth)));
    }
    source.Define("MAP_FIRST_TABLED_DEPTH", kFirstDepth);
    source.Define("MAP_TABLED_DEPTHS", std::ssize(scales));

    source.Line("section .text");
    source.Data("angles_on", on);
    source.Data("angles_back", back);
    source.Data("map_bearing_columns", world::BearingColumns());
    source.Data("map_scales", scales);
  }

  void PackConstants(AsmSource& source) const {
    using map::Stance;
    SPANLAB_ASM_FIELD(source, Stance, x);
    SPANLAB_ASM_FIELD(source, Stance, y);
    SPANLAB_ASM_FIELD(source, Stance, heading);
    SPANLAB_ASM_FIELD(source, Stance, shear);
    SPANLAB_ASM_SIZE(source, Stance);
    const auto define = [&](const char* name, auto value) {
      source.Define(name, static_cast<int64_t>(value));
    };
    // Two things recurse: the search, and map_draw_crossed_window, which takes
    // two words each time that it makes a window narrower.
    constexpr int kCallsAndInterruptsBytes = 512;
    define("STACK_BYTES", kCallsAndInterruptsBytes + 4 * kDrawnColumns +
                              renderer_->world().StackBytes());
    define("WORLD_STANCES", scene_->walk.size());
    define("WORLD_EDGES", pools_.edges);
    define("WORLD_POLYGONS", pools_.polygons);
    define("WORLD_PANES", pools_.panes);
    define("WORLD_SEEN_BYTES", pools_.seen_bytes);
    define("MAP_TURN", kTurn);
    define("MAP_NEAREST_SPRITE", map::kNearestSprite);
    define("MAP_LEAST_SHAPED_HALF_WIDTH", world::kLeastShapedHalfWidth);
    define("MAP_MOST_EDGES_A_RIM", world::kMostEdgesARim);
    define("MAP_FIELD_OF_VIEW", world::kFieldOfView);
    define("MAP_TANGENTS", world::kTangents);
    define("MAP_BEARING_SHIFT", world::kBearingShift);
    define("MAP_DEPTH_FAR", world::Depth::kFar);
    define("MAP_DEPTH_LEAST", world::Depth::kLeast);
    define("MAP_FARTHEST_ROW", world::kFarthestRow);
    define("MAP_SCALE_DIVIDEND", world::View::ScaleDividend(rows_));
  }

  const MapScene* scene_ = nullptr;
  std::optional<world::MapRenderer> renderer_;
  FrameNeeds pools_;
  int rows_ = 0;
  int frame_ = 0;
};

}  // namespace

std::unique_ptr<Source> MakeMapSource() {
  return std::make_unique<MapSource>();
}

}  // namespace spanlab
