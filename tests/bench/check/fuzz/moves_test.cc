#include "variants/moves.h"

#include <gmock/gmock.h>

#include <string>

#include "bench/check/checked_run.h"
#include "bench/targets/simulated.h"
#include "variants/pipeline/pipeline.h"

namespace spanlab {
namespace {

TEST(Moves, AreReadAsTheyAreWritten) {
  const std::string text = "1,60,left+up:12,none:3,pagedown+fire:1";
  const Moves moves = ParseMoves(text).value();
  EXPECT_EQ(moves[1], (Move{60, std::nullopt}));
  EXPECT_EQ(moves[2], (Move{12, kKeyLeft | kKeyUp}));
  EXPECT_EQ(FormatMoves(moves), text);
}

TEST(Moves, ThatNoProgramMakesAreRefused) {
  for (const char* text :
       {"0", "up:61", "up", "up:", ":3", "jump:1", "up:1,2"}) {
    EXPECT_TRUE(absl::IsInvalidArgument(ParseMoves(text).status())) << text;
  }
}

TEST(Moves, OfSeveralStepsSkipFrames) {
  const Subject room = LoadSubject("room", {}, 0).value();
  Pipeline stepped = Pipeline::Create(room.scene, {}).value();
  for (int frame = 0; frame <= 13; ++frame) stepped.DrawNextFrame();
  CgaMemory last{};
  const auto keep = [&](int, sim::Machine& machine) {
    last = machine.cga_memory();
    return absl::OkStatus();
  };
  ASSERT_TRUE(RunOnSim(BuildProgram(room, {}).value(), 3, keep,
                       ParseMoves("5,7").value())
                  .ok());
  EXPECT_EQ(last, stepped.cga());
}

// The long run of `down` reaches the edge of the world.
TEST(Moves, SteerBothTwinsAlike) {
  for (const char* scene : {"cube", "room", "field"}) {
    Subject subject = LoadSubject(scene, {}, 48).value();
    subject.moves = ParseMoves(
                        "2,left:7,right+up:20,pageup+down:5,pagedown:2,"
                        "left+right+up+down:1,none:60")
                        .value();
    subject.moves.resize(44, {kLongestMove, kKeyDown});
    subject.moves.resize(48, {kLongestMove, kKeyUp});
    const auto run = RunChecked(Trial(subject, {}, reports::kSim), {}).value();
    EXPECT_TRUE(run.validated) << run.message;
  }
}

}  // namespace
}  // namespace spanlab
