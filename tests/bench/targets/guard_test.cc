#include "bench/targets/guard/guard.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "absl/strings/str_cat.h"
#include "bench/dos/program/fences.h"
#include "bench/dos/shell/shell.h"
#include "bench/targets/simulated.h"
#include "bench/targets/subject.h"
#include "tests/bench/check/planted_fault.h"

namespace spanlab {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

Program GuardedCube(const std::string& screen, const AssembleOptions& options) {
  return BuildProgram(LoadSubject("cube", {}, 2).value(),
                      {{{"screen", screen}}, {}}, options)
      .value();
}

// Runs `code` after each frame of a screen. Expects a stop on its line that has
// the comment `; here`, and gives the message.
std::string StopIn(const std::string& code,
                   const std::string& screen = "painter") {
  AssembleOptions options = AfterEachDraw(screen, code);
  options.fences = true;
  const absl::Status status =
      RunOnSim(GuardedCube(screen, options), 2, [](int, sim::Machine&) {
        return absl::OkStatus();
      }).status();
  const auto& [path, text] = *options.replacements.begin();
  const int64_t line =
      1 + std::ranges::count(text.substr(0, text.find("; here")), '\n');
  EXPECT_TRUE(absl::IsDataLoss(status)) << status;
  EXPECT_THAT(status.message(),
              AllOf(HasSubstr(absl::StrCat("frame 0: ", path, ":", line, " ")),
                    HasSubstr("in screen_draw")));
  return std::string(status.message());
}

TEST(Guard, StopsAStoreOutsideTheProgramAndTheCga) {
  for (const char* segment : {"0", "0x1000", "0x9000", "0xb7ff", "0xbc00"}) {
    EXPECT_THAT(StopIn(absl::StrCat("mov ax, ", segment,
                                    "\nmov es, ax\nmov [es:15], al ; here")),
                HasSubstr("stores outside"));
  }
}

TEST(Guard, SeesAWordsSecondByte) {
  EXPECT_THAT(
      StopIn("mov ax, CGA_SEGMENT\nmov es, ax\nmov [es:0x3fff], ax ; here"),
      HasSubstr("at B800:4000"));
}

TEST(Guard, StopsAStoreIntoCodeThroughAnotherSegment) {
  EXPECT_THAT(StopIn("mov ax, cs\ndec ax\nmov es, ax\n"
                     "mov [es:16 + renderer_draw], al ; here"),
              HasSubstr("into the code of renderer_draw"));
}

TEST(Guard, StopsAStackOverflow) {
  EXPECT_THAT(StopIn(".again: call .again ; here"),
              HasSubstr("overflows the stack"));
}

TEST(Guard, NamesTheLineThatJumpedIntoData) {
  for (const char* target :
       {"0xfff0", "shell_escaped_text", "frame_begin + 1"}) {
    EXPECT_THAT(StopIn(absl::StrCat("mov ax, ", target, "\njmp ax ; here")),
                HasSubstr("jumps into data"));
  }
}

TEST(Guard, NamesADivideFault) {
  EXPECT_THAT(StopIn("xor cx, cx\ndiv cx ; here"), HasSubstr("divide fault"));
}

TEST(Guard, NamesAnEndlessLoopAndNotWhatItCalls) {
  EXPECT_THAT(StopIn(".again: call shell_read_keys\njmp .again ; here"),
              HasSubstr("has not ended"));
}

TEST(Fences, StopAStoreOneBytePastATableOfEachKind) {
  EXPECT_THAT(
      StopIn(
          "mov [mesh_vertices + MESH_VERTEX_COUNT * Vertex_size - 1], al\n"
          "mov [mesh_vertices + MESH_VERTEX_COUNT * Vertex_size], al ; here"),
      HasSubstr("past the end of mesh_vertices,"));
  EXPECT_THAT(StopIn("mov [pool_edges_end], al ; here"),
              HasSubstr("past the end of pool_edges,"));
  EXPECT_THAT(StopIn("mov [pool_polygons_end + POOL_POLYGON_SLACK - 1], al\n"
                     "mov [pool_polygons_end + POOL_POLYGON_SLACK], al ; here"),
              HasSubstr("past the end of pool_polygons,"));
  EXPECT_THAT(StopIn("mov es, [painter_segment]\n"
                     "mov [es:PAINTER_BYTES - 1], al\n"
                     "mov [es:PAINTER_BYTES], al ; here"),
              HasSubstr("past the end of painter_segment,"));
  EXPECT_THAT(
      StopIn("far_data planted\ndb 1, 2, 3\nend_far_data\n"
             "mov es, [planted]\nmov [es:2], al\nmov [es:3], al ; here"),
      HasSubstr("past the end of planted,"));
  EXPECT_THAT(StopIn("mov es, [bsp2d_tree_segment]\n"
                     "mov [es:bsp2d_turn_list + 4 * ROWS], al ; here",
                     "bsp2d"),
              HasSubstr("past the end of bsp2d_turn_list,"));
}

TEST(Fences, LeaveVariablesFieldsAndUnfencedTablesAlone) {
  const std::string text =
      "a: resw 3\n.b: resb 64\nc: unfenced resb 64\n; d: resb 64\n"
      "e: resb Edge_size\n";
  EXPECT_EQ(WithFences(text), text);
}

TEST(Fences, FollowATablesSlack) {
  EXPECT_EQ(WithFences("a: resb ROWS\n; Why.\na_end: resb 64 ; more"),
            "a: resb ROWS\n; Why.\nfenced a, {a_end: resb 64}");
}

TEST(Fences, AreLeftOutOfAProgramThatTheyWouldMakeTooBig) {
  const auto fenced = [](int bytes) {
    return Assemble(absl::StrCat("%include \"kernels/program.inc\"\n"
                                 "section .bss\ntable: resb ",
                                 bytes, "\nend_program 0"),
                    {.replacements = {}, .fences = true})
        .value()
        .options.fences;
  };
  EXPECT_TRUE(fenced(64000));
  EXPECT_FALSE(fenced(65536 - 256 - 1024));
}

TEST(Guard, ChangesNoCycleOrByte) {
  const Program program = GuardedCube("edges", {});
  const std::string tail = CommandTail({.frames = 4});
  sim::Machine plain = sim::Machine::Load(program.exe, tail).value();
  sim::Machine guarded = LoadGuarded(program, tail).value();
  ASSERT_TRUE(plain.Run(kHungAfterCycles).ok());
  ASSERT_TRUE(guarded.Run(kHungAfterCycles).ok());
  EXPECT_EQ(guarded.cycles(), plain.cycles());
  EXPECT_EQ(guarded.output(), plain.output());
}

}  // namespace
}  // namespace spanlab
