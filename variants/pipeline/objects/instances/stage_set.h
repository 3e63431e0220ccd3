#ifndef SPANLAB_VARIANTS_PIPELINE_OBJECTS_INSTANCES_STAGE_SET_H_
#define SPANLAB_VARIANTS_PIPELINE_OBJECTS_INSTANCES_STAGE_SET_H_

#include <memory>

#include "variants/bounds/bounds.h"
#include "variants/divide/divide.h"
#include "variants/facing/facing.h"
#include "variants/multiply/multiply.h"
#include "variants/pipeline/objects/instances/instances.h"
#include "variants/sort/sort.h"
#include "variants/transform/transform.h"
#include "variants/visibility/visibility.h"

namespace spanlab {

// The chosen variant of each stage that meshes pass through.
struct StageSet {
  StageSet() = default;
  // Prepares them for `instances`, which outlives them.
  StageSet(const Choice& choice, const Instances& instances);

  std::unique_ptr<Multiply> multiply;
  std::unique_ptr<Transformer> transform;
  std::unique_ptr<Divide> divide;
  std::unique_ptr<Bounds> bounds;
  std::unique_ptr<Facing> facing;
  std::unique_ptr<Visibility> visibility;
  std::unique_ptr<Sort> sort;
};

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_PIPELINE_OBJECTS_INSTANCES_STAGE_SET_H_
