#include "bench/targets/profile/profile.h"

#include <gmock/gmock.h>

#include <array>
#include <sstream>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "bench/targets/profile/stage_cycles.h"
#include "reports/io/files.h"
#include "reports/io/process.h"

namespace spanlab {
namespace {

using testing::HasSubstr;

constexpr char kMacros[] = R"(; Line 1.
%macro square 1
    inline_zone multiply
    mul %1
    end_inline_zone
%endmacro
)";

constexpr char kRoutines[] = R"(%include "macros.inc"
zone geometry
squares:
    mov cx, 10
.next:
    square bx                   ; a comment
    loop .next
    ret
section .data
    times 40 db 0xb9
zone fill
paint:
    mov ax, CGA_SEGMENT
    mov es, ax
%rep 3
    stosw
%endrep
    times 2 db 0x90
    ret
)";

constexpr char kMain[] = R"(%include "kernels/program.inc"
%include "routines.asm"
zone shell
start:
    call squares
    call paint
    mov ax, 0x4c00
    int 0x21
end_program start
)";

class ProfileTest : public testing::Test {
 protected:
  void SetUp() override {
    auto program = Assemble(
        kMain, {{{"macros.inc", kMacros}, {"routines.asm", kRoutines}}, true});
    ASSERT_TRUE(program.ok()) << program.status();
    program_ = *std::move(program);
    auto machine = sim::Machine::Load(program_.exe);
    machine->CountCycles(true);
    ASSERT_TRUE(machine->Run(100000).ok());
    cycles_ = machine->cycles();
    counted_ = machine->counted_cycles();
    profile_ = MakeProfile(program_, counted_);
  }

  Program program_;
  uint64_t cycles_ = 0;
  sim::CyclesByAddress counted_;
  Profile profile_;
};

TEST_F(ProfileTest, StagesAddUpToTheRun) {
  const auto stages = CyclesByStage(program_, counted_);
  uint64_t sum = 0;
  for (const auto& [name, cycles] : stages) {
    sum += cycles.Total();
    EXPECT_EQ(cycles.cga > 0, name == "fill") << name;
  }
  EXPECT_EQ(sum, cycles_);
  EXPECT_EQ(stages.at("multiply").instructions, 10);
  EXPECT_EQ(stages.at("geometry").instructions, 12);
  EXPECT_EQ(stages.at(kOutsideProgram).instructions, 2);
}

TEST_F(ProfileTest, FindsLinesThroughIncludesMacrosAndRepeats) {
  std::vector<std::string> places;
  for (const ProfiledInstruction& each : profile_) {
    places.push_back(absl::StrCat(each.routine, " ", each.line.file, ":",
                                  each.line.number, " ", each.line.text));
  }
  EXPECT_THAT(places, testing::IsSupersetOf({
                          "squares routines.asm:4 mov cx, 10",
                          "squares macros.inc:4 mul %1",
                          "squares routines.asm:7 loop .next",
                          "paint routines.asm:16 stosw",
                          "paint routines.asm:18 times 2 db 0x90",
                          "paint routines.asm:19 ret",
                          "start main.asm:6 call paint",
                      }));
}

TEST_F(ProfileTest, EveryTableAddsUpAcrossAndDown) {
  const std::vector<std::string> tables =
      absl::StrSplit(ProfileText(profile_, {.frames = 7, .rows = 2}), "\n\n");
  ASSERT_EQ(tables.size(), 3);
  EXPECT_THAT(tables[2], HasSubstr(" more)"));
  for (const std::string& table : tables) {
    const std::vector<std::string> rows =
        absl::StrSplit(table, '\n', absl::SkipEmpty());
    int sum = 0, cycles = 0;
    for (size_t i = 1; i < rows.size(); ++i) {
      sum += cycles;
      std::string share;
      int executing = 0, queue = 0, cga = 0, refresh = 0;
      std::istringstream(rows[i]) >> cycles >> share >> executing >> queue >>
          cga >> refresh;
      EXPECT_EQ(cycles, executing + queue + cga + refresh) << rows[i];
    }
    EXPECT_EQ(sum, cycles) << table;
    EXPECT_NEAR(cycles, static_cast<double>(cycles_) / 7, 2);
  }
}

TEST_F(ProfileTest, CallgrindAnnotateReadsTheFile) {
  const auto folder = TemporaryFolder::Create();
  ASSERT_TRUE(WriteFile(folder->path() / "callgrind.out",
                        CallgrindFile(profile_, "two\nlines"))
                  .ok());
  ASSERT_TRUE(WriteFile(folder->path() / "macros.inc", kMacros).ok());
  const auto annotate = RunProcess({"callgrind_annotate", "callgrind.out"},
                                   folder->path(), "valgrind");
  ASSERT_TRUE(annotate.ok()) << annotate.status();
  EXPECT_EQ(annotate->exit_code, 0);
  std::string text = annotate->output;
  std::erase(text, ',');
  EXPECT_THAT(text, HasSubstr(absl::StrCat("\n", cycles_, " (100.0%)")));
  EXPECT_THAT(text, HasSubstr("routines.asm:paint [fill]"));
  EXPECT_THAT(text, testing::ContainsRegex("\n[0-9]+ \\([^\n]* mul %1"));
  EXPECT_THAT(text, testing::Not(HasSubstr("WARNING")));
}

}  // namespace
}  // namespace spanlab
