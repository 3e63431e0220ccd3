#ifndef SPANLAB_VARIANTS_COMMON_MESH_OUTCODES_H_
#define SPANLAB_VARIANTS_COMMON_MESH_OUTCODES_H_

#include <cstdint>

#include "kernels/view_space.h"
#include "variants/common/mesh/optics.h"

namespace spanlab {

// The frustum's planes, in the order in which clip:view takes them: the sides
// seldom leave anything for the near plane. Top and bottom are 128 rows from
// the centre; edge set-up leaves out the rows beyond the viewport.
using Outcode = uint8_t;
inline constexpr Outcode kLeftPlane = 1;
inline constexpr Outcode kRightPlane = 2;
inline constexpr Outcode kTopPlane = 4;
inline constexpr Outcode kBottomPlane = 8;
inline constexpr Outcode kNearPlane = 16;
inline constexpr Outcode kFarPlane = 32;
inline constexpr Outcode kSidePlanes = 15;
inline constexpr Outcode kDepthPlanes = kNearPlane | kFarPlane;
inline constexpr Outcode kAllPlanes = 63;

// The planes that a point is on or outside.
inline Outcode OutcodeOf(ViewPoint p, const Depths& depths) {
  return static_cast<Outcode>(
      (p.z <= depths.near ? kNearPlane : 0) |
      (p.z >= depths.far ? kFarPlane : 0) | (p.z <= -p.x ? kLeftPlane : 0) |
      (p.z <= p.x ? kRightPlane : 0) | (p.z <= -p.y ? kTopPlane : 0) |
      (p.z <= p.y ? kBottomPlane : 0));
}

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_COMMON_MESH_OUTCODES_H_
