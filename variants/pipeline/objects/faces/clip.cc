#include <algorithm>
#include <utility>

#include "variants/pipeline/objects/faces/outline.h"

namespace spanlab {
namespace {

constexpr uint32_t kNewVertex = UINT32_MAX;

struct ClipCorner {
  ViewPoint point;
  Outcode outcode;
  uint32_t vertex;
  uint32_t edge;
};

// A plane adds at most half as many corners again.
struct ClipRing {
  std::array<ClipCorner, kMaxOutline * 3 / 2> corners;
  size_t count = 0;
};

// Above 0 inside the plane.
int DistanceInside(Outcode plane, ViewPoint p, const Depths& depths) {
  switch (plane) {
    case kNearPlane:
      return p.z - depths.near;
    case kFarPlane:
      return depths.far - p.z;
    case kLeftPlane:
      return p.z + p.x;
    case kRightPlane:
      return p.z - p.x;
    case kTopPlane:
      return p.z + p.y;
    default:
      return p.z - p.y;
  }
}

ViewPoint Crossing(Outcode plane, ViewPoint in, ViewPoint out,
                   const Depths& depths) {
  const int beyond = -DistanceInside(plane, out, depths);
  // A corner that counts as inside may have been rounded just beyond.
  const int within = std::max(DistanceInside(plane, in, depths), 1);
  const int part = (beyond << 15) / (beyond + within);
  const auto between = [part](int from, int to) {
    return static_cast<int16_t>(from + (((to - from) * part + 0x4000) >> 15));
  };
  ViewPoint p{between(out.x, in.x), between(out.y, in.y), between(out.z, in.z)};
  if (plane == kNearPlane) p.z = depths.near;
  if (plane == kFarPlane) p.z = depths.far;
  if (plane == kLeftPlane) p.x = static_cast<int16_t>(-p.z);
  if (plane == kRightPlane) p.x = p.z;
  if (plane == kTopPlane) p.y = static_cast<int16_t>(-p.z);
  if (plane == kBottomPlane) p.y = p.z;
  return p;
}

// Gives the planes that the corners that are left are outside.
Outcode ClipToPlane(Outcode plane, const Depths& depths, const ClipRing& from,
                    ClipRing& to) {
  const auto later_planes = static_cast<Outcode>(-2 * plane);
  Outcode outside = 0;
  to.count = 0;
  const auto add = [&](const ClipCorner& corner) {
    to.corners[to.count++] = corner;
    outside |= corner.outcode;
  };
  for (size_t i = 0; i < from.count; ++i) {
    const ClipCorner& a = from.corners[i];
    const ClipCorner& b = from.corners[i + 1 == from.count ? 0 : i + 1];
    const bool a_inside = (a.outcode & plane) == 0;
    if (a_inside) add(a);
    if (((a.outcode ^ b.outcode) & plane) == 0) continue;
    const ViewPoint point = a_inside
                                ? Crossing(plane, a.point, b.point, depths)
                                : Crossing(plane, b.point, a.point, depths);
    // A plane that both ends are inside is not tried, whatever the rounding.
    const Outcode possible = (a.outcode | b.outcode) & later_planes;
    add({point, static_cast<Outcode>(OutcodeOf(point, depths) & possible),
         kNewVertex, a_inside ? kNewEdge : a.edge});
  }
  return outside;
}

void ClipFace(const ObjectView& view, uint32_t face, Outcode outside,
              Outline& outline) {
  std::array<ClipRing, 2> rings;
  ClipRing* ring = rings.data();
  ClipRing* spare = ring + 1;
  for (const auto& [vertex, edge] : view.shape().Corners(face)) {
    ring->corners[ring->count++] = {view.point(vertex), view.outcode(vertex),
                                    vertex, edge};
  }
  outline.count = 0;
  while (outside != 0) {
    const auto plane = static_cast<Outcode>(outside & -outside);
    outside = ClipToPlane(plane, view.depths(), *ring, *spare);
    std::swap(ring, spare);
    if (ring->count == 0 || ring->count > kMaxOutline) return;
  }
  for (; outline.count < ring->count; ++outline.count) {
    const ClipCorner& corner = ring->corners[outline.count];
    outline.points[outline.count] = {corner.vertex == kNewVertex
                                         ? view.ProjectClipped(corner.point)
                                         : view.screen(corner.vertex),
                                     corner.edge};
    if (corner.edge == kNewEdge) ++outline.new_edges;
  }
}

}  // namespace

void FindOutline(const ObjectView& view, uint32_t face, Outline& outline) {
  Outcode outside = 0;
  size_t count = 0;
  for (const auto& [vertex, edge] : view.shape().Corners(face)) {
    outside |= view.outcode(vertex);
    outline.points[count++] = {view.screen(vertex), edge};
  }
  outline.count = count;
  outline.new_edges = 0;
  if (outside != 0) ClipFace(view, face, outside, outline);
}

}  // namespace spanlab
