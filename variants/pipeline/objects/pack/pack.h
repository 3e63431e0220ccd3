#ifndef SPANLAB_VARIANTS_PIPELINE_OBJECTS_PACK_PACK_H_
#define SPANLAB_VARIANTS_PIPELINE_OBJECTS_PACK_PACK_H_

#include "absl/status/status.h"
#include "variants/choice.h"
#include "variants/pipeline/objects/instances/instances.h"

namespace spanlab {

// A pose as the operands of a `dw`.
std::string PoseWords(const Pose& pose);

// Adds to a DOS program all that renderer.asm needs before it: the scene's
// data, and the stages' twins. ResourceExhausted if the scene does not fit.
absl::Status PackObjects(const Scene& scene, const Instances& instances,
                         Choice choice, AsmSource& source);

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_PIPELINE_OBJECTS_PACK_PACK_H_
