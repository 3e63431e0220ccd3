#include <memory>

#include "variants/transform/transform.h"

namespace spanlab {
namespace {

class PlainTransform final : public Transformer {
 public:
  void TransformPoints(Multiply& multiply, const Transform& transform,
                       absl::Span<const uint32_t> which,
                       const ModelPoints& model, ViewPoint* view) override {
    multiply.TransformPoints(transform, which, model, view);
  }
};

}  // namespace

std::unique_ptr<Twin> MakePlainTransform() {
  return std::make_unique<PlainTransform>();
}

}  // namespace spanlab
