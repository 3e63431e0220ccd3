#ifndef SPANLAB_TESTS_VARIANTS_OBJECTS_IRREGULAR_SOLIDS_H_
#define SPANLAB_TESTS_VARIANTS_OBJECTS_IRREGULAR_SOLIDS_H_

#include <algorithm>
#include <cstdint>
#include <vector>

#include "datasets/builtin/dice.h"
#include "datasets/model/model.h"
#include "datasets/turntable.h"

namespace spanlab {

// No four of the points may lie in one plane.
inline Model HullOf(const std::vector<Vector3>& points) {
  Model model = {points, {}};
  for (uint32_t a = 0; a < points.size(); ++a) {
    for (uint32_t b = a + 1; b < points.size(); ++b) {
      for (uint32_t c = a + 1; c < points.size(); ++c) {
        const Vector3 normal =
            Cross(points[b] - points[a], points[c] - points[a]);
        const auto behind = [&](const Vector3& point) {
          return Dot(normal, point - points[a]) < 1e-12;
        };
        if (b != c && std::ranges::all_of(points, behind)) {
          model.faces.push_back({{a, b, c}, kBackground});
        }
      }
    }
  }
  return model;
}

// The hull of 12 random points of a sphere, on the turntable. It has no
// symmetry, and some of its triangles are slivers.
inline Scene IrregularSolid(uint32_t seed, double speed = 1) {
  Dice dice(seed);
  std::vector<Vector3> points(12);
  for (Vector3& point : points) point = Unit(dice.InCube(1));
  return TurntableScene(BuildMesh(FittedToTurntable(HullOf(points))), speed);
}

}  // namespace spanlab

#endif  // SPANLAB_TESTS_VARIANTS_OBJECTS_IRREGULAR_SOLIDS_H_
