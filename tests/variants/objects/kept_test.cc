#include <gtest/gtest.h>

#include "absl/strings/str_cat.h"
#include "bench/check/plan.h"
#include "bench/check/trials/object_trials.h"
#include "datasets/builtin/dice.h"
#include "datasets/builtin/random_scene.h"
#include "datasets/builtin/shapes.h"
#include "datasets/path.h"
#include "datasets/turntable.h"
#include "tests/variants/planted_fault.h"

namespace spanlab {
namespace {

const Names kKeeping = {
    {"divide", "q16"}, {"facing", "normal"}, {"bounds", "sphere"}};
constexpr int kHallFrames = 160;

// The camera drifts and jumps about inside a solid, and through its walls.
Scene RandomHall(uint32_t seed) {
  Dice dice(seed);
  const double size = dice.From(std::array{0.5, 2.0, 6.0, 20.0});
  Scene scene;
  scene.name = absl::StrCat("hall ", seed);
  scene.meshes = {BuildMesh(
      InsideOut(Stretched(SolidModel(dice.From(SolidNames())).value(),
                          (Vector3{1, 1, 1} + dice.InCube(0.5)) * size)))};
  scene.objects.emplace_back();
  if (dice.OneIn(4)) scene.lens.zoom = dice.Between(1, 3);
  if (dice.OneIn(4)) scene.lens.near = Fixed<8, 8>::Nearest(size / 8);
  if (dice.OneIn(6)) scene.lens.far = Fixed<8, 8>::Nearest(size);
  std::vector<Stop> stops;
  stops.reserve(kHallFrames / 10);
  for (int i = 0; i < kHallFrames / 10; ++i) {
    stops.push_back({dice.OneIn(2) ? 1 : 20,
                     {dice.InCube(0.4 * size), dice.Within(180),
                      dice.Within(dice.OneIn(2) ? 90 : 0)}});
  }
  scene.camera = PathThrough({}, stops);
  SetDefaultLights(scene);
  return scene;
}

Choice KeepingChoice(uint32_t seed) {
  static const std::vector<Names> settings = SingleSettings({});
  Choice choice{kKeeping,
                seed % 2 == 0 ? Names{} : settings[seed / 2 % settings.size()]};
  choice.use["visibility"] = VariantsOf("visibility")[seed % 3];
  choice.use["multiply"] = seed % 4 < 2 ? "shared" : "imul";
  return choice;
}

TEST(KeptFaces, AgreeWithClippingFaceByFace) {
  for (uint32_t seed = 0; seed < 6; ++seed) {
    const Choice choice = KeepingChoice(seed);
    for (const Scene& scene : {RandomHall(seed), RandomScene(seed)}) {
      const absl::Status status = CheckObjectTwin(scene, choice, kHallFrames);
      EXPECT_TRUE(status.ok()) << status;
    }
  }
}

TEST(KeptFaces, AreLeftOutWhereThreeFacesMeetAtAnEdge) {
  Scene scene = RandomHall(1);
  scene.meshes[0].faces.push_back(scene.meshes[0].faces[0]);
  const absl::Status status =
      CheckObjectTwin(scene, {kKeeping, {}}, kHallFrames);
  EXPECT_TRUE(status.ok()) << status;
}

TEST(KeptFaces, AreEachObjectsOwn) {
  Scene scene = RandomScene(3);
  scene.objects.push_back({0, Spinning(PathThrough({{0.2, 0.1, 0}}), 3, 2)});
  const absl::Status status =
      CheckObjectTwin(scene, {kKeeping, {}}, kHallFrames);
  EXPECT_TRUE(status.ok()) << status;
}

TEST(KeptFaces, NeedTheEyeToBeWellAboveAFaceThatSeveralPlanesCut) {
  const AssembleOptions fault =
      WithFaultIn("variants/pipeline/objects/kept/faces.asm",
                  "jc kept_near_bordered_polygon", "");
  bool caught = false;
  for (uint32_t seed = 0; seed < 6 && !caught; ++seed) {
    caught = absl::IsDataLoss(
        CheckObjectTwin(RandomScene(seed), {kKeeping, {}}, kHallFrames, fault));
  }
  EXPECT_TRUE(caught);
}

}  // namespace
}  // namespace spanlab
