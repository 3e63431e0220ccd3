#include <gtest/gtest.h>

#include <iterator>

#include "reports/io/files.h"
#include "reports/io/process.h"

namespace spanlab {
namespace {

TEST(Files, WritesWholeFilesAndLeavesNoDraft) {
  const auto folder = TemporaryFolder::Create();
  ASSERT_TRUE(WriteFile(folder->path() / "a/b", "one").ok());
  ASSERT_TRUE(WriteFile(folder->path() / "a/b", "two").ok());
  EXPECT_EQ(*ReadFile(folder->path() / "a/b"), "two");
  EXPECT_FALSE(WriteFile(folder->path() / "a", "a folder is there").ok());
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder->path()),
                          std::filesystem::directory_iterator()),
            1);
}

TEST(Files, WritesThroughALink) {
  const auto folder = TemporaryFolder::Create();
  const std::filesystem::path link = folder->path() / "link";
  std::filesystem::create_symlink("real", link);
  for (const char* content : {"dangling", "existing"}) {
    ASSERT_TRUE(WriteFile(link, content).ok());
    EXPECT_TRUE(std::filesystem::is_symlink(link));
    EXPECT_EQ(ReadFile(folder->path() / "real").value_or(""), content);
  }
}

TEST(Files, OneFailureLeavesTheOthersAsTheyWere) {
  const auto folder = TemporaryFolder::Create();
  const std::filesystem::path first = folder->path() / "first";
  ASSERT_TRUE(WriteFile(first, "earlier").ok());
  EXPECT_FALSE(WriteFiles({{first, "later"}, {first / "second", ""}}).ok());
  EXPECT_EQ(*ReadFile(first), "earlier");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder->path()),
                          std::filesystem::directory_iterator()),
            1);
}

TEST(Process, PassesArgumentsWithoutAShell) {
  const auto result = RunProcess({"echo", "$(id) 'x"}, "/", "coreutils");
  EXPECT_EQ(result->output, "$(id) 'x\n");
  EXPECT_EQ(result->exit_code, 0);
}

TEST(Process, NamesThePackageOfAMissingProgram) {
  const absl::Status status = RunProcess({"no-such"}, "/", "cure").status();
  EXPECT_TRUE(absl::IsUnavailable(status));
  EXPECT_NE(status.message().find("install cure"), std::string::npos);
}

}  // namespace
}  // namespace spanlab
