// Scenes and states that only long play or odd models come to.
#include <gtest/gtest.h>

#include <array>
#include <cstdint>
#include <vector>

#include "bench/check/trials/object_trials.h"
#include "datasets/load_scene.h"
#include "datasets/turntable.h"
#include "variants/pipeline/pipeline.h"

namespace spanlab {
namespace {

TEST(RarePaths, AFaceThatIsNotMonotoneBecomesAFan) {
  Mesh star = LoadScene("cube").value().meshes[0];
  star.vertices = {{{0}, {150}, {0}},   {{-30}, {40}, {0}},
                   {{-140}, {50}, {0}}, {{-90}, {-120}, {0}},
                   {{0}, {-50}, {0}},   {{90}, {-120}, {0}},
                   {{140}, {50}, {0}},  {{30}, {40}, {0}}};
  star.faces.resize(2);
  star.faces[0].corners = {0, 1, 2, 3, 4, 5, 6, 7};
  star.faces[1].corners = {7, 6, 5, 4, 3, 2, 1, 0};
  for (const char* facing : {"screen-cross", "normal"}) {
    EXPECT_EQ(
        CheckObjectTwin(TurntableScene(star, 9),
                        {{{"facing", facing}, {"visibility", "lazy"}}, {}}, 40),
        absl::OkStatus());
  }
}

TEST(RarePaths, LightStopsAtFullBrightness) {
  Scene scene = LoadScene("icosahedron").value();
  scene.ambient = {200};
  EXPECT_EQ(CheckObjectTwin(scene, {{}, {{"light", "flat"}}}, 8),
            absl::OkStatus());
}

TEST(RarePaths, ATurntableChangesItsSpin) {
  Scene scene = LoadScene("cube:speed=5").value();
  std::vector<Leg>& legs = scene.objects[0].motion.legs;
  legs.push_back(LoadScene("cube:speed=20").value().objects[0].motion.legs[0]);
  for (Leg& leg : legs) leg.frames = 3;
  EXPECT_EQ(
      CheckObjectTwin(
          scene, {{{"transform", "shared"}, {"facing", "compiled"}}, {}}, 16),
      absl::OkStatus());
}

// Every frame's mark is 1 here, so one that was left would stop the flood.
TEST(RarePaths, AFloodForgetsOldMarksWhenTheyWrap) {
  const Scene scene = LoadScene("cube:speed=20").value();
  const Choice choice = {{{"facing", "normal"}, {"visibility", "flood"}}, {}};
  Rig rig = ObjectRig(scene, choice).value();
  const auto source = MakeSource(scene, choice).value();
  for (int frame = 0; frame < 16; ++frame, source->Advance()) {
    ASSERT_EQ(DescribeList(EmitOnRig(rig).value()),
              DescribeList(source->Emit()));
    // Frame 0 has no seeds to flood from.
    ASSERT_EQ(rig.Get<uint16_t>("flood_mark", 1)[0], frame == 0 ? 0 : 1);
    ASSERT_TRUE(rig.Call("scene_advance").ok());
    rig.Put("flood_mark", std::array<uint16_t, 1>{0xffff});
  }
}

}  // namespace
}  // namespace spanlab
