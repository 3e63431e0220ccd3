#ifndef SPANLAB_BENCH_CHECK_EXACT_EXACT_SHADING_H_
#define SPANLAB_BENCH_CHECK_EXACT_EXACT_SHADING_H_

#include <vector>

#include "datasets/scene.h"
#include "datasets/vector3.h"
#include "variants/choice.h"

namespace spanlab {

// The colours of an object's faces under the settings `light` and `fog`.
// Brightness is found in floating point; only the ramp is the variants' own.
// `world` and `depths` give each vertex's place and its depth in the view.
std::vector<Colour> ExactFaceColours(const Scene& scene, const Mesh& mesh,
                                     const std::vector<Vector3>& world,
                                     const std::vector<double>& depths,
                                     const Choice& choice);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_CHECK_EXACT_EXACT_SHADING_H_
