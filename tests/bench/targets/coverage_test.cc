#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "bench/targets/coverage/counts.h"
#include "bench/targets/coverage/report.h"
#include "reports/io/files.h"
#include "reports/io/process.h"

namespace spanlab {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

ProcessResult SpanlabCounting(const TemporaryFolder& folder,
                              std::vector<std::string> words) {
  words.insert(words.begin(),
               {"env", "SPANLAB_COVERAGE=counts", SPANLAB_PROGRAM});
  return RunProcess(words, folder.path(), "coreutils").value();
}

TEST(Coverage, ProcessesAddUpToWhatTheyRan) {
  const TemporaryFolder folder = TemporaryFolder::Create().value();
  const auto after_running = [&](const std::string& fill) {
    EXPECT_EQ(SpanlabCounting(folder, {"profile", "cube", "--frames=1",
                                       "--use=fill:" + fill})
                  .exit_code,
              0);
    return SpanlabCounting(folder, {"coverage", "counts", "--branches"}).output;
  };
  // A fill is a macro, which a screen in another file expands.
  std::string report = after_running("stosb");
  EXPECT_THAT(report, Not(HasSubstr("variants/fill/stosb.asm")));
  EXPECT_THAT(report, HasSubstr("fill_bytes: never assembled: rep stosb"));
  EXPECT_THAT(report, HasSubstr("out_of_room: never ran: jmp shell_abort"));
  EXPECT_THAT(report, HasSubstr("shell_allocate: never jumped: jc .failed"));
  EXPECT_THAT(report, HasSubstr("shell_start: always jumped: jnz .bench"));
  EXPECT_THAT(report, Not(HasSubstr("jne shell_bench_frame")));

  report = after_running("stosw");
  EXPECT_THAT(report, Not(HasSubstr("variants/fill/stosb.asm")));
  EXPECT_THAT(report, Not(HasSubstr("variants/fill/stosw.asm")));
  EXPECT_EQ(
      SpanlabCounting(folder, {"coverage", "counts", "--least=98"}).exit_code,
      1);
  ASSERT_TRUE(WriteFile(folder.path() / "none", "").ok());
  EXPECT_EQ(SpanlabCounting(folder, {"coverage", "counts", "--reasons=none"})
                .exit_code,
            1);
}

TEST(Coverage, RefusesAnEmptyFolderAndCountsOfOtherAssembly) {
  const TemporaryFolder folder = TemporaryFolder::Create().value();
  EXPECT_FALSE(LoadCoverage(folder.path()).ok());
  ASSERT_TRUE(SaveCoverage({{"a.asm", {{3, kLineRan}}}}, folder.path()).ok());
  EXPECT_EQ(LoadCoverage(folder.path()).value().at("a.asm").at(3), kLineRan);
  ASSERT_TRUE(WriteFile(folder.path() / "old.lines",
                        "spanlab coverage of 00000000\na.asm 3 2\n")
                  .ok());
  EXPECT_THAT(LoadCoverage(folder.path()).status().message(),
              HasSubstr("not of this spanlab's assembly"));
}

TEST(Coverage, AReasonExcusesOnlyItsPlace) {
  const std::vector<CoveredLine> lines = InstructionLines(
      {{"a.asm", "draw: inc ax ; ran\n.rare: dec ax\ndw 1\n.other:\n  ret\n"}},
      {{"a.asm", {{1, kLineRan}}}});
  const CoverageReport report = ReportCoverage(
      lines, ParseExcuses("a.asm draw.rare why\na.asm draw why", lines).value(),
      false);
  EXPECT_EQ(report.unexcused, 1);
  EXPECT_THAT(report.text, HasSubstr("a.asm:5: draw.other: never assembled"));
  EXPECT_THAT(report.text, HasSubstr("draw: is listed, but all of it ran"));
  EXPECT_THAT(report.text, HasSubstr("Lines that ran: 1 of 3"));
  EXPECT_FALSE(ParseExcuses("a.asm draw.rare", lines).ok());
  EXPECT_FALSE(ParseExcuses("a.asm draw.gone why", lines).ok());
}

TEST(Coverage, EachListedPlaceExists) {
  const auto excuses = ParseExcuses(
      ReadFile(SPANLAB_SOURCE_DIR "/tests/unreached_assembly.txt").value(),
      InstructionLines(EmbeddedAssembly(), {}));
  EXPECT_TRUE(excuses.ok()) << excuses.status();
}

}  // namespace
}  // namespace spanlab
