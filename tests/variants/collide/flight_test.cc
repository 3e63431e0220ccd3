#include "datasets/flight/flight.h"

#include <gtest/gtest.h>

#include <array>
#include <bit>
#include <utility>

#include "bench/check/rig/rig.h"
#include "datasets/builtin/dice.h"
#include "datasets/builtin/generated.h"
#include "datasets/load_scene.h"
#include "datasets/summary.h"
#include "tests/variants/collide/judge.h"
#include "tests/variants/planted_fault.h"
#include "tests/variants/steered_play.h"
#include "variants/pipeline/flight/pilot.h"
#include "variants/pipeline/pipeline.h"

namespace spanlab::collide {
namespace {

TEST(Flight, MeetsEveryKindOfContactAndItsBulletsVanishAtWalls) {
  const Scene scene = *LoadScene("flight");
  const Judge judge(scene.flight->walls);
  Pilot pilot(scene, {});
  uint32_t early = 0;
  std::array<int, 5> counts{};
  int hits = 0;
  int fast_frames = 0;
  for (int frame = 1; frame < 256; ++frame) {
    const FlightState before = pilot.state();
    const uint32_t contacts = pilot.Advance();
    if (frame < 32) early |= contacts;
    for (size_t i = 0; i < counts.size(); ++i)
      counts[i] += static_cast<int>(contacts >> i & 1);
    fast_frames += Length(Exactly(pilot.state().ship.velocity)) > 463;
    for (size_t i = 0; i < Flight::kBullets; ++i) {
      const Bullet& bullet = pilot.state().bullets[i];
      if (!before.bullets[i].flying) continue;
      const double clearance = judge.Clearance(Exactly(bullet.body.position));
      EXPECT_GE(clearance, kBulletRadius.raw);
      if (bullet.flying) continue;
      ++hits;
      EXPECT_LT(clearance, 2 * kBulletRadius.raw);
    }
  }
  for (const int count : counts) EXPECT_GE(count, 3);
  EXPECT_GE(std::popcount(early), 3);
  EXPECT_GE(hits, 10);
  EXPECT_GE(fast_frames, 10);
}

TEST(Flight, StartsInTheOpenInEveryCave) {
  for (int rocks = 0; rocks <= kMostRocks; ++rocks) {
    const Scene scene = FlightScene(rocks);
    const Judge judge(scene.flight->walls);
    for (const Motion& motion :
         {scene.camera, scene.objects[Flight::kShip].motion}) {
      EXPECT_GT(judge.Clearance(ToVector(motion.start.position) * 256), 480);
    }
  }
  EXPECT_TRUE(absl::IsInvalidArgument(LoadScene("flight:rocks=49").status()));
}

TEST(Flight, TheSweepsCavesGrow) {
  int faces = 0;
  for (const SweepScene& sweep : SweepScenes()) {
    if (sweep.axis != "collision-faces") continue;
    const int more = Summarise(*LoadScene(sweep.name)).faces;
    EXPECT_GT(more, faces) << sweep.name;
    faces = more;
  }
  EXPECT_EQ(faces, 200);
}

TEST(Flight, TheKeyboardFliesTheTwinAsTheControlsFlyTheCpp) {
  constexpr int kSixtiethsAFrame = 6;
  const Scene scene = FlightScene(kDefaultRocks);
  const Choice choice{{{"collide", "bsp-tracked"}}, {}};
  absl::StatusOr<Rig> rig =
      Rig::Create(*Pipeline::Create(scene, choice)->Pack());
  ASSERT_TRUE(rig.ok()) << rig.status();
  ASSERT_TRUE(rig->Call("renderer_init").ok());
  const auto steer = [&](size_t keys, int sixtieths) {
    sim::Registers in;
    in.ax = static_cast<uint16_t>(keys);
    in.cx = static_cast<uint16_t>(sixtieths);
    return rig->Call("scene_steer", in).status();
  };

  Pilot pilot(scene, choice);
  Dice dice(1);
  for (int turn = 0; turn < 300; ++turn) {
    const auto keys = static_cast<uint16_t>(dice.Below(2 * Flight::kFire));
    // A tap between two frames counts, and a long pause is not caught up.
    ASSERT_EQ(steer(keys, 1), absl::OkStatus());
    ASSERT_EQ(steer(0, kSixtiethsAFrame - 1), absl::OkStatus());
    ASSERT_EQ(steer(keys, 60), absl::OkStatus());
    for (int frame = 0; frame < 1 + 4; ++frame) pilot.Fly(keys);
    const FlightState& state = pilot.state();
    for (const auto& [label, body] :
         {std::pair{"flight_ship", state.ship},
          std::pair{"flight_camera", state.camera},
          std::pair{"flight_bullets", state.bullets[0].body}}) {
      const Body twin = rig->Get<Body>(label, 1)[0];
      ASSERT_EQ(twin.position, body.position) << label << " at " << turn;
      ASSERT_EQ(twin.velocity, body.velocity) << label << " at " << turn;
    }
  }
}

TEST(Flight, TheTwinsDrawTheSameFramesUnderKeysAndALostTapIsCaught) {
  const Scene scene = FlightScene(1);
  const Choice choice{{{"collide", "bsp-tracked"}, {"screen", "edges"}}, {}};
  EXPECT_EQ(PlaySteered(scene, choice, 1), absl::OkStatus());
  const AssembleOptions fault = WithFaultIn(
      "variants/pipeline/flight/flight_source.asm", "or [flight_keys], ax", "");
  EXPECT_TRUE(absl::IsDataLoss(PlaySteered(scene, choice, 1, fault)));
}

}  // namespace
}  // namespace spanlab::collide
