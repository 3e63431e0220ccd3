// What a shape's geometry says about the order of its faces, from any view.
#ifndef SPANLAB_VARIANTS_COMMON_MESH_ORDER_H_
#define SPANLAB_VARIANTS_COMMON_MESH_ORDER_H_

#include <cstdint>
#include <vector>

#include "datasets/scene.h"
#include "variants/common/mesh/shape.h"

namespace spanlab {

// A shape floods only if no vertex rises above a face at a steeper slope.
inline constexpr double kFloodFlatness = 0.012;

// Sets `convexity`, `encloses`, `round` and `floods`. For a round shape, gives
// the ratio of its farthest vertex to its nearest plane, from its middle.
double ClassifyShape(Shape& shape);

// Polygons are painted by rising key. Most keys come from a depth, and lie
// between the fixed keys of the first and of the last layers.
inline constexpr uint16_t kKeyByFace = 0;
inline constexpr uint16_t kKeyByCentre = 1;
inline constexpr uint16_t kFirstLayer = 2;
inline constexpr uint16_t kZeroDepthKey = 0xc000;
inline constexpr uint16_t kLastLayer = 0xffff;

// For each face of a shape, a fixed key, or else how to find one.
std::vector<uint16_t> FaceKeys(const Scene& scene, size_t mesh,
                               const Shape& shape);

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_COMMON_MESH_ORDER_H_
