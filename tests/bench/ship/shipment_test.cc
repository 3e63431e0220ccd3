#include "bench/ship/shipment.h"

#include <gmock/gmock.h>

#include <filesystem>
#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "bench/check/checked_run.h"
#include "bench/ship/source_tree.h"
#include "tests/bench/check/planted_fault.h"
#include "tests/bench/cli/commands.h"

namespace spanlab {
namespace {

using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

absl::StatusOr<Shipment> ShipPainter(const std::string& scene,
                                     const AssembleOptions& fault = {}) {
  return Ship(LoadSubject(scene, {}, 0).value(), {{{"screen", "painter"}}, {}},
              fault);
}

// Runs `code` after a frame for which `test` sets the zero flag.
AssembleOptions FaultWhen(const std::string& test, const std::string& code) {
  return AfterEachDraw("painter",
                       absl::StrCat(test, "\njne .sound\n", code, "\n.sound:"));
}

constexpr char kSpoilAByte[] =
    "mov ax, CGA_SEGMENT\nmov es, ax\nnot byte [es:8]";

void ExpectRefusal(const absl::Status& status, absl::StatusCode code,
                   const ::testing::Matcher<std::string>& message) {
  EXPECT_EQ(status.code(), code) << status;
  EXPECT_THAT(std::string(status.message()), message);
}

TEST(Ship, SaysWhatItPlayedAndCounted) {
  EXPECT_THAT(ShipPainter("cube")->checks,
              AllOf(HasSubstr("steps 0 to 256 on the simulator, and 64 more"),
                    HasSubstr("Counted all 2048 steps")));
}

TEST(Ship, RefusesOneWrongByte) {
  ExpectRefusal(
      ShipPainter("cube",
                  FaultWhen("cmp word [planted_frame], 81", kSpoilAByte))
          .status(),
      absl::StatusCode::kDataLoss,
      AllOf(HasSubstr("frame 80, row 0, byte 8"),
            HasSubstr("spanlab validate cube --target=sim --frames=80 "),
            Not(HasSubstr("--moves"))));
}

TEST(Ship, RefusesACrashWithTheCommandThatRepeatsIt) {
  ExpectRefusal(
      ShipPainter("cube", FaultWhen("cmp word [planted_frame], 4", "int 0"))
          .status(),
      absl::StatusCode::kDataLoss,
      HasSubstr("spanlab validate cube --target=sim --frames=3 "));
}

// The turntable's yaw gains 96 a step.
TEST(Ship, RefusesAFaultThatNeedsFramesSomeStepsApart) {
  const AssembleOptions fault = FaultWhen(
      "section .data\n.last_yaw: dw 0\nsection .text\n"
      "mov ax, [mesh_members + Pose.yaw]\nmov bx, ax\n"
      "xchg bx, [.last_yaw]\nsub ax, bx\ncmp ax, 3 * 96",
      kSpoilAByte);
  Subject cube = LoadSubject("cube", {}, 2).value();
  const Choice choice = {{{"screen", "painter"}}, {}};
  ExpectRefusal(Ship(cube, choice, fault).status(), absl::StatusCode::kDataLoss,
                AllOf(HasSubstr("at step 5: frame 2"), HasSubstr("--frames=2 "),
                      HasSubstr("--moves=2,3")));
  cube.moves = ParseMoves("2,3").value();
  EXPECT_EQ(RunChecked({cube, choice, reports::kSim}, {{}, fault})->status,
            reports::RunStatus::kMismatch);
}

TEST(Ship, PlaysAllOfAMapsWalk) {
  ExpectRefusal(
      ShipPainter("maze:rooms=16",
                  FaultWhen("cmp word [planted_frame], 301", "jmp out_of_room"))
          .status(),
      absl::StatusCode::kResourceExhausted, HasSubstr("step 300 "));
}

TEST(Ship, LetsTheProgramOverruleACountThatIsTooHigh) {
  const std::string path = "variants/pipeline/objects/faces/slots.asm";
  AssembleOptions no_room_for_edges;
  no_room_for_edges.replacements[path] = absl::StrReplaceAll(
      EmbeddedAssembly().at(path),
      {{"equ POOL_SLOT_BYTES\n", "equ 100 * POOL_SLOT_BYTES\n"}});
  Subject room = LoadSubject("room", {}, 0).value();
  room.scene.objects.resize(1);
  const auto shipment =
      Ship(room, {{{"screen", "edges"}}, {}}, no_room_for_edges);
  ASSERT_TRUE(shipment.ok()) << shipment.status();
  EXPECT_THAT(shipment->checks, HasSubstr("all of them were played, and fit"));
}

TEST(Ship, HoldsTheSourceToTheProgramThatWasChecked) {
  const Subject cube = LoadSubject("cube", {}, 0).value();
  Program program = BuildProgram(cube, {}).value();
  const AssemblyFiles tree = RendererSourceTree(cube, {}).value();
  EXPECT_EQ(CheckSourceBuilds(tree, program), absl::OkStatus());
  program.exe.back() ^= 1;
  EXPECT_TRUE(absl::IsDataLoss(CheckSourceBuilds(tree, program)));
}

class ShipCommand : public Commands {
 protected:
  // Gives what `ship` says as it refuses the scene.
  std::string Refuse(const std::string& scene, const std::string& use) {
    const ProcessResult result = Spanlab(
        {"ship", scene, use, "--out=X.EXE", "--floppy=x.img", "--source=tree"});
    EXPECT_EQ(result.exit_code, 2) << result.output;
    for (const char* output : {"X.EXE", "x.img", "tree"}) {
      EXPECT_FALSE(std::filesystem::exists(Path(output))) << output;
    }
    return result.output;
  }

