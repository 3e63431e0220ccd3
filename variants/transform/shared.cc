#include <memory>
#include <vector>

#include "absl/strings/str_cat.h"
#include "variants/scene_shapes.h"
#include "variants/transform/routes.h"
#include "variants/transform/transform.h"

namespace spanlab {
namespace {

// A vertex takes up to 37 bytes of code, and the rest of a program may leave
// only 19 KB of its segment.
constexpr size_t kMostRoutedVertices = 512;

// A vertex takes its products from the one before where their coordinates are
// the same, and all of them from its opposite.
class SharedTransform final : public Transformer {
 public:
  void Prepare(size_t most_points) override { known_.resize(most_points); }

  void TransformPoints(Multiply& multiply, const Transform& transform,
                       absl::Span<const uint32_t> which,
                       const ModelPoints& model, ViewPoint* view) override {
    const auto [matrix, origin] = transform;
    ++batch_;
    ModelPoint at{};
    Sums running{};
    for (const uint32_t i : which) {
      const uint32_t opposite = model.opposites[i];
      Sums sums;
      if (opposite != kNoOpposite && known_[opposite].batch == batch_) {
        const auto [x, y, z] = known_[opposite].sums;
        sums = {-x, -y, -z};
      } else {
        for (size_t axis = 0; axis < 3; ++axis) {
          const auto step =
              static_cast<int16_t>(model.points[i][axis] - at[axis]);
          if (step != 0) multiply.AddProducts(matrix, axis, step, running);
        }
        at = model.points[i];
        sums = running;
        known_[i] = {batch_, sums};
      }
      view[i] = {static_cast<int16_t>((sums[0] >> 8) + origin.x),
                 static_cast<int16_t>((sums[1] >> 8) + origin.y),
                 static_cast<int16_t>((sums[2] >> 8) + origin.z)};
    }
  }

  void PackShapes(absl::Span<const ModelPoints* const> shapes,
                  AsmSource& source) const override {
    source.Line("section .data\nroute_entries:");
    for (size_t i = 0; i < shapes.size(); ++i) {
      source.Line("dw route_of_shape_", i);
    }
    size_t first_vertex = 0;
    for (size_t i = 0; i < shapes.size(); ++i) {
      source.Line("zone multiply\nroute_of_shape_", i, ":");
      WriteRoute(*shapes[i], first_vertex, source);
      first_vertex += shapes[i]->points.size();
    }
  }

  std::optional<Objection> ObjectionTo(const Scene& scene,
                                       bool on_8088) const override {
    const size_t vertices = ShapeVertices(scene);
    if (!on_8088 || vertices <= kMostRoutedVertices) return std::nullopt;
    return Objection{
        absl::StrCat("the 8088 has room for the code of ", kMostRoutedVertices,
                     " vertices, and the meshes have ", vertices),
        "plain"};
  }

 private:
  using Sums = std::array<int32_t, 3>;
  struct Known {
    uint64_t batch = 0;
    Sums sums{};
  };

  std::vector<Known> known_;
  uint64_t batch_ = 0;
};

}  // namespace

std::unique_ptr<Twin> MakeSharedTransform() {
  return std::make_unique<SharedTransform>();
}

}  // namespace spanlab
