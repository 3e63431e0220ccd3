// facing:normal as code for each shape, over multiply:shared's table. It finds
// the same faces as normal.cc, with finer planes.
#ifndef SPANLAB_VARIANTS_FACING_FRONT_LISTS_H_
#define SPANLAB_VARIANTS_FACING_FRONT_LISTS_H_

#include <cstddef>
#include <optional>

#include "kernels/asm_source.h"
#include "variants/common/mesh/shape.h"

namespace spanlab {

// Defines what front_lists.inc needs, and includes it.
void PackFrontLists(size_t most_faces, size_t most_vertices, AsmSource& source);

// Whether a shape that stands still can keep its list for some frames: its
// vertices' marks must fit a word.
inline bool CanCache(const Shape& shape) {
  return shape.vertex_count() <= 16 && !shape.faces.empty();
}

// Writes a shape's code in the macros of front_lists.inc. The two numbers are
// the shape's place among the scene's vertices and faces. `offset_shift` is its
// FineMargins', if that can never change; the table of squares must then reach
// kFineEyeLimit + 2 * kFineNormalLength.
void WriteFrontList(const Shape& shape, size_t first_vertex, size_t first_face,
                    bool cache, AsmSource& source,
                    std::optional<int> offset_shift);

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_FACING_FRONT_LISTS_H_
