// Draws the walls that a variant finds, and the sprites between them.
#ifndef SPANLAB_VARIANTS_COMMON_MAP_CANVAS_H_
#define SPANLAB_VARIANTS_COMMON_MAP_CANVAS_H_

#include <array>
#include <vector>

#include "datasets/map/map_scene.h"
#include "variants/common/map/outliner.h"
#include "variants/common/map/view/view.h"
#include "variants/common/map/windows.h"
#include "variants/render_list.h"

namespace spanlab::world {

// The picture depends only on the order in which each column meets its walls.
class Canvas {
 public:
  Canvas(const MapScene& scene, int rows);

  void Begin(const map::Stance& stance, int eye);
  // `columns` are within the wall's own, and have met every nearer wall.
  void DrawWall(uint32_t wall, Columns columns);
  void Finish(RenderList& list);

  View& view() { return view_; }
  const Windows& windows() const { return windows_; }

  // How many of each record the last frame made, to size the 8088's pools.
  struct Usage {
    size_t panes = 0;
    size_t walls = 0;
    size_t lines = 0;
    size_t sprites = 0;
  };
  Usage usage() const {
    return {panes_.used(), walls_seen_, lines_.used(), sprites_seen_.used()};
  }

 private:
  // A wall as projected in one frame.
  struct SeenWall {
    uint32_t frame = 0;
    Columns columns;
    uint16_t nearest = 0;  // as Depth::code
    uint16_t farthest = 0;
    std::array<const Line*, map::kBands> lines{};
  };
  struct SeenSprite {
    uint32_t index = 0;
    uint16_t depth = 0;
    Columns pending;  // in its other columns, it is drawn already
    // A shape is one part, or two halves.
    struct Part {
      Columns columns;
      std::array<const Line*, 2> rims{};
    };
    std::array<Part, 2> parts;
    Pane* patches = nullptr;
  };
  struct SpriteState {
    uint32_t frame = 0;
    SeenSprite* seen = nullptr;  // null if it is out of view
  };

  const SeenWall& See(uint32_t wall);
  void DrawBars(const map::Wall& wall, Columns columns);

  // In sprites.cc.
  SeenSprite* SeeSprite(uint32_t index);
  void DrawSprites(const map::Wall& wall, const SeenWall& seen, Columns columns,
                   Windows::Run run);
  void OutlineSprites(RenderList& list);

  const map::Level& level_;
  View view_;
  const Line screen_top_;
  const Line screen_bottom_;
  Pool<Pane> panes_;
  Pool<Line> lines_;
  Windows windows_{panes_};
  Pane* patches_ = nullptr;
  Outliner outliner_;
  std::vector<SeenWall> walls_;
  size_t walls_seen_ = 0;
  std::vector<SpriteState> sprites_;
  Pool<SeenSprite> sprites_seen_;
  std::vector<SeenSprite*> sprites_drawn_;
};

// A sprite narrower than this is drawn as a box, whatever its shape.
inline constexpr int kLeastShapedHalfWidth = 3;

}  // namespace spanlab::world

#endif  // SPANLAB_VARIANTS_COMMON_MAP_CANVAS_H_
