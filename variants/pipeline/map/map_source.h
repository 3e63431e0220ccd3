#ifndef SPANLAB_VARIANTS_PIPELINE_MAP_MAP_SOURCE_H_
#define SPANLAB_VARIANTS_PIPELINE_MAP_MAP_SOURCE_H_

#include <memory>

#include "variants/source.h"

namespace spanlab {

// The source for scenes of SceneKind::kMap.
std::unique_ptr<Source> MakeMapSource();

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_PIPELINE_MAP_MAP_SOURCE_H_
