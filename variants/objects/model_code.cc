#include "variants/objects/model_code.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "variants/facing/front_lists.h"
#include "variants/multiply/walks.h"
#include "variants/objects/margins.h"
#include "variants/objects/matrix.h"

namespace spanlab {
namespace {

// What the code segment has room for, beside the largest screen. Only a scene
// of few vertices has second walks, and only a turntable has one for a large
// shape. A walk's vertex and a front list's face each take 40 to 70 bytes.
constexpr size_t kFewVertices = 200;
constexpr size_t kMostUprightVertices = 32;
constexpr size_t kMostListedFaces = 400;
constexpr size_t kMostListedFacesAndVertices = 500;

// Whether nothing but the camera can change which faces of a shape are in
// front.
bool StandsStill(const Scene& scene, const Cast& cast, size_t shape) {
  if (scene.kind != SceneKind::kObjects || scene.turntable) return false;
  for (size_t i = 0; i < cast.members.size(); ++i) {
    const bool moves = !scene.objects[i].motion.legs.empty();
    if (moves && cast.members[i].shape == shape) return false;
  }
  return true;
}

}  // namespace

std::optional<int> AxisExponent(const Scene& scene, const Cast& cast) {
  const auto only_turns = [](const Leg& leg) {
    return leg.step.position == Point{};
  };
  if (!scene.turntable || !cast.alone() || cast.shares_shapes ||
      !scene.camera.legs.empty() ||
      !std::ranges::all_of(scene.objects[0].motion.legs, only_turns)) {
    return std::nullopt;
  }
  const Pose& camera = scene.camera.start;
  const Words offset = OffsetBetween(camera, scene.objects[0].motion.start);
  if (camera.yaw != 0 || camera.pitch != 0 || offset[0] != 0 ||
      offset[1] != 0) {
    return std::nullopt;
  }
  return FindCentre(CameraMatrix(cast.optics, camera), offset, cast.shapes[0])
      .exponent;
}

void DefineFreedoms(const Scene& scene, const Cast& cast, AsmSource& source) {
  const std::optional<int> exponent = AxisExponent(scene, cast);
  source.Define("ON_AXIS", exponent ? 1 : 0);
  source.Define("MAY_TILT", exponent ? 0 : 1);
  source.Define("MAY_SHIFT_DOWN",
                exponent && *exponent == cast.shapes[0].shift ? 0 : 1);
}

bool HasRoomForFrontLists(const Scene& scene, const Cast& cast) {
  const size_t vertices = ShapeVertices(scene);
  size_t faces = 0;
  for (const Shape& shape : cast.shapes) faces += shape.face_count();
  return vertices <= kFewVertices
             ? faces <= kMostListedFaces
             : faces + vertices <= kMostListedFacesAndVertices;
}

void PackModelCode(const Scene& scene, const Cast& cast, bool fronts,
                   AsmSource& source) {
  source.Define("WALKS_MODELS", 1);
  source.Line("section .data\nmodel_entries:");
  for (size_t i = 0; i < cast.shapes.size(); ++i) {
    source.Line("dw model_walk_", i, ", ",
                fronts ? absl::StrCat("model_fronts_", i) : "0");
  }
  std::optional<int> offset_shift;
  const std::optional<int> exponent = AxisExponent(scene, cast);
  if (exponent) {
    offset_shift =
        FineMarginsAt(cast.optics, cast.shapes[0], *exponent).offset_shift;
  }
  const bool few = ShapeVertices(scene) <= kFewVertices;
  size_t first_vertex = 0;
  size_t first_face = 0;
  int leased = 0;
  for (size_t i = 0; i < cast.shapes.size(); ++i) {
    const Shape& shape = cast.shapes[i];
    source.Line("zone multiply\nmodel_walk_", i, ":");
    const bool small = shape.vertex_count() <= kMostUprightVertices;
    WriteWalks(shape.model, first_vertex, few && (small || exponent), source);
    if (fronts) {
      source.Line("zone facing\nmodel_fronts_", i, ":");
      const bool lease = StandsStill(scene, cast, i) && CanLease(shape);
      leased += lease ? 1 : 0;
      WriteFrontList(shape, first_vertex, first_face, lease, source,
                     offset_shift);
    }
    first_vertex += shape.vertex_count();
    first_face += shape.face_count();
  }
  source.Define("STILL_SHAPES", leased);
}

}  // namespace spanlab
