// Irregular solids, whose slivers make edges cross, drawn as kept faces by
// screen:edges. Each whole program is compared with the reference's bytes.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <tuple>
#include <utility>
#include <vector>

#include "bench/check/checked_run.h"
#include "datasets/builtin/random_scene.h"
#include "tests/variants/objects/irregular_solids.h"
#include "tests/variants/planted_fault.h"

namespace spanlab {
namespace {

using reports::RunStatus;

RunStatus DrawKeptSolid(Scene scene, int frames, const Names& set = {},
                        const AssembleOptions& fault = {}) {
  Subject subject;
  subject.scene = std::move(scene);
  subject.frames = frames;
  const Names use = {{"multiply", "shared"}, {"divide", "q16"},
                     {"facing", "normal"},   {"visibility", "lazy"},
                     {"bounds", "sphere"},   {"screen", "edges"},
                     {"present", "delta"}};
  return RunChecked(Trial(subject, {use, set}, reports::kSim), {{}, fault})
      .value()
      .status;
}

TEST(KeptSolids, DrawIrregularSolids) {
  const std::array<Names, 4> settings = {
      Names{}, Names{}, Names{{"precision", "pixel"}},
      Names{{"rows", "100"}, {"columns", "128"}}};
  for (uint32_t seed = 0; seed < 8; ++seed) {
    const uint32_t speed = 1 + seed / 3;
    EXPECT_EQ(DrawKeptSolid(IrregularSolid(seed, speed), 200,
                            settings[seed % settings.size()]),
              RunStatus::kOk)
        << "seed " << seed;
  }
}

TEST(KeptSolids, DrawSolidsThatOverlapAndAreCut) {
  for (uint32_t seed = 0; seed < 8; ++seed) {
    Scene scene = RandomScene(seed);
    for (Mesh& mesh : scene.meshes) {
      mesh = IrregularSolid(seed).meshes[0];
    }
    scene.objects.resize(std::min<size_t>(scene.objects.size(), 1 + seed % 4));
    EXPECT_EQ(DrawKeptSolid(scene, 64), RunStatus::kOk) << "seed " << seed;
  }
}

// The solid with a face for each corner of a ball of triangles. Three faces
// meet at each of its corners, which gives it the most edges for its faces.
Model DualOf(const Model& ball) {
  Model dual;
  dual.faces.resize(ball.vertices.size());
  for (const Face& face : ball.faces) {
    const auto& [a, b, c] =
        std::tie(ball.vertices[face.corners[0]], ball.vertices[face.corners[1]],
                 ball.vertices[face.corners[2]]);
    for (const uint32_t corner : face.corners) {
      dual.faces[corner].corners.push_back(
          static_cast<uint32_t>(dual.vertices.size()));
    }
    const Vector3 normal = Cross(b - a, c - a);
    dual.vertices.push_back(normal * (1 / Dot(normal, a)));
  }
  for (size_t face = 0; face < dual.faces.size(); ++face) {
    std::vector<uint32_t>& corners = dual.faces[face].corners;
    const Vector3 up = Cross(ball.vertices[face], dual.vertices[corners[0]]);
    const Vector3 across = Cross(up, Unit(ball.vertices[face]));
    std::ranges::sort(corners, {}, [&](uint32_t corner) {
      return std::atan2(Dot(dual.vertices[corner], up),
                        Dot(dual.vertices[corner], across));
    });
  }
  return dual;
}

// It has 270 edges, and from close by most of its inside shows.
TEST(KeptSolids, DrawADomeOfMoreEdgesThanAByteCounts) {
  std::vector<Vector3> spiral;
  for (int i = 0; i < 92; ++i) {
    const double y = 1 - (2 * i + 1) / 92.0;
    const double radius = std::sqrt(1 - y * y);
    spiral.push_back(
        {radius * std::cos(2.4 * i), y, radius * std::sin(2.4 * i)});
  }
  Scene scene =
      TurntableScene(BuildMesh(Scaled(InsideOut(DualOf(HullOf(spiral))), 8)));
  ASSERT_EQ(scene.meshes[0].faces.size(), 92);
  ASSERT_EQ(scene.meshes[0].vertices.size(), 180);
  scene.turntable = false;
  scene.camera.start.position.z = {12 * 256};
  EXPECT_EQ(DrawKeptSolid(scene, 2), RunStatus::kOk);
}

struct SheetFault {
  friend void PrintTo(const SheetFault& fault, std::ostream* out) {
    *out << fault.name;
  }

  const char *name, *path, *right, *wrong;
};

class KeptSolidFaults : public testing::TestWithParam<SheetFault> {};

TEST_P(KeptSolidFaults, AreCaught) {
  const auto [name, path, right, wrong] = GetParam();
  const AssembleOptions fault = WithFaultIn(path, right, wrong);
  bool caught = false;
  for (uint32_t seed = 0; seed < 12 && !caught; ++seed) {
    caught = DrawKeptSolid(IrregularSolid(seed), 256, {}, fault) ==
             RunStatus::kMismatch;
  }
  EXPECT_TRUE(caught);
}

constexpr char kCrossings[] = "variants/screen/edges/mesh/repair.inc";
INSTANTIATE_TEST_SUITE_P(
    Planted, KeptSolidFaults,
    testing::Values(
        SheetFault{"NoCrossings", kCrossings, "sub dx, ax", "clc"},
        SheetFault{"TopTip", kCrossings, "call edges_crowd_from_top\n", "\n"},
        SheetFault{"BottomTip", kCrossings, "call edges_crowd_from_bottom", ""},
        SheetFault{"RightColour", "variants/screen/edges/mesh/sheets.inc",
                   "xor [si + Edge_size + EdgesSlot.right], bp", ""}));

}  // namespace
}  // namespace spanlab