  // A fence of 72 posts, which takes 144 spans a row when it is all in view.
  // The camera faces it for one step in 301, and it is there for one in 103.
  void WriteFenceScene() {
    std::string fence;
    for (int x = 0; x < 144; x += 2) {
      absl::StrAppendFormat(&fence,
                            "v %d 0 0\nv %d 0 0\nv %d 4 0\nv %d 4 0\n"
                            "f -4 -3 -2 -1\n",
                            x, x + 1, x + 1, x);
    }
    ASSERT_TRUE(WriteFile(Path("fence.obj"), fence).ok());
    ASSERT_TRUE(WriteFile(Path("fence.json"), R"({
      "camera": {"position": [0, 0, 5], "yaw": 180,
                 "path": [{"frames": 299}, {"frames": 1, "yaw": 0}]},
      "objects": [{"model": "fence.obj", "size": 4.5, "position": [0, 30, 0],
        "path": [{"frames": 101}, {"frames": 1, "position": [0, 0, 0]}]}]})")
                    .ok());
  }
};

TEST_F(ShipCommand, RefusesObjectsThatComeIntoViewLate) {
  EXPECT_THAT(
      Refuse(SPANLAB_SOURCE_DIR "/tests/bench/check/fuzz/faults/late_turn.json",
             "--use=screen:painter"),
      ContainsRegex("does not fit: .* step [5-9][0-9][0-9] of its motion needs "
                    "up to [0-9]+ .*room for [0-9]+"));
}

TEST_F(ShipCommand, FindsTheOneStepInWhichTwoPathsMeet) {
  WriteFenceScene();
  EXPECT_THAT(Refuse("fence.json", "--use=screen:span-list"),
              AllOf(HasSubstr("step 31002 "), HasSubstr("144 spans on a row"),
                    HasSubstr("room for 128")));
  EXPECT_THAT(Succeed({"ship", "fence.json", "--out=X.EXE"}),
              AllOf(Not(HasSubstr("span-list")), HasSubstr("all 31003 steps")));
}

}  // namespace
}  // namespace spanlab
