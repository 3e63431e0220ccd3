#include <memory>
#include <vector>

#include "variants/visibility/visibility.h"

namespace spanlab {
namespace {

// The visible faces of a convex shape are connected, so a flood that meets one
// of them meets them all. Where that is not sure, every face is tried: that
// finds a face that covers the screen, and a piece that appears by itself.
class FloodVisibility final : public Visibility {
 public:
  void Prepare(absl::Span<const Shape* const> shapes) override {
    Visibility::Prepare(shapes);
    seeds_.resize(shapes.size());
    for (size_t i = 0; i < shapes.size(); ++i) {
      if (shapes[i]->floods) seeds_[i].reserve(shapes[i]->faces.size());
    }
    marks_.assign(most_faces(), 0);
    queue_.reserve(most_faces());
    wave_.reserve(most_faces());
    doubtful_.reserve(most_faces());
  }

  void Find(ObjectView& view, const Facing& facing,
            FaceList& visible) override {
    FaceList& seeds = seeds_[view.sighting().object];
    if (!Flood(view, facing, seeds, visible)) {
      visible.clear();
      TryEveryFace(view, facing, visible);
    }
    if (view.shape().floods) seeds.assign(visible.begin(), visible.end());
  }

  std::optional<Objection> ObjectionTo(const Scene& scene,
                                       bool /*on_8088*/) const override {
    const Optics optics(scene, {});
    for (const Mesh& mesh : scene.meshes) {
      if (Shape(mesh, optics).floods) return std::nullopt;
    }
    return Objection{"no mesh is closed, convex, and neither flat nor long",
                     "lazy"};
  }

 private:
  // True if it has met a face that is visible beyond doubt.
  bool Flood(ObjectView& view, const Facing& facing, const FaceList& seeds,
             FaceList& visible) {
    if (seeds.empty()) return false;
    const Shape& shape = view.shape();
    const Eye eye = view.eye();
    const Margins margins = shape.margins[static_cast<size_t>(eye.step)];
    const auto height = [&](uint32_t face) {
      return EyeHeight(eye, shape.faces[face].plane);
    };
    ++mark_;
    doubtful_.clear();
    const auto reach = [&](uint32_t face) {
      if (marks_[face] == mark_) return;
      marks_[face] = mark_;
      if (height(face) >= -margins.flood) queue_.push_back(face);
    };
    for (const uint32_t face : seeds) reach(face);
    bool anchored = false;
    while (!queue_.empty()) {
      wave_.swap(queue_);
      queue_.clear();
      view.PlaceCorners(wave_);
      for (const uint32_t face : wave_) {
        const bool front = height(face) > margins.sure;
        if (front && (view.SharedOutcode(face) & kSidePlanes) != 0) continue;
        if (height(face) >= -margins.sure) {
          (front ? visible : doubtful_).push_back(face);
        }
        const ShapeFace& at = shape.faces[face];
        for (uint32_t i = at.first; i < at.first + at.count; ++i) {
          anchored |= front && view.outcode(shape.corners[i].vertex) == 0;
          reach(shape.neighbours[i]);
        }
      }
    }
    if (!anchored) return false;
    facing.KeepFront(view, doubtful_, visible);
    DropShutOut(view, visible);
    std::sort(visible.begin(), visible.end());
    return true;
  }

  std::vector<FaceList> seeds_;  // each object's last visible faces
  // A face has been reached if it has this flood's mark, so none is cleared.
  std::vector<uint64_t> marks_;
  uint64_t mark_ = 0;
  FaceList queue_;
  FaceList wave_;
  FaceList doubtful_;
};

}  // namespace

std::unique_ptr<Twin> MakeFloodVisibility() {
  return std::make_unique<FloodVisibility>();
}

}  // namespace spanlab
