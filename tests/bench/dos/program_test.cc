#include "bench/dos/program/program.h"

#include <gmock/gmock.h>

namespace spanlab {
namespace {

using testing::HasSubstr;

std::string Framed(const std::string& body) {
  return "%include \"kernels/program.inc\"\nstart: ret\n" + body +
         "\nend_program start\n";
}

TEST(Assemble, ReadsLabelsAndZones) {
  const auto program = Assemble(Framed(R"(
zone screen
draw: nop
inline_zone fill
    stosb
end_inline_zone
    ret
far_data table
    db 1
second: db 2
end_far_data)"));
  ASSERT_TRUE(program.ok()) << program.status();
  EXPECT_EQ(program->exe.substr(0, 2), "MZ");
  EXPECT_EQ(program->Offset("draw"), 1);
  EXPECT_EQ(program->Offset("second"), 1);
  EXPECT_EQ(program->code_bytes(), 4);
  ASSERT_EQ(program->zones.size(), 4U);
  EXPECT_EQ(program->zones[2].name, "fill");
  EXPECT_EQ(program->zones[3].name, "screen");
  EXPECT_EQ(program->zones[3].start, 3);
}

TEST(Assemble, SaysByHowMuchAProgramDoesNotFit) {
  for (const char* body :
       {"section .bss\nresb 65000", "far_space all, 600000"}) {
    const absl::Status status = Assemble(Framed(body)).status();
    EXPECT_TRUE(absl::IsResourceExhausted(status)) << status;
    EXPECT_THAT(status.ToString(), HasSubstr("more than"));
  }
}

TEST(Assemble, PassesOnNasmsComplaint) {
  const absl::Status status = Assemble(Framed("shl ax, 2")).status();
  EXPECT_TRUE(absl::IsUnavailable(status));
  EXPECT_THAT(status.ToString(), HasSubstr("main.asm:3"));
}

}  // namespace
}  // namespace spanlab
