// Convex parts of space, for working out ahead what cannot be touched where.
#ifndef SPANLAB_VARIANTS_COMMON_WALLS_REGION_H_
#define SPANLAB_VARIANTS_COMMON_WALLS_REGION_H_

#include <utility>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "datasets/vector3.h"
#include "variants/common/walls/walls.h"

namespace spanlab::collide {

// Holds the points whose coordinate on `axis` is `at` or more.
Plane AxialPlane(size_t axis, int at);

// Rounding only ever makes it larger.
class Region {
 public:
  explicit Region(const Box& box);

  // Every point of the world from which a feature is nearer than `reach`.
  static Region Around(const Feature& feature, int reach);

  // Keeps what the plane holds.
  void Clip(const Plane& plane);

  bool empty() const { return facets_.empty(); }
  // The least and the greatest distance above a plane.
  std::pair<double, double> Span(const Plane& plane) const;
  Box Bounds() const;

 private:
  using Outline = absl::InlinedVector<Vector3, 6>;
  struct Facet {
    Plane plane;
    Outline outline;
  };

  static void ClipOutline(const Plane& plane, Outline& outline);

  std::vector<Facet> facets_;
};

}  // namespace spanlab::collide

#endif  // SPANLAB_VARIANTS_COMMON_WALLS_REGION_H_
