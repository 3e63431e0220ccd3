#include <memory>

#include "kernels/quarter_squares.h"
#include "variants/multiply/multiply.h"

namespace spanlab {
namespace {

class SquaresMultiply final : public Multiply {
 public:
  int32_t Product(int16_t a, int16_t b) const override {
    return ProductBySquares(a, b);
  }

  void TransformPoints(const Transform& transform,
                       absl::Span<const uint32_t> which,
                       const ModelPoints& model, ViewPoint* view) override {
    TransformWith([](int a, int b) { return LookUpProduct(a, b); }, transform,
                  which, model, view);
  }

  void AddProducts(const Matrix& matrix, size_t axis, int16_t step,
                   std::array<int32_t, 3>& sums) const override {
    for (size_t row = 0; row < 3; ++row) {
      sums[row] += LookUpProduct(matrix[row][axis].raw, step);
    }
  }

 private:
  absl::Status PackNeeds(AsmSource& source) const override {
    PackQuarterSquares(source);
    return absl::OkStatus();
  }
};

}  // namespace

std::unique_ptr<Twin> MakeSquaresMultiply() {
  return std::make_unique<SquaresMultiply>();
}

}  // namespace spanlab
