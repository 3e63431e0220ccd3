#ifndef SPANLAB_VARIANTS_PIPELINE_OBJECTS_SOURCE_H_
#define SPANLAB_VARIANTS_PIPELINE_OBJECTS_SOURCE_H_

#include <memory>

#include "variants/source.h"

namespace spanlab {

// Draws meshes that follow their scene's motions.
std::unique_ptr<Source> MakeObjectSource();

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_PIPELINE_OBJECTS_SOURCE_H_
