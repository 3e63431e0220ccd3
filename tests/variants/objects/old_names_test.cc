#include <gtest/gtest.h>

#include <string>

#include "variants/choice.h"

namespace spanlab {
namespace {

std::string MeaningOf(const std::string& use) {
  return FormatNames(ParseUse(use).value());
}

TEST(OldNames, SharedMultiplyLeavesAnOpenFacingOpen) {
  EXPECT_EQ(MeaningOf("multiply:shared"), "multiply:squares,transform:shared");
}

TEST(OldNames, NormalFacingMeantFrontListsOnlyWhereTheyWereWritten) {
  EXPECT_EQ(MeaningOf("multiply:shared,facing:normal"),
            "facing:compiled,multiply:squares,transform:shared");
  EXPECT_EQ(MeaningOf("multiply:shared,facing:normal,visibility:flood"),
            "facing:normal,multiply:squares,transform:shared,visibility:flood");
  EXPECT_EQ(MeaningOf("multiply:squares,transform:shared,facing:normal"),
            "facing:normal,multiply:squares,transform:shared");
}

TEST(OldNames, SharedMultiplyContradictsThePlainTransform) {
  EXPECT_FALSE(ParseUse("multiply:shared,transform:plain").ok());
}

TEST(OldNames, AreRespelledWhenAChoiceIsCompleted) {
  const Choice choice =
      Completed({{{"multiply", "shared"}}, {}}, SceneKind::kObjects);
  EXPECT_TRUE(choice.Is("multiply", "squares"));
  EXPECT_TRUE(choice.Is("transform", "shared"));
}

}  // namespace
}  // namespace spanlab
