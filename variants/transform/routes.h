// The code that transform:shared's twin has for each shape.
#ifndef SPANLAB_VARIANTS_TRANSFORM_ROUTES_H_
#define SPANLAB_VARIANTS_TRANSFORM_ROUTES_H_

#include <cstddef>

#include "kernels/asm_source.h"
#include "kernels/view_space.h"

namespace spanlab {

// Writes, in the macros of shared.asm, code that takes each row's sum from
// vertex to vertex. `first_vertex` is the shape's place among the scene's.
void WriteRoute(const ModelPoints& model, size_t first_vertex,
                AsmSource& source);

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_TRANSFORM_ROUTES_H_
