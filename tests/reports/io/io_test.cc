#include <gtest/gtest.h>

#include <iterator>
#include <set>

#include "reports/io/files.h"
#include "reports/io/outputs.h"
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

TEST(Outputs, AFailedRenamePutsTheEarlierFilesBack) {
  const auto folder = TemporaryFolder::Create();
  const std::filesystem::path& root = folder->path();
  ASSERT_TRUE(WriteFiles({{root / "a", "earlier"}, {root / "old", ""}}).ok());
  Outputs outputs;
  for (const char* name : {"a", "b/new", "c"}) {
    ASSERT_TRUE(outputs.Add(root / name, "later").ok());
  }
  outputs.Remove(root / "old");
  std::filesystem::create_directory(root / "c");
  EXPECT_TRUE(absl::IsAborted(outputs.Commit()));
  EXPECT_EQ(*ReadFile(root / "a"), "earlier");
  std::set<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(root)) {
    names.insert(entry.path().filename());
  }
  EXPECT_EQ(names, (std::set<std::string>{"a", "c", "old"}));
}

TEST(Outputs, RefusesOneFileUnderTwoNames) {
  const auto folder = TemporaryFolder::Create();
  std::filesystem::create_symlink("real", folder->path() / "link");
  EXPECT_TRUE(absl::IsInvalidArgument(WriteFiles(
      {{folder->path() / "real", "a"}, {folder->path() / "link", "b"}})));
}

TEST(Outputs, RemovesNoInput) {
  const auto folder = TemporaryFolder::Create();
  const std::filesystem::path input = folder->path() / "input";
  ASSERT_TRUE(WriteFile(input, "read").ok());
  ProtectInput(input);
  Outputs outputs;
  outputs.Remove(input);
  ASSERT_TRUE(outputs.Commit().ok());
  EXPECT_TRUE(std::filesystem::exists(input));
}

TEST(Process, SeesAFullDiskThatAToolMissed) {
  const auto folder = TemporaryFolder::Create();
  ASSERT_TRUE(RunTool({"true"}, folder->path(), "coreutils").ok());
  // RunTool writes "room" to see whether there is any.
  EXPECT_TRUE(absl::IsAborted(
      RunTool({"ln", "-sf", "/dev/full", "room"}, folder->path(), "coreutils")
          .status()));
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
