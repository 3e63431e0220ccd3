// A shape's plane tests, as both twins of facing:compiled run them.
#ifndef SPANLAB_VARIANTS_FACING_FRONT_LISTS_H_
#define SPANLAB_VARIANTS_FACING_FRONT_LISTS_H_

#include <array>
#include <cstddef>
#include <vector>

#include "kernels/asm_source.h"
#include "variants/common/mesh/shape.h"

namespace spanlab {

// A face's height is `sign * normal . eye / 256 - (offset >> offset_shift)`.
// Parallel faces share a normal, and so its product with the eye.
struct PlaneTests {
  using Normal = std::array<int, 3>;
  struct Test {
    size_t normal = 0;
    int sign = 1;
    int offset = 0;
  };

  explicit PlaneTests(const Shape& shape);

  std::vector<Normal> normals;
  std::vector<Test> by_face;
};

// Writes the tests in the macros of front_lists.inc. The two numbers are the
// shape's place among the scene's vertices and faces.
void WriteFrontList(const Shape& shape, const PlaneTests& tests,
                    size_t first_vertex, size_t first_face, AsmSource& source);

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_FACING_FRONT_LISTS_H_
