#include "variants/common/walls/region.h"

#include <algorithm>
#include <limits>

#include "datasets/scene.h"

namespace spanlab::collide {
namespace {

// Far above the error of doubles, and far below the 1 / kUnit that lies between
// a plane and its opposite.
constexpr double kClipMargin = 1e-7;
constexpr double kBeyondTheWorld = 1 << 17;

Vector3 NormalOf(const Plane& plane) {
  constexpr double kScale = 1.0 / kUnit;
  return {plane.normal[0] * kScale, plane.normal[1] * kScale,
          plane.normal[2] * kScale};
}

double Above(const Plane& plane, const Vector3& point) {
  return Dot(NormalOf(plane), point) + plane.constant * (1.0 / kUnit);
}

// A square on the plane that reaches past the world.
std::array<Vector3, 4> SquareOn(const Plane& plane) {
  const Vector3 normal = NormalOf(plane);
  const Vector3 middle = normal * (-Above(plane, {}) / Dot(normal, normal));
  const Vector3 aside =
      std::abs(normal.x) < 0.5 ? Vector3{1, 0, 0} : Vector3{0, 1, 0};
  const Vector3 u = Unit(Cross(normal, aside)) * kBeyondTheWorld;
  const Vector3 v = Cross(normal, u);
  return {middle + u, middle + v, middle - u, middle - v};
}

Plane Lowered(Plane plane, int by) {
  plane.constant += by * kUnit;
  return plane;
}

}  // namespace

Plane AxialPlane(size_t axis, int at) {
  Plane plane{-at * kUnit, {}};
  plane.normal[axis] = kUnit;
  return plane;
}

Region::Region(const Box& box) {
  for (size_t axis = 0; axis < 3; ++axis) {
    for (const Plane& plane :
         {AxialPlane(axis, box.low[axis]),
          AxialPlane(axis, box.high[axis] + 1).Opposite()}) {
      const auto square = SquareOn(plane);
      facets_.push_back({plane, {square.begin(), square.end()}});
    }
  }
  for (Facet& facet : facets_) {
    for (const Facet& other : facets_) ClipOutline(other.plane, facet.outline);
  }
}

Region Region::Around(const Feature& feature, int reach) {
  constexpr int16_t kHigh = kWorldLimit.raw;
  constexpr int16_t kLow = -kHigh;
  Region region(Box{{kLow, kLow, kLow}, {kHigh, kHigh, kHigh}});
  const auto keep_near = [&](const Plane& plane, int behind) {
    region.Clip(Lowered(plane, behind));
    region.Clip(Lowered(plane.Opposite(), reach));
  };
  switch (feature.kind) {
    case Feature::kFace:
      keep_near(feature.plane, 0);
      break;
    case Feature::kConvexEdge:
      keep_near(feature.plane, reach);
      keep_near(feature.across, reach);
      break;
    case Feature::kConvexCorner:
      for (size_t axis = 0; axis < 3; ++axis) {
        keep_near(AxialPlane(axis, feature.vertex[axis]), reach);
      }
      break;
  }
  for (const Plane& bound : feature.bounds) region.Clip(bound);
  return region;
}

void Region::ClipOutline(const Plane& plane, Outline& outline) {
  const auto held = [&](const Vector3& point) {
    return Above(plane, point) + kClipMargin >= 0;
  };
  if (std::all_of(outline.begin(), outline.end(), held)) return;
  Outline kept;
  Vector3 from = outline.back();
  double from_height = Above(plane, from) + kClipMargin;
  for (const Vector3& to : outline) {
    const double to_height = Above(plane, to) + kClipMargin;
    if ((from_height >= 0) != (to_height >= 0)) {
      kept.push_back(from +
                     (to - from) * (from_height / (from_height - to_height)));
    }
    if (to_height >= 0) kept.push_back(to);
    from = to;
    from_height = to_height;
  }
  outline = std::move(kept);
}

void Region::Clip(const Plane& plane) {
  if (Span(plane).first + 2 * kClipMargin >= 0) return;
  for (Facet& facet : facets_) ClipOutline(plane, facet.outline);
  std::erase_if(facets_, [](const Facet& f) { return f.outline.empty(); });
  if (empty()) return;
  const auto square = SquareOn(plane);
  Outline cap(square.begin(), square.end());
  for (const Facet& facet : facets_) ClipOutline(facet.plane, cap);
  facets_.push_back({plane, std::move(cap)});
}

std::pair<double, double> Region::Span(const Plane& plane) const {
  double least = std::numeric_limits<double>::infinity();
  double most = -least;
  for (const Facet& facet : facets_) {
    for (const Vector3& point : facet.outline) {
      const double height = Above(plane, point);
      least = std::min(least, height);
      most = std::max(most, height);
    }
  }
  return {least, most};
}

Box Region::Bounds() const {
  Box box = Box::Empty();
  for (size_t axis = 0; axis < 3 && !empty(); ++axis) {
    const auto [least, most] = Span(AxialPlane(axis, 0));
    box.low[axis] = static_cast<int16_t>(std::ceil(least - 10 * kClipMargin));
    box.high[axis] = static_cast<int16_t>(std::floor(most + 10 * kClipMargin));
  }
  return box;
}

}  // namespace spanlab::collide
