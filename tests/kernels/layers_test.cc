#include <gmock/gmock.h>

#include <filesystem>
#include <map>
#include <string>

#include "reports/io/files.h"
#include "reports/io/process.h"

namespace spanlab {
namespace {

using ::testing::HasSubstr;

ProcessResult CheckLayersOf(const std::string& file, const std::string& text) {
  const TemporaryFolder root = TemporaryFolder::Create().value();
  EXPECT_TRUE(WriteFile(root.path() / file, text).ok());
  return RunProcess(
             {SPANLAB_CMAKE, "-DROOT=" + root.path().string(), "-P",
              std::string(SPANLAB_SOURCE_DIR) + "/cmake/check_layers.cmake"},
             root.path(), "cmake")
      .value();
}

TEST(Layers, LetAFileIncludeDownwards) {
  EXPECT_EQ(CheckLayersOf("bench/measure/a.cc", "#include \"bench/check/b.h\"")
                .exit_code,
            0);
}

TEST(Layers, RefuseAnIncludeUpwardsAndAnUnlistedFolder) {
  for (const auto& [file, text] : std::map<std::string, std::string>{
           {"bench/check/a.cc", "#include \"bench/measure/b.h\""},
           {"variants/sort/a.asm", "%include \"variants/pipeline/b.asm\""},
           {"variants/new/a.cc", ""}}) {
    const ProcessResult result = CheckLayersOf(file, text);
    EXPECT_NE(result.exit_code, 0);
    EXPECT_THAT(result.output, HasSubstr(file));
  }
}

}  // namespace
}  // namespace spanlab
