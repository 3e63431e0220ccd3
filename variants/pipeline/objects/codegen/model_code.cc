#include "variants/pipeline/objects/codegen/model_code.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "variants/common/mesh/margins.h"
#include "variants/common/mesh/matrix.h"
#include "variants/facing/front_lists.h"
#include "variants/multiply/routes.h"

namespace spanlab {
namespace {

// What the code segment has room for, beside the largest screen. Only a scene
// of few vertices has second walks, and only a turntable has one for a large
// shape. A route's vertex and a front list's face each take 40 to 70 bytes.
constexpr size_t kFewVertices = 200;
constexpr size_t kMostUprightVertices = 32;
constexpr size_t kMostListedFaces = 400;
constexpr size_t kMostListedFacesAndVertices = 500;

// Whether nothing but the camera can change which faces of a shape are in
// front.
bool StandsStill(const Scene& scene, const Instances& instances, size_t shape) {
  if (scene.kind != SceneKind::kObjects || scene.turntable) return false;
  for (size_t i = 0; i < instances.members.size(); ++i) {
    const bool moves = !scene.objects[i].motion.legs.empty();
    if (moves && instances.members[i].shape == shape) return false;
  }
  return true;
}

}  // namespace

std::optional<int> AxisExponent(const Scene& scene,
                                const Instances& instances) {
  const auto only_turns = [](const Leg& leg) {
    return leg.step.position == Point{};
  };
  if (!scene.turntable || !instances.alone() || instances.shares_shapes ||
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
  return FindCentre(CameraMatrix(instances.optics, camera), offset,
                    instances.shapes[0])
      .exponent;
}

void DefineFreedoms(const Scene& scene, const Instances& instances,
                    AsmSource& source) {
  const std::optional<int> exponent = AxisExponent(scene, instances);
  source.Define("MESH_ON_AXIS", exponent ? 1 : 0);
  source.Define("MESH_MAY_TILT", exponent ? 0 : 1);
  source.Define("MESH_MAY_SHIFT_DOWN",
                exponent && *exponent == instances.shapes[0].shift ? 0 : 1);
}

bool HasRoomForFrontLists(const Scene& scene, const Instances& instances) {
  const size_t vertices = ShapeVertices(scene);
  size_t faces = 0;
  for (const Shape& shape : instances.shapes) faces += shape.face_count();
  return vertices <= kFewVertices
             ? faces <= kMostListedFaces
             : faces + vertices <= kMostListedFacesAndVertices;
}

void PackModelCode(const Scene& scene, const Instances& instances, bool fronts,
                   AsmSource& source) {
  source.Define("MESH_HAS_ROUTES", 1);
  source.Line("section .data\nmesh_model_entries:");
  for (size_t i = 0; i < instances.shapes.size(); ++i) {
    source.Line("dw model_route_", i, ", ",
                fronts ? absl::StrCat("model_fronts_", i) : "0");
  }
  std::optional<int> offset_shift;
  const std::optional<int> exponent = AxisExponent(scene, instances);
  if (exponent) {
    offset_shift =
        FineMarginsAt(instances.optics, instances.shapes[0], *exponent)
            .offset_shift;
  }
  const bool few = ShapeVertices(scene) <= kFewVertices;
  size_t first_vertex = 0;
  size_t first_face = 0;
  int cached = 0;
  for (size_t i = 0; i < instances.shapes.size(); ++i) {
    const Shape& shape = instances.shapes[i];
    source.Line("zone multiply\nmodel_route_", i, ":");
    const bool small = shape.vertex_count() <= kMostUprightVertices;
    WriteRoutes(shape.model, first_vertex, few && (small || exponent), source);
    if (fronts) {
      source.Line("zone facing\nmodel_fronts_", i, ":");
      const bool cache = StandsStill(scene, instances, i) && CanCache(shape);
      cached += cache ? 1 : 0;
      WriteFrontList(shape, first_vertex, first_face, cache, source,
                     offset_shift);
    }
    first_vertex += shape.vertex_count();
    first_face += shape.face_count();
  }
  source.Define("MESH_STILL_SHAPES", cached);
}

}  // namespace spanlab
