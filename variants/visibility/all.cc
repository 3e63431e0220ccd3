#include <memory>

#include "variants/visibility/visibility.h"

namespace spanlab {
namespace {

class AllVisibility final : public Visibility {
 public:
  void Find(ObjectView& view, const Facing& facing,
            FaceList& visible) override {
    view.PlaceAll();
    TryEveryFace(view, facing, visible);
  }
};

}  // namespace

std::unique_ptr<Twin> MakeAllVisibility() {
  return std::make_unique<AllVisibility>();
}

}  // namespace spanlab
