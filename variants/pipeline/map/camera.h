#ifndef SPANLAB_VARIANTS_PIPELINE_MAP_CAMERA_H_
#define SPANLAB_VARIANTS_PIPELINE_MAP_CAMERA_H_

#include <cstdint>

#include "datasets/map/level.h"
#include "datasets/map/walk.h"
#include "kernels/asm_source.h"
#include "variants/moves.h"

namespace spanlab::world {

// Keeps the camera in a level, and walks it from the keyboard.
class Camera {
 public:
  // `level` outlives this object.
  explicit Camera(const map::Level& level) : level_(&level) {}

  const map::Stance& stance() const { return stance_; }
  uint32_t sector() const { return sector_; }

  void Place(const map::Stance& stance);
  // As Source::Steer.
  void Steer(Keys keys, int sixtieths);

  // Those that camera.asm shares.
  static void PackConstants(AsmSource& source);

 private:
  void Walk(int units);
  bool TryStep(map::Spot step);
  bool Stops(const map::Wall& wall, map::Spot step) const;
  bool FindSector(map::Spot spot);

  const map::Level* level_;
  map::Stance stance_;
  uint32_t sector_ = 0;
  map::Spot rests_;  // 256ths of a unit that are still to walk
};

}  // namespace spanlab::world

#endif  // SPANLAB_VARIANTS_PIPELINE_MAP_CAMERA_H_
