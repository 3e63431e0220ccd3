#include <memory>

#include "variants/multiply/multiply.h"

namespace spanlab {
namespace {

class ImulMultiply final : public Multiply {
 public:
  int32_t Product(int16_t a, int16_t b) const override { return a * b; }

  void TransformPoints(const Transform& transform,
                       absl::Span<const uint32_t> which,
                       const ModelPoints& model, ViewPoint* view) override {
    TransformWith([](int a, int b) { return a * b; }, transform, which, model,
                  view);
  }

  void AddProducts(const Matrix& matrix, size_t axis, int16_t step,
                   std::array<int32_t, 3>& sums) const override {
    for (size_t row = 0; row < 3; ++row) {
      sums[row] += matrix[row][axis].raw * step;
    }
  }
};

}  // namespace

std::unique_ptr<Twin> MakeImulMultiply() {
  return std::make_unique<ImulMultiply>();
}

}  // namespace spanlab
