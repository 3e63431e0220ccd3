#ifndef SPANLAB_VARIANTS_WORLD_WORLD_H_
#define SPANLAB_VARIANTS_WORLD_WORLD_H_

#include <cstdint>

#include "datasets/map/map_scene.h"
#include "variants/common/map/canvas.h"
#include "variants/common/map/level/level_image.h"
#include "variants/twin.h"

namespace spanlab {

// Finds the walls that show in a map.
//
// The twin is assembled after the canvas and the packed level, and has:
//   world_draw   calls walls' routines (walls.asm) as Draw calls DrawWall
//                in: ds = es = ss, [camera_area] = the camera's sector
//                clobbers: every register but ss
class World : public Twin {
 public:
  static constexpr const char* kStage = "world";
  static constexpr int kUsualNearBytes = 5000;

  // `scene` outlives this object.
  virtual void Prepare(const MapScene& scene) = 0;

  // Gives the canvas each column's walls, nearest first, as far as that column
  // is open, but no invisible ones. The camera is in `sector`.
  virtual void Draw(uint32_t sector, world::Canvas& canvas) = 0;

  // Adds what the twin searches to the packed level.
  virtual void AddRecords(world::LevelImage& image) const = 0;

  // The most that the twin's search keeps on the stack while a wall is drawn.
  virtual int StackBytes() const { return 0; }
  // All the near data that it takes, with that. The canvas's pools give up
  // whatever is beyond kUsualNearBytes.
  virtual int NearBytes() const { return StackBytes(); }
};

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_WORLD_WORLD_H_
