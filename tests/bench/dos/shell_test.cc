#include "bench/dos/shell/shell.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "bench/dos/shell/bench_output.h"
#include "bench/targets/guard/guard.h"
#include "bench/targets/sim/machine.h"
#include "tests/bench/dos/tiny_renderer.h"

namespace spanlab {
namespace {

using testing::HasSubstr;

constexpr auto kSecond = static_cast<uint64_t>(sim::kCyclesPerSecond);
constexpr uint8_t kEscapeCode = 0x01;
constexpr uint8_t kReleased = 0x80;
constexpr uint32_t kBiosVideoMode = 0x449;
constexpr uint32_t kBiosTicks = 0x46c;

// A program on the simulator, whose labels can be watched.
class Pc {
 public:
  Pc(Program program, const std::string& tail, bool guarded = true)
      : program_(std::move(program)),
        machine_((guarded ? LoadGuarded(program_, tail)
                          : sim::Machine::Load(program_.exe, tail))
                     .value()),
        data_segment_(machine_.registers().ss),
        first_vectors_(machine_.Read(0, 1024)),
        first_mode_(machine_.Read(kBiosVideoMode, 1)) {}

  sim::Machine& machine() { return machine_; }

  uint16_t Word(const std::string& label) const {
    return machine_.ReadWord(
        sim::Physical(data_segment_, program_.Offset(label)));
  }

  // Gives the cycle at which it gets there.
  uint64_t RunTo(const std::string& label) {
    const uint32_t address =
        sim::Physical(machine_.load_segment(), program_.Offset(label));
    machine_.SetBreakpoint(address);
    EXPECT_EQ(machine_.Run(10 * kSecond).value(), sim::Stop::kBreakpoint);
    machine_.ClearBreakpoint(address);
    return machine_.cycles();
  }

  void Jump(const std::string& label) {
    sim::Registers registers = machine_.registers();
    registers.ip = program_.Offset(label);
    machine_.SetRegisters(registers);
  }

  void RunFor(uint64_t cycles) {
    EXPECT_TRUE(absl::IsDeadlineExceeded(machine_.Run(cycles).status()));
  }

  // Runs to the end, where the PC must be as it was found.
  int Finish() {
    EXPECT_EQ(machine_.Run(60 * kSecond).value(), sim::Stop::kExited);
    EXPECT_EQ(machine_.Read(0, 1024), first_vectors_);
    EXPECT_EQ(machine_.Read(kBiosVideoMode, 1), first_mode_);
    return machine_.exit_code();
  }

  BenchOutput Bench() {
    const int code = Finish();
    return ParseBenchRun(machine_.output(), code, "tiny").value();
  }

