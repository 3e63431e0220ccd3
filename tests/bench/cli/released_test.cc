// What users stored with the first release, which wrote the files in
// released-1 from the scene there. They are never renewed.
#include <gmock/gmock.h>

#include <filesystem>
#include <string>

#include "reports/pick.h"
#include "reports/results.h"
#include "tests/bench/cli/commands.h"

namespace spanlab {
namespace {

class Release1 : public Commands {
 protected:
  Release1() {
    std::filesystem::copy(SPANLAB_SOURCE_DIR "/tests/bench/cli/released-1",
                          Path("."));
  }
};

// The import checks the scene's fingerprint, and each frame's checksum.
TEST_F(Release1, BenchTextImportsAgainstItsSceneFile) {
  Succeed({"import", "bench.txt", "--out=imported.json"});
  const auto runs = reports::ReadResults(Path("imported.json")).value().runs;
  ASSERT_EQ(runs.size(), 1);
  EXPECT_TRUE(runs[0].validated);
  EXPECT_THAT(runs[0].frame_cycles,
              ::testing::ElementsAre(253708, 248796, 266224, 244796));
}

TEST_F(Release1, PickShipsAProgramThatDrawsTheSameFrames) {
  Succeed({"ship", "scene.json", "--pick=pick.json", "--out=A.EXE"});
  const std::string text = Succeed({"exec", "A.EXE", "/BENCH", "/FRAMES=4"});
  for (const char* word : {"screen:edges", "A0F549D5", "CF4FC78C"}) {
    EXPECT_THAT(text, ::testing::HasSubstr(word));
  }
}

TEST_F(Release1, ResultsOpenWholeAndGiveTheSamePick) {
  EXPECT_EQ(Cycles("results.json").size(), 9);
  Succeed({"report", "results.json", "--out=report"});
  Succeed({"compare", "results.json", "results.json"});
  Succeed({"pick", "results.json", "--out=again.json"});
  const auto stored = reports::ReadPicks(Path("pick.json")).value();
  const auto again = reports::ReadPicks(Path("again.json")).value();
  EXPECT_EQ(again.at(0).run.use, stored.at(0).run.use);
  EXPECT_EQ(again.at(0).run.mean_cycles, 251228);
}

}  // namespace
}  // namespace spanlab
