#ifndef SPANLAB_TESTS_VARIANTS_OBJECTS_IRREGULAR_SOLIDS_H_
#define SPANLAB_TESTS_VARIANTS_OBJECTS_IRREGULAR_SOLIDS_H_

#include <algorithm>
#include <cstdint>

#include "datasets/builtin/dice.h"
#include "datasets/model/model.h"
#include "datasets/turntable.h"

namespace spanlab {

// The hull of 12 random points of a sphere, on the turntable. It has no
// symmetry, and some of its triangles are slivers.
inline Scene IrregularSolid(uint32_t seed, double speed = 1) {
  constexpr uint32_t kPoints = 12;
  Dice dice(seed);
  Model model;
  std::vector<Vector3>& points = model.vertices;
  while (points.size() < kPoints) points.push_back(Unit(dice.InCube(1)));
  for (uint32_t a = 0; a < kPoints; ++a) {
    for (uint32_t b = a + 1; b < kPoints; ++b) {
      for (uint32_t c = a + 1; c < kPoints; ++c) {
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
  return TurntableScene(BuildMesh(FittedToTurntable(model)), speed);
}

}  // namespace spanlab

#endif  // SPANLAB_TESTS_VARIANTS_OBJECTS_IRREGULAR_SOLIDS_H_
