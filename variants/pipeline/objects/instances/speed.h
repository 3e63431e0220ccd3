// What precision:adaptive goes by. speed.asm is the twin.
#ifndef SPANLAB_VARIANTS_PIPELINE_OBJECTS_INSTANCES_SPEED_H_
#define SPANLAB_VARIANTS_PIPELINE_OBJECTS_INSTANCES_SPEED_H_

#include <cstdint>

#include "variants/common/mesh/shape.h"

namespace spanlab {

struct PoseChange {
  Pose from, to;
};

// A turn of the camera that moves the picture by about a pixel.
inline constexpr int kFastTurn = 80;

// How far a shape's outermost vertex moves in a whole turn, in 256ths.
uint16_t Circumference(const Shape& shape);

// Whether the object has moved about a pixel or more on the screen.
bool MovesFast(const PoseChange& camera, const PoseChange& object,
               const Shape& shape, const Optics& optics);

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_PIPELINE_OBJECTS_INSTANCES_SPEED_H_
