#include "bench/check/rig/rig.h"

#include <gmock/gmock.h>

#include "variants/pipeline/pipeline.h"

namespace spanlab {
namespace {

absl::StatusOr<sim::Registers> CallBody(const std::string& body,
                                        const std::string& kept = "",
                                        const std::string& comment = "") {
  AsmSource source = StartProgram({});
  AddGuardedBuffer(source, "buffer", 4);
  source.Line(comment, "routine:\n", body, "\nret");
  ASSIGN_OR_RETURN(Rig rig, Rig::Create(source));
  return rig.Call("routine", {.ax = 2, .bx = 3}, kept);
}

TEST(Rig, PassesRegistersBothWays) {
  const auto out = CallBody("add ax, bx\nmov [buffer + 2], ax", "bx");
  ASSERT_TRUE(out.ok()) << out.status();
  EXPECT_EQ(out->ax, 5);
}

TEST(Rig, CatchesBrokenContracts) {
  using testing::HasSubstr;
  EXPECT_THAT(CallBody("inc bx", "bx").status().ToString(),
              HasSubstr("clobbered bx"));
  EXPECT_THAT(CallBody("std").status().ToString(), HasSubstr("direction"));
  EXPECT_THAT(CallBody("mov [buffer + 3], ax").status().ToString(),
              HasSubstr("past the end of buffer"));
  EXPECT_THAT(CallBody("mov [buffer - 1], al").status().ToString(),
              HasSubstr("before buffer"));
  EXPECT_TRUE(absl::IsResourceExhausted(CallBody("jmp out_of_room").status()));
}

TEST(Rig, HoldsARoutineToItsComment) {
  const auto fault = [](const std::string& comment, const std::string& body) {
    return CallBody(body, "", comment).status().ToString();
  };
  using testing::HasSubstr;
  const std::string comment =
      "; Reads si.\n; in:  bx\n; out: al = one,\n;      cx = another\n"
      "; clobbers: dx\n";
  EXPECT_EQ(fault(comment, "inc al\ninc cx\ndec dx"), "OK");
  EXPECT_THAT(fault(comment, "inc ah"), HasSubstr("clobbered ax"));
  EXPECT_THAT(fault(comment, "inc bx"), HasSubstr("clobbered bx"));
  EXPECT_THAT(fault(comment, "inc si"), HasSubstr("clobbered si"));
  EXPECT_EQ(fault("; clobbers: all but bp\n", "inc di"), "OK");
  EXPECT_THAT(fault("; clobbers: all but bp\n", "inc bp"),
              HasSubstr("clobbered bp"));
  EXPECT_THAT(fault("; Says nothing.\n", "inc di"), HasSubstr("clobbered di"));
}

}  // namespace
}  // namespace spanlab
