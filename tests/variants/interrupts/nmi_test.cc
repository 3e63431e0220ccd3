// An NMI can come between any two instructions, even with interrupts off.

#include <gtest/gtest.h>

#include <cstdint>
#include <string>
#include <vector>

#include "bench/dos/shell/shell.h"
#include "bench/targets/guard/guard.h"
#include "bench/targets/sim/machine.h"
#include "bench/targets/subject.h"
#include "tests/variants/planted_fault.h"
#include "variants/pipeline/pipeline.h"

namespace spanlab {
namespace {

// What docs/programs.md allows a handler.
constexpr uint16_t kHandlerBytes = 128;

// Whether the frames are right when a handler takes all that it may of the
// stack before every instruction of them.
bool SurvivesNmis(const std::string& scene, const Choice& choice,
                  const AssembleOptions& options = {}) {
  constexpr int kFrames = 2;
  constexpr uint64_t kMostCycles = 20'000'000;
  const Subject subject = *LoadSubject(scene, {}, kFrames);
  const Program program = *BuildProgram(subject, choice, options);
  Pipeline pipeline = *Pipeline::Create(subject.scene, choice);
  sim::Machine machine = *LoadGuarded(
      program, CommandTail({.frames = kFrames, .checksums = false}));
  const auto address_of = [&](const std::string& label) {
    return sim::Physical(machine.load_segment(), program.Offset(label));
  };
  machine.SetBreakpoint(address_of(kFrameBegin));
  const uint32_t frame_end = address_of(kFrameEnd);
  const std::vector<uint8_t> junk(kHandlerBytes, 0xa5);
  for (int frame = 0; frame <= kFrames; ++frame) {
    if (!machine.Run(kMostCycles).ok()) return false;
    while (machine.address() != frame_end) {
      const sim::Registers now = machine.registers();
      machine.Write(sim::Physical(now.ss, now.sp) - kHandlerBytes, junk);
      if (!machine.Step().ok() || machine.cycles() > kMostCycles) return false;
    }
    pipeline.DrawNextFrame();
    if (machine.cga_memory() != pipeline.cga()) return false;
  }
  return true;
}

// The variants that move sp, or keep lists on the stack, all have a turn.
Choice Tuned(const std::string& screen) {
  return {{{"screen", screen},
           {"present", "delta"},
           {"world", "bsp-boxes"},
           {"multiply", "shared"},
           {"facing", "normal"},
           {"visibility", "lazy"}},
          {}};
}

TEST(Nmi, LeavesMapsIntact) {
  Choice choice = Tuned("edges");
  EXPECT_TRUE(SurvivesNmis("sectors", choice));
  choice.use["present"] = "repaint";
  choice.use["world"] = "portals";
  EXPECT_TRUE(SurvivesNmis("sectors", choice));
}

TEST(Nmi, LeavesObjectsIntact) {
  for (const char* screen : {"painter", "span-list", "bsp2d", "edges"}) {
    EXPECT_TRUE(SurvivesNmis("icosahedron", Tuned(screen))) << screen;
  }
  EXPECT_TRUE(SurvivesNmis("flight", Tuned("edges")));
}

TEST(Nmi, CorruptsAFlipThatIsPoppedWithInterruptsOff) {
  const AssembleOptions popping = WithFaultIn(
      "variants/screen/edges/map/flips.inc", "    lodsw\n    xchg ax, cx\n",
      "cli\nxchg si, sp\npop cx\nxchg si, sp\nsti\n");
  EXPECT_FALSE(SurvivesNmis("sectors", Tuned("edges"), popping));
}

}  // namespace
}  // namespace spanlab
