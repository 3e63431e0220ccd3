#include <memory>

#include "variants/facing/facing.h"

namespace spanlab {
namespace {

class NormalFacing final : public Facing {
 public:
  void KeepFront(ObjectView& view, FaceSpan faces,
                 FaceList& front) const override {
    const Shape& shape = view.shape();
    const Eye eye = view.eye();
    const int margin = shape.margins[static_cast<size_t>(eye.step)].sure;
    const auto height = [&](uint32_t face) {
      return EyeHeight(eye, shape.faces[face].plane);
    };
    KeepByHeight(view, faces, height, margin, front);
  }
};

}  // namespace

std::unique_ptr<Twin> MakeNormalFacing() {
  return std::make_unique<NormalFacing>();
}

}  // namespace spanlab
