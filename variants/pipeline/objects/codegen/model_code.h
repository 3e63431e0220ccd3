// The code that the 8088 has for each shape, and what it may take for granted.
#ifndef SPANLAB_VARIANTS_PIPELINE_OBJECTS_CODEGEN_MODEL_CODE_H_
#define SPANLAB_VARIANTS_PIPELINE_OBJECTS_CODEGEN_MODEL_CODE_H_

#include <optional>

#include "datasets/scene.h"
#include "kernels/asm_source.h"
#include "variants/pipeline/objects/instances/instances.h"

namespace spanlab {

// The exponent of a turntable's object, if it stays straight ahead of the
// camera.
std::optional<int> AxisExponent(const Scene& scene, const Instances& instances);

// What a turntable never does, the twin need not provide for.
void DefineFreedoms(const Scene& scene, const Instances& instances,
                    AsmSource& source);

// Whether the code segment can hold the front lists beside the routes.
bool HasRoomForFrontLists(const Scene& scene, const Instances& instances);

// Each shape's routes and, with `fronts`, its plane tests.
void PackModelCode(const Scene& scene, const Instances& instances, bool fronts,
                   AsmSource& source);

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_PIPELINE_OBJECTS_CODEGEN_MODEL_CODE_H_
