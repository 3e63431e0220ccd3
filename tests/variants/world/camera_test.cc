#include "variants/pipeline/map/camera.h"

#include <gtest/gtest.h>

#include "bench/check/fuzz/random_map.h"
#include "bench/check/rig/rig.h"
#include "datasets/map/map_scene.h"
#include "tests/variants/planted_fault.h"
#include "tests/variants/steered_play.h"

namespace spanlab::world {
namespace {

// Whether the twins' cameras stay together, as they bump about a map.
bool WalkAlike(const Scene& scene, const AssembleOptions& options = {}) {
  Rig rig = *Rig::Create(*Pipeline::Create(scene, {})->Pack(), options);
  if (!rig.Call("renderer_init").ok()) return false;
  Camera camera(scene.map->level);
  camera.Place(scene.map->StanceAt(0));
  Dice dice(1);
  for (int turn = 0; turn < 300; ++turn) {
    const Move move = RandomSteering(dice);
    sim::Registers in;
    in.ax = move.keys.value_or(0);
    in.cx = static_cast<uint16_t>(move.length);
    camera.Steer(in.ax, move.length);
    if (!rig.Call("scene_steer", in).ok() ||
        rig.Get<map::Stance>("map_camera", 1)[0] != camera.stance()) {
      return false;
    }
  }
  return true;
}

TEST(CameraTwins, WalkAlikeInRandomMaps) {
  for (uint32_t seed = 0; seed < 6; ++seed) {
    EXPECT_TRUE(WalkAlike(*MakeMapScene(fuzz::RandomMap(seed, 4), {}))) << seed;
  }
}

TEST(CameraTwins, DrawTheSameFramesUnderKeys) {
  const Scene scene = *LoadScene("sectors");
  const Choice choice{{{"screen", "edges"}, {"world", "portals"}}, {}};
  EXPECT_EQ(PlaySteered(scene, choice, 1), absl::OkStatus());
}

TEST(CameraTwins, AWrongSlideIsCaught) {
  const Scene scene = *LoadScene("sectors");
  const AssembleOptions fault =
      WithFaultIn("variants/pipeline/map/camera.asm",
                  "xor si, si\n    call map_try_step", "");
  EXPECT_TRUE(WalkAlike(scene));
  EXPECT_FALSE(WalkAlike(scene, fault));
  EXPECT_TRUE(absl::IsDataLoss(PlaySteered(scene, {}, 1, fault)));
}

}  // namespace
}  // namespace spanlab::world
