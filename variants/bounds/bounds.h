#ifndef SPANLAB_VARIANTS_BOUNDS_BOUNDS_H_
#define SPANLAB_VARIANTS_BOUNDS_BOUNDS_H_

#include <optional>

#include "variants/common/mesh/outcodes.h"
#include "variants/common/mesh/shape.h"
#include "variants/twin.h"

namespace spanlab {

// Judges a whole object against the frustum.
//
// The twin defines macros:
//   bounds_behind OUTSIDE  may jump to OUTSIDE, to save the other two sums
//                        in:  dx = the high word of the centre's z, before
//                             it is scaled, with its sign flag; [member]
//                        clobbers: cx, si
//   bounds_test OUTSIDE  in:  ax, bx, di = the centre's x, y and z,
//                             si = its Scale
//                        out: dl = the planes, or it jumps to OUTSIDE
//                        clobbers: ax, bx, cx, dh, di, bp
class Bounds : public Twin {
 public:
  static constexpr const char* kStage = "bounds";

  // Those of `planes` that a vertex might be outside; nothing if every vertex
  // is outside one of them.
  virtual std::optional<Outcode> Test(ViewPoint centre, const SphereSize& size,
                                      const Depths& depths,
                                      Outcode planes) const = 0;
};

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_BOUNDS_BOUNDS_H_