 private:
  Program program_;
  sim::Machine machine_;
  uint16_t data_segment_;
  std::vector<uint8_t> first_vectors_;
  std::vector<uint8_t> first_mode_;
};

// The code of a frame that takes about that long.
std::string Lasting(int cycles) {
  return absl::StrCat("mov cx, ", cycles / 18, "\nloop $");
}

TEST(BenchTest, PrintsTheDesktopsChecksumsAndPicture) {
  const BenchOutput output =
      Pc(TinyProgram(), CommandTail({.frames = 5, .dump = true})).Bench();
  EXPECT_EQ(output.header.scene, "tiny");
  EXPECT_EQ(output.checksums, TinyChecksums(5));
  EXPECT_EQ(output.cga, TinyPicture(5));
}

TEST(BenchTest, TimesFramesOfAnyLengthAndNothingElse) {
  Pc pc(TinyProgram(kLongerEachFrame), " /BENCH /FRAMES=12");
  std::vector<double> true_cycles;
  for (int frame = 0; frame <= 12; ++frame) {
    const uint64_t begin = pc.RunTo(kFrameBegin);
    true_cycles.push_back(static_cast<double>(pc.RunTo(kFrameEnd) - begin));
  }
  const BenchOutput output = pc.Bench();
  ASSERT_GT(true_cycles.back(), 4 * 262144);
  for (size_t frame = 1; frame <= 12; ++frame) {
    EXPECT_NEAR(static_cast<double>(output.cycles[frame - 1]),
                true_cycles[frame], 40);
  }
}

TEST(BenchTest, LosesNoPeriodThatEndsWhileTheClockIsRead) {
  // Each frame is one turn of a loop longer; the series passes 262,144 cycles.
  const BenchOutput output =
      Pc(TinyProgram("mov cx, [position]\nadd cx, 14480\nloop $"),
         " /BENCH /NOSUM /FRAMES=100")
          .Bench();
  ASSERT_LT(output.cycles.front(), 262144 - 400);
  ASSERT_GT(output.cycles.back(), 262144 + 200);
  EXPECT_THAT(output.cycles, testing::Each(testing::AllOf(
                                 testing::Gt(260000), testing::Lt(264000))));
}

TEST(BenchTest, KeepsTheTimeOfDay) {
  Pc pc(TinyProgram(Lasting(100000)), " /BENCH /FRAMES=20");
  const int first = pc.machine().ReadWord(kBiosTicks);
  pc.Bench();
  EXPECT_NEAR(pc.machine().ReadWord(kBiosTicks) - first,
              static_cast<double>(pc.machine().cycles()) / 262144, 2);
}

TEST(SwitchesTest, TakeAnyCaseAndSpacing) {
  const Program program = TinyProgram();
  EXPECT_EQ(Pc(program, "/bench/NoSum\t/frames=3 ").Bench().cycles.size(), 3U);
  EXPECT_EQ(Pc(program, " /NOSUM /BENCH").Bench().cycles.size(), 256U);
  EXPECT_EQ(Pc(program, " /BENCH /FRAMES=0").Bench().checksums.size(), 1U);
  for (const char* tail : {" /?", " BENCH", " /BENCHX", " /FRAMES=", " /FRAMES",
                           " /FRAMES=65536", " /FRAMES=99999", " /FRAMES=-1"}) {
    Pc pc(program, tail);
    EXPECT_EQ(pc.Finish(), kExitBadSwitch) << tail;
    EXPECT_THAT(pc.machine().output(), HasSubstr("/VSYNC"));
  }
}

TEST(ShellTest, GivesThePcBackOnEveryWayOut) {
  const std::string spoil = "push ax\nmov ax, 0\nmov ds, ax\nstd\ncli\n";
  const std::vector<std::pair<std::string, int>> ways = {
      {"jmp out_of_room", kExitOutOfRoom},
      {spoil + "mov word [0], 1\njmp out_of_room", kExitOutOfRoom},
      {spoil + "div al", kExitDivideFault}};
  for (const auto& [code, exit_code] : ways) {
    const Program program = TinyProgram(code);
    const bool guarded = !code.starts_with(spoil);
    EXPECT_EQ(Pc(program, "", guarded).Finish(), exit_code);
    EXPECT_EQ(Pc(program, " /BENCH", guarded).Finish(), exit_code);
  }
  for (const bool bench : {false, true}) {
    Pc pc(TinyProgram(), bench ? " /BENCH" : "");
    pc.machine().ScheduleKey(kSecond, kEscapeCode);
    EXPECT_EQ(pc.Finish(), bench ? kExitEscaped : 0);
  }
}

TEST(ShellTest, LeavesTheTimerInTheBiosMode) {
  // That mode counts down by two, so its count is never odd.
  Pc pc(TinyProgram(R"(
    ret
read_timer:
    mov al, 0
    out 0x43, al
    in al, 0x40
    mov bl, al
    in al, 0x40
timer_read:
    jmp read_timer)"),
        " /FRAMES=1");
  pc.RunTo("shell_start.done");
  pc.Jump("read_timer");
  for (int i = 0; i < 20; ++i) {
    pc.RunTo("timer_read");
    EXPECT_EQ(pc.machine().registers().bx & 1, 0);
  }
}

TEST(ShellTest, SaysWhenDosHasNoMemoryForTheRecords) {
  Pc pc(TinyProgram("far_space ballast, 500000"), " /BENCH /FRAMES=65535");
  const int code = pc.Finish();
  EXPECT_TRUE(absl::IsResourceExhausted(
      ParseBenchRun(pc.machine().output(), code, "tiny").status()));
}

TEST(PlayTest, EachKeySteersEvenIfTappedWithinAFrame) {
  const Program program = TinyProgram(Lasting(400000));
  const std::map<uint8_t, std::string> keys = {
      {0x4b, "KEY_LEFT"}, {0x4d, "KEY_RIGHT"},   {0x48, "KEY_UP"},
      {0x50, "KEY_DOWN"}, {0x49, "KEY_PAGE_UP"}, {0x51, "KEY_PAGE_DOWN"},
      {0x39, "KEY_FIRE"}, {0x1d, "KEY_FIRE"}};
  for (const auto& [code, name] : keys) {
    Pc pc(program, " /FRAMES=3");
    const uint64_t now = pc.RunTo("screen_draw");
    pc.machine().ScheduleKey(now + 10000, code);
    pc.machine().ScheduleKey(now + 50000, code | kReleased);
    EXPECT_EQ(pc.Finish(), 0);
    EXPECT_EQ(pc.Word("steered_keys"), program.Value(name));
    EXPECT_EQ(pc.Word("latest_keys"), 0);
    EXPECT_EQ(pc.Word("draws"), 4);
  }
}

TEST(PlayTest, HeldKeysSteerTogetherByTheClock) {
  const Program program = TinyProgram(Lasting(250000));
  Pc pc(program, "");
  const uint64_t now = pc.RunTo("screen_draw");
  pc.machine().ScheduleKey(now + 10000, 0x4b);
  pc.machine().ScheduleKey(now + 50000, 0x48);
  pc.RunFor(2 * kSecond);
  EXPECT_EQ(pc.Word("latest_keys"),
            program.Value("KEY_LEFT") | program.Value("KEY_UP"));
  EXPECT_NEAR(pc.Word("steered_time"), 115, 5);
  EXPECT_EQ(pc.Word("position"), 0);
}

TEST(PlayTest, MovesAtOneSpeedWhateverAFrameCosts) {
  for (const char* tail : {"", " /VSYNC"}) {
    for (const int cycles : {100, 50000, 130000, 600000}) {
      Pc pc(TinyProgram(Lasting(cycles)), tail);
      pc.RunTo("scene_advance");
      const uint64_t start = pc.RunTo("screen_draw");
      const int first = pc.Word("position");
      pc.RunFor(2 * kSecond);
      const auto passed = static_cast<double>(pc.RunTo("screen_draw") - start);
      EXPECT_NEAR(pc.Word("position") - first, passed / sim::kCyclesPerCgaFrame,
                  1)
          << cycles << tail;
    }
  }
}

TEST(PlayTest, DropsStepsThatItCannotCatchUp) {
  const Program program = TinyProgram();
  Pc pc(program, "");
  pc.RunTo("shell_catch_up");
  pc.machine().WriteWord(
      sim::Physical(pc.machine().registers().ds, program.Offset("shell_owed")),
      60000);
  pc.RunTo("screen_draw");
  EXPECT_EQ(pc.Word("shell_owed"), 0);
  EXPECT_LT(pc.Word("position"), 10000);
}

TEST(PlayTest, TakesNoNoticeOfOtherKeys) {
  constexpr uint8_t kQCode = 0x10;
  Pc pc(TinyProgram(), "");
  pc.machine().ScheduleKey(pc.RunTo("screen_draw"), kQCode);
  pc.RunFor(kSecond);
  EXPECT_EQ(pc.Word("steered_time"), 0);
  EXPECT_GT(pc.Word("position"), 50);
}

TEST(PlayTest, RefusesAMonochromeAdapter) {
  Pc pc(TinyProgram(), "");
  pc.machine().Write(kBiosVideoMode, std::vector<uint8_t>{7});
  EXPECT_EQ(pc.machine().Run(kSecond).value(), sim::Stop::kExited);
  EXPECT_EQ(pc.machine().exit_code(), kExitNoCga);
}

TEST(PlayTest, VsyncStartsEachFrameAtARetrace) {
  for (const int refreshes : {1, 2}) {
    Pc pc(TinyProgram(Lasting(refreshes * 60000)), " /VSYNC");
    uint64_t last = pc.RunTo("scene_advance");
    for (int frame = 0; frame < 30; ++frame) {
      pc.RunTo("screen_draw");
      const uint64_t now = pc.RunTo("scene_advance");
      if (frame > 0) {
        EXPECT_NEAR(static_cast<double>(now - last),
                    refreshes * double{sim::kCyclesPerCgaFrame}, 500);
      }
      last = now;
    }
    pc.RunTo("shell_take_sixtieths");
    EXPECT_NE(pc.machine().registers().ax & 8, 0);  // the CGA's status
  }
}

constexpr char kFrameLines[] =
    "frames 2\r\n0 - 0000000A\r\n1 100 0000000B\r\n2 301 FFFFFFFF\r\n"
    "mean 200 worst 301\r\n";

TEST(BenchOutputTest, ReadsWhatAnyPcMayHaveSaved) {
  const BenchHeader header = {"a b%\r\n\x1a\xff",
                              "my models/é.obj",
                              "1f",
                              {0.1, MapCamera{-1, 2.5, 90}},
                              "fill:stosb",
                              "rows:100"};
  const std::string text = FormatBenchHeader(header) + kFrameLines;
  for (const std::string& saved :
       {text, text + "\x1a", text + "\x1a junk", "A>CUBE /BENCH\r\n" + text,
        "\xef\xbb\xbf" + text + "A>",
        absl::StrReplaceAll(text, {{"\r\n", "\n"}}),
        absl::StrReplaceAll(text, {{"\r\n", " \r\r\n"}})}) {
    const auto output = ParseBenchOutput(saved, "BENCH.TXT");
    ASSERT_TRUE(output.ok()) << output.status();
    EXPECT_EQ(output->header.scene, header.scene);
    EXPECT_EQ(FormatBenchHeader(output->header), FormatBenchHeader(header));
    EXPECT_THAT(output->cycles, testing::ElementsAre(100, 301));
    EXPECT_THAT(output->checksums, testing::ElementsAre(10, 11, 0xffffffff));
  }
}

TEST(BenchOutputTest, RefusesDamageAndNamesTheLine) {
  const std::string text = FormatBenchHeader({}) + kFrameLines;
  for (size_t size = 0; size + 2 < text.size(); ++size) {
    EXPECT_FALSE(ParseBenchOutput(text.substr(0, size), "").ok()) << size;
  }
  const auto error = [&](const char* from, const char* to) {
    return std::string(
        ParseBenchOutput(absl::StrReplaceAll(text, {{from, to}}), "B.TXT")
            .status()
            .message());
  };
  EXPECT_THAT(error("1 100", "1 -100"), HasSubstr("B.TXT:4: "));
  EXPECT_THAT(error("1 100", "1 900"), HasSubstr("damaged"));
  EXPECT_THAT(error("2 301 F", "2 301 "), HasSubstr("B.TXT:5: "));
  EXPECT_THAT(error("frames 2", "frames 99999999999"), HasSubstr("B.TXT:2: "));
  EXPECT_THAT(error("bench 1", "bench 2"), HasSubstr("another version"));
}

TEST(ChecksumTest, SeesAnyOnePixelAndAnyMove) {
  std::set<uint32_t> sums = {CgaChecksum({})};
  for (size_t i = 0; i < kCgaBytes; i += 37) {
    CgaMemory cga{};
    cga[i] = 1;
    EXPECT_TRUE(sums.insert(CgaChecksum(cga)).second) << i;
  }
}

}  // namespace
}  // namespace spanlab
