// The code that is written for each shape: walks, front lists and leases.
#include <gtest/gtest.h>

#include "bench/check/trials/object_trials.h"
#include "datasets/builtin/random_scene.h"
#include "datasets/builtin/shapes.h"
#include "datasets/load_scene.h"
#include "datasets/path.h"
#include "tests/variants/objects/irregular_solids.h"
#include "tests/variants/planted_fault.h"

namespace spanlab {
namespace {

Choice WithModelCode(const char* visibility = "lazy") {
  return {{{"multiply", "shared"},
           {"divide", "q16"},
           {"facing", "normal"},
           {"visibility", visibility},
           {"bounds", "sphere"},
           {"sort", "insertion"}},
          {}};
}

// The objects stand still, and the camera passes through them slowly.
Scene StillRandomScene(uint32_t seed) {
  constexpr int kSlower = 8;
  const auto slower = [](auto step) {
    return static_cast<decltype(step)>(static_cast<int16_t>(step) / kSlower);
  };
  Scene scene = RandomScene(seed);
  for (Object& object : scene.objects) object.motion.legs.clear();
  for (auto& [frames, step] : scene.camera.legs) {
    frames = static_cast<uint16_t>(frames * kSlower);
    const auto [x, y, z] = step.position;
    step = {{{slower(x.raw)}, {slower(y.raw)}, {slower(z.raw)}},
            slower(step.yaw),
            slower(step.pitch)};
  }
  return scene;
}

// One model, which tumbles or only yaws, before a camera that looks askance.
Scene SceneOfModel(const Model& model, double distance, double pitch) {
  Scene scene;
  scene.meshes = {BuildMesh(model)};
  scene.objects = {{0, Spinning({}, 17, pitch)}};
  scene.camera = PathThrough(LookingAt({distance / 3, 1, distance}, {}));
  return scene;
}

TEST(Walks, ReachEveryKindOfLattice) {
  Model off_centre;
  AppendModel(BoxModel({0.5, 0.25, 0.125}), {0.5, 0.1, 1.5}, off_centre);
  Model row = BoxModel({0.25, 0.25, 0.25});
  AppendModel(BoxModel({0.25, 0.3, 0.25}), {1, 0.2, 0}, row);
  // The last but one leaves no room for the tables of focal lengths, and the
  // last has no upright walk, and several words of marks.
  for (const Model& model :
       {off_centre, row, BoxModel({7.9, 0.1, 0.1}), SphereModel(80)}) {
    for (const double pitch : {0.0, 11.0}) {
      const absl::Status status =
          CheckObjectTwin(SceneOfModel(model, 4, pitch), WithModelCode(), 8);
      EXPECT_TRUE(status.ok()) << status;
    }
  }
}

TEST(Walks, ReachFiveHundredVertices) {
  const Scene scene = SceneOfModel(SphereModel(1000), 4, 11);
  for (const Scene& each : {scene, LoadScene("sphere:faces=500").value()}) {
    const absl::Status status = CheckObjectTwin(each, WithModelCode(), 2);
    EXPECT_TRUE(status.ok()) << status;
  }
  // They are walks, and not multiply:squares under another name.
  EXPECT_TRUE(absl::IsDataLoss(
      CheckObjectTwin(scene, WithModelCode(), 2,
                      WithFaultIn("variants/multiply/shared.asm",
                                  "add, adc, dx, al", "add, add, dx, al"))));
}

TEST(ModelCode, TakesAnIrregularSolidsProductsBySquares) {
  for (const double distance : {kTurntableDistance, 2.0, 9.0}) {
    Scene scene = IrregularSolid(static_cast<uint32_t>(distance), 7);
    ASSERT_TRUE(SetTurntableDistance(distance, scene).ok());
    const absl::Status status = CheckObjectTwin(scene, WithModelCode(), 200);
    EXPECT_TRUE(status.ok()) << status;
  }
  for (const AssembleOptions& fault :
       {WithFaultIn("variants/multiply/shared.asm", "-%1 & 0xff\n", "0\n"),
        WithFaultIn("variants/facing/front_lists.inc", "mov ax, -%4",
                    "mov ax, 300 - %4")}) {
    EXPECT_TRUE(absl::IsDataLoss(
        CheckObjectTwin(IrregularSolid(1), WithModelCode(), 200, fault)));
  }
}

TEST(FrontLists, AgreeWhileTheCameraCrossesFaces) {
  for (uint32_t seed = 0; seed < 4; ++seed) {
    const absl::Status status = CheckObjectTwin(
        RandomScene(seed), WithModelCode(seed % 2 == 0 ? "lazy" : "all"), 48);
    EXPECT_TRUE(status.ok()) << status;
  }
}

TEST(FrontLists, NeedTheirDoubtsSettled) {
  EXPECT_TRUE(absl::IsDataLoss(
      CheckObjectTwin(LoadScene("room").value(), WithModelCode(), 64,
                      WithFaultIn("variants/facing/front_lists.inc",
                                  "call front_note_doubt", ""))));
}

TEST(FrontLists, AgreeOnWholePixels) {
  Choice choice = WithModelCode();
  choice.set["precision"] = "pixel";
  // The room's faces are kept, and the field's are not.
  for (const char* name : {"room", "field"}) {
    const absl::Status status =
        CheckObjectTwin(LoadScene(name).value(), choice, 24);
    EXPECT_TRUE(status.ok()) << status;
  }
  EXPECT_TRUE(absl::IsDataLoss(
      CheckObjectTwin(LoadScene("field").value(), choice, 64,
                      WithFaultIn("variants/facing/front_lists.inc",
                                  "front_follow_curve ax, on_screen",
                                  "front_follow_curve ax, in_view_space"))));
}

// So many faces go into a far segment, and a list ends at the address 0.
TEST(FrontLists, HoldTheFirstFaceOfAFarSegment) {
  const Scene scene = SceneOfModel(SphereModel(200), 4, 11);
  const absl::Status status = CheckObjectTwin(scene, WithModelCode(), 24);
  EXPECT_TRUE(status.ok()) << status;
}

TEST(Caches, AreNotGivenToAMovingObjectThatSharesAStillOnesMesh) {
  for (const size_t moving : {0U, 1U}) {
    Scene scene;
    scene.meshes = {BuildMesh(BoxModel({0.5, 0.5, 0.5}))};
    scene.objects = {{0, PathThrough({{-1, 1, 0}})},
                     {0, PathThrough({{1, 1, 0}})}};
    scene.objects[moving].motion = Spinning(PathThrough({{2, 1, 0}}), 17, 0);
    scene.camera = PathThrough({{0, 0, 6}});
    const absl::Status status = CheckObjectTwin(scene, WithModelCode(), 24);
    EXPECT_TRUE(status.ok()) << status;
  }
}

TEST(Caches, AgreeWhileTheCameraCreepsThroughFaces) {
  for (uint32_t seed = 0; seed < 4; ++seed) {
    const absl::Status status =
        CheckObjectTwin(StillRandomScene(seed), WithModelCode(), 120);
    EXPECT_TRUE(status.ok()) << status;
  }
}

TEST(Caches, OneThatIsTooLongIsCaught) {
  EXPECT_TRUE(absl::IsDataLoss(
      CheckObjectTwin(LoadScene("room").value(), WithModelCode(), 128,
                      WithFaultIn("variants/facing/front_cache.inc", "mul dx",
                                  "mul dx\nadd dx, dx\nadd dx, dx"))));
}

TEST(Caches, EndWhenTheCountOfTravelWraps) {
  Scene scene = SceneOfModel(BoxModel({1, 1, 1}), 4, 0);
  scene.objects[0].motion = {};
  const Place left = LookingAt({-6, 3, 4}, {});
  scene.camera = PathThrough(left, {{5, LookingAt({6, 3, 4}, {})}, {5, left}});
  const absl::Status status = CheckObjectTwin(scene, WithModelCode(), 130);
  EXPECT_TRUE(status.ok()) << status;
  EXPECT_TRUE(absl::IsDataLoss(
      CheckObjectTwin(scene, WithModelCode(), 130,
                      WithFaultIn("variants/facing/front_cache.inc",
                                  "call front_end_caches", ""))));
}

TEST(KeptOrder, IsMendedWhenObjectsPassOrTie) {
  Scene scene;
  for (const double x : {-1.0, 1.0}) {
    scene.objects.push_back(
        {scene.meshes.size(),
         PathThrough({{x, 0, x}}, {{4, {{x, 0, -x}}}, {4, {{x, 0, x}}}})});
    scene.meshes.push_back(BuildMesh(BoxModel({0.5, 0.5, 0.5})));
  }
  scene.camera = PathThrough({{0, 0, 5}});
  const absl::Status status = CheckObjectTwin(scene, WithModelCode(), 12);
  EXPECT_TRUE(status.ok()) << status;
  EXPECT_TRUE(absl::IsDataLoss(
      CheckObjectTwin(scene, WithModelCode(), 12,
                      WithFaultIn("variants/sort/kept_order.inc",
                                  "ja %%in_order", "jae %%in_order"))));
}

}  // namespace
}  // namespace spanlab
