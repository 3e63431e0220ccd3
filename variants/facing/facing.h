#ifndef SPANLAB_VARIANTS_FACING_FACING_H_
#define SPANLAB_VARIANTS_FACING_FACING_H_

#include "variants/common/mesh/view.h"
#include "variants/twin.h"

namespace spanlab {

// Picks out the faces for which ObjectView::WindsForwards holds.
//
// The twin defines macros:
//   facing_start      once for each object; clobbers all but es
//   facing_test BACK  in: es:si = a face; jumps to BACK if it is not drawn
//                     clobbers: ax, bx, cx, dx, di, bp
// It may also define facing_loop; see for_front_faces in objects/layout.asm.
class Facing : public Twin {
 public:
  static constexpr const char* kStage = "facing";

  // Appends them to `front` in their order, with their corners placed.
  virtual void KeepFront(ObjectView& view, FaceSpan faces,
                         FaceList& front) const = 0;

  // Whether the twin needs the faces' planes and objects/eye.asm.
  virtual bool TestsPlanes() const { return false; }
};

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_FACING_FACING_H_
