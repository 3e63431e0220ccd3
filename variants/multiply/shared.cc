#include <memory>
#include <vector>

#include "absl/strings/str_cat.h"
#include "kernels/quarter_squares.h"
#include "variants/multiply/multiply.h"
#include "variants/scene_shapes.h"

namespace spanlab {
namespace {

// A vertex takes up to 37 bytes of code, and the rest of a program may leave
// only 19 KB of its segment.
constexpr size_t kMostWalkedVertices = 512;

// A vertex takes its products from the one before where their coordinates are
// the same, and all of them from its opposite.
class SharedMultiply final : public Multiply {
 public:
  int32_t Product(int16_t a, int16_t b) const override {
    return ProductBySquares(a, b);
  }

  void Prepare(size_t most_points) override { known_.resize(most_points); }

  void TransformPoints(const Transform& transform,
                       absl::Span<const uint32_t> which,
                       const ModelPoints& model, ViewPoint* view) override {
    const auto [matrix, origin] = transform;
    ++batch_;
    ModelPoint at{};
    Sums walked{};
    for (const uint32_t i : which) {
      const uint32_t opposite = model.opposites[i];
      Sums sums;
      if (opposite != kNoOpposite && known_[opposite].batch == batch_) {
        const auto [x, y, z] = known_[opposite].sums;
        sums = {-x, -y, -z};
      } else {
        RouteTo(matrix, model.points[i], at, walked);
        sums = walked;
        known_[i] = {batch_, sums};
      }
      view[i] = {static_cast<int16_t>((sums[0] >> 8) + origin.x),
                 static_cast<int16_t>((sums[1] >> 8) + origin.y),
                 static_cast<int16_t>((sums[2] >> 8) + origin.z)};
    }
  }

  bool WalksModels(size_t vertices) const override {
    return vertices <= kMostWalkedVertices;
  }

  std::optional<Objection> ObjectionTo(const Scene& scene,
                                       bool on_8088) const override {
    const size_t vertices = ShapeVertices(scene);
    if (!on_8088 || WalksModels(vertices)) return std::nullopt;
    return Objection{
        absl::StrCat("the 8088 has room for the code of ", kMostWalkedVertices,
                     " vertices, and the meshes have ", vertices),
        "squares"};
  }

 private:
  using Sums = std::array<int32_t, 3>;
  struct Known {
    uint64_t batch = 0;
    Sums sums{};
  };

  static void RouteTo(const Matrix& matrix, const ModelPoint& to,
                      ModelPoint& at, Sums& sums) {
    for (size_t axis = 0; axis < 3; ++axis) {
      const int step = to[axis] - at[axis];
      if (step == 0) continue;
      for (size_t row = 0; row < 3; ++row) {
        sums[row] += LookUpProduct(matrix[row][axis].raw, step);
      }
    }
    at = to;
  }

  absl::Status PackNeeds(AsmSource& source) const override {
    PackQuarterSquares(source);
    return absl::OkStatus();
  }

  std::vector<Known> known_;
  uint64_t batch_ = 0;
};

}  // namespace

std::unique_ptr<Twin> MakeSharedMultiply() {
  return std::make_unique<SharedMultiply>();
}

}  // namespace spanlab
