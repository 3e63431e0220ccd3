#include <gmock/gmock.h>

#include <filesystem>
#include <iterator>

#include "bench/check/checked_run.h"
#include "bench/check/plan.h"
#include "bench/check/shell_words.h"
#include "bench/check/twins.h"
#include "reports/io/files.h"
#include "reports/io/process.h"
#include "reports/runs.h"
#include "tests/bench/check/planted_fault.h"

namespace spanlab {
namespace {

using ::testing::HasSubstr;

// Flips the third pixel of row 101, byte 40, in frame 3.
constexpr char kOnePixel[] = R"(
    cmp word [planted_frame], 4
    jne .sound
    mov ax, CGA_SEGMENT
    mov es, ax
    xor byte [es:0x2000 + 50 * 80 + 40], 0x04
.sound:)";

reports::RunRecord CubeOnSim(const CheckOptions& options) {
  const Subject cube = LoadSubject("cube", {}, 5).value();
  return RunChecked(Trial(cube, {}, reports::kSim), options).value();
}

void ExpectPairsAgree(const std::string& scene, int frames, const Names& set) {
  const Subject subject = LoadSubject(scene, {}, frames).value();
  for (const Names& use : CoverPairs(OpenVariants(subject.scene.kind, {}))) {
    for (const char* target : {reports::kDesktop, reports::kSim}) {
      const auto run = RunChecked(Trial(subject, {use, set}, target),
                                  {{}, {.replacements = {}, .fences = true}});
      ASSERT_TRUE(run.ok()) << run.status();
      EXPECT_TRUE(run->validated)
          << reports::DescribeRun(*run) << ": " << run->message;
    }
  }
}

class EveryScene : public ::testing::TestWithParam<std::string> {};

TEST_P(EveryScene, AllPairsOfVariantsLeaveTheSameBytes) {
  ExpectPairsAgree(GetParam(), 3, {});
}

INSTANTIATE_TEST_SUITE_P(BuiltIn, EveryScene,
                         ::testing::ValuesIn(BuiltInSceneNames()),
                         [](const auto& info) { return info.param; });

class EverySetting : public ::testing::TestWithParam<size_t> {};

TEST_P(EverySetting, AllPairsOfVariantsLeaveTheSameBytes) {
  ExpectPairsAgree("random:seed=" + std::to_string(GetParam() + 1), 8,
                   SingleSettings({})[GetParam()]);
}

INSTANTIATE_TEST_SUITE_P(RandomCameras, EverySetting,
                         ::testing::Range(size_t{0},
                                          SingleSettings({}).size()));

TEST(CheckedRun, StagesAddUpToTheFrameThatTheProgramTimed) {
  const reports::RunRecord run = CubeOnSim({});
  ASSERT_TRUE(run.validated) << run.message;
  double sum = 0;
  for (const auto& [stage, cycles] : run.stage_cycles) sum += cycles;
  EXPECT_NEAR(sum, run.mean_cycles, run.mean_cycles * 0.005);
  EXPECT_EQ(run.frame_cycles.size(), 5);
  EXPECT_GT(run.memory.code, 0);
}

TEST(CheckedRun, NamesDrawsAndRepeatsAPlantedPixel) {
  const TemporaryFolder folder = TemporaryFolder::Create().value();
  const reports::RunRecord run =
      CubeOnSim({folder.path(), AfterEachDraw("painter", kOnePixel)});
  EXPECT_EQ(run.status, reports::RunStatus::kMismatch);
  EXPECT_FALSE(run.validated);
  EXPECT_THAT(run.message, HasSubstr("frame 3, row 101, byte 40 "));
  EXPECT_THAT(run.message,
              HasSubstr("spanlab validate cube --target=sim --frames=3"));
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()),
                          std::filesystem::directory_iterator()),
            3);
}

TEST(CheckedRun, SeesAStoreThatNoMonitorShows) {
  const std::string hidden = R"(
    mov ax, CGA_SEGMENT
    mov es, ax
    mov byte [es:0x3fff], 1)";
  EXPECT_THAT(CubeOnSim({{}, AfterEachDraw("painter", hidden)}).message,
              HasSubstr("(offset 0x3fff) is 0x01"));
}

TEST(CheckedRun, AProgramThatRunsOutOfRoomDoesNotFit) {
  const reports::RunRecord run =
      CubeOnSim({{}, AfterEachDraw("painter", "jmp out_of_room")});
  EXPECT_EQ(run.status, reports::RunStatus::kDoesNotFit);
  EXPECT_FALSE(run.validated);
}

TEST(Twins, AllAgreeUntilOneHasAFault) {
  const TwinVerdict verdict =
      CheckTwins({}, 8088, 1, AfterEachDraw("span_list", kOnePixel)).value();
  EXPECT_GE(verdict.checked, 20);
  ASSERT_THAT(verdict.faults, ::testing::Not(::testing::IsEmpty()));
  for (const TwinFault& fault : verdict.faults) {
    EXPECT_EQ(fault.variant, "span-list") << fault.message;
    EXPECT_THAT(fault.message, HasSubstr("--seed=8088"));
  }
}

TEST(ShellWords, AShellReadsBackTheSameWords) {
  const std::string line =
      ShellWords({"printf", "[%s]", "<b>\"x'$(id)", "", "a b", "`c`\\"});
  EXPECT_EQ(RunProcess({"sh", "-c", line}, ".", "dash").value().output,
            "[<b>\"x'$(id)][][a b][`c`\\]");
}

}  // namespace
}  // namespace spanlab
