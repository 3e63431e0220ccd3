// ship, exec and import.
#include <gmock/gmock.h>

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "bench/dos/program/program.h"
#include "bench/dos/shell/bench_output.h"
#include "bench/dos/shell/checksum.h"
#include "bench/targets/desktop.h"
#include "datasets/load_scene.h"
#include "tests/bench/cli/commands.h"
#include "variants/registry.h"

namespace spanlab {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

constexpr char kOneScreen[] = "--use=screen:edges";
constexpr char kTriangle[] = "v 0 1 0\nv -1 -1 0\nv 1 -1 0\nf 1 2 3\n";

std::vector<uint32_t> DesktopChecksums(const std::string& scene,
                                       const Names& set, int frames) {
  std::vector<uint32_t> checksums;
  EXPECT_TRUE(DrawOnDesktop(LoadScene(scene).value(), {{}, set}, frames,
                            [&](int /*frame*/, const CgaMemory& cga) {
                              checksums.push_back(CgaChecksum(cga));
                              return absl::OkStatus();
                            })
                  .ok());
  return checksums;
}

class Programs : public Commands {
 protected:
  void Write(const std::string& name, const std::string& text) const {
    ASSERT_TRUE(WriteFile(Path(name), text).ok());
  }

  void ExpectFailure(const std::vector<std::string>& words, int exit_code,
                     const std::string& message) {
    const ProcessResult result = Spanlab(words);
    EXPECT_EQ(result.exit_code, exit_code) << result.output;
    EXPECT_THAT(result.output, HasSubstr(message));
  }

  void RunInDosBox(const std::string& script) {
    Write("TEST.BAT", script + "EXIT\r\n");
    Write("dosbox.conf", "[cpu]\ncycles=fixed 50000\n[mixer]\nnosound=true\n");
    const ProcessResult dosbox =
        Start({"env", "HOME=" + Path("").string(), "SDL_VIDEODRIVER=dummy",
               "SDL_AUDIODRIVER=dummy", "timeout", "120", "dosbox", "-conf",
               "dosbox.conf", "-machine", "cga", "-c", "mount c .", "-c",
               "c:", "-c", "TEST.BAT"});
    ASSERT_EQ(dosbox.exit_code, 0) << dosbox.output;
  }

  std::string Bench(const std::string& program) {
    return Succeed({"exec", program, "/BENCH", "/FRAMES=3"});
  }
};

TEST_F(Programs, PrintTheDesktopsChecksumsInDosBox) {
  const std::vector<std::pair<std::string, Names>> cases = {
      {"tetrahedron", {}},  {"cube", {}},
      {"octahedron", {}},   {"icosahedron", {}},
      {"dodecahedron", {}}, {"cube", {{"rows", "100"}, {"columns", "64"}}},
      {"room", {}},         {"sectors", {}}};
  const std::vector<std::string> screens =
      std::ranges::find(AllStages(), "screen", &StageInfo::name)
          ->VariantNames();
  std::string script;
  for (size_t i = 0; i < cases.size(); ++i) {
    Succeed({"ship", cases[i].first, "--set=" + FormatNames(cases[i].second),
             "--use=screen:" + screens[i % screens.size()],
             absl::StrCat("--out=P", i, ".EXE")});
    absl::StrAppend(&script, "P", i, " /BENCH /FRAMES=12 >P", i, ".TXT\r\n");
  }
  RunInDosBox(script + "P0 /VSYNC /FRAMES=5\r\n" +
              "IF NOT ERRORLEVEL 1 ECHO played>PLAYED.TXT\r\n");
  for (size_t i = 0; i < cases.size(); ++i) {
    const auto output =
        ParseBenchOutput(Read(absl::StrCat("P", i, ".TXT")), "");
    ASSERT_TRUE(output.ok()) << output.status();
    EXPECT_EQ(output->checksums,
              DesktopChecksums(cases[i].first, cases[i].second, 12))
        << i;
  }
  EXPECT_THAT(Read("PLAYED.TXT"), HasSubstr("played"));
}

TEST_F(Programs, ExecPassesArgumentsOutputAndExitCode) {
  EXPECT_THAT(Succeed({"ship", "cube", "--out=CUBE.EXE"}),
              Not(HasSubstr("screen:painter")));
  EXPECT_EQ(ParseBenchOutput(Bench("CUBE.EXE"), "")->checksums,
            DesktopChecksums("cube", {}, 3));
  Write("CODE.COM", AssembleFlat("mov ax, 0x4c2a\nint 0x21").value());
  EXPECT_EQ(Spanlab({"exec", "CODE.COM"}).exit_code, 42);
  Write("LOOP.COM", AssembleFlat("jmp $").value());
  ExpectFailure({"exec", "LOOP.COM", "--timeout=1"}, 2, ":0100");
  ExpectFailure({"exec", "ABSENT.COM"}, 2, "ABSENT.COM");
  ExpectFailure({"exec", "CODE.COM", "--target=86box", "--86box=./absent"}, 3,
                "SPANLAB_86BOX");
}

TEST_F(Programs, ShipFollowsAPickExceptWhereOverruled) {
  const std::string pick =
      R"({"scene": "cube", "use": {"screen": "span-list", "fill": "stosw"},
          "set": {"columns": "128"})";
  Write("pick.json", pick + "}");
  EXPECT_THAT(Succeed({"ship", "cube", "--pick=pick.json", "--use=fill:stosb",
                       "--out=CUBE.EXE"}),
              Not(HasSubstr("stale")));
  const BenchHeader header = ParseBenchOutput(Bench("CUBE.EXE"), "")->header;
  EXPECT_THAT(header.use, HasSubstr("screen:span-list"));
  EXPECT_THAT(header.use, HasSubstr("fill:stosb"));
  EXPECT_THAT(header.use, HasSubstr("present:delta"));
  EXPECT_THAT(header.set, HasSubstr("columns:128"));

  Write("pick.json", pick + R"(, "signature": "00000000"})");
  const std::vector<std::string> ship = {"ship", "cube", "--pick=pick.json",
                                         "--out=CUBE.EXE"};
  EXPECT_THAT(Succeed(ship), HasSubstr("stale"));
  const std::string earlier = Read("CUBE.EXE");
  Write("pick.json", R"({"scene": "cube", "use": {"fill": "gone"}})");
  ExpectFailure(ship, 2, "gone");
  ExpectFailure({"ship", "room", "--pick=pick.json", "--out=CUBE.EXE"}, 2,
                "no pick for room");
  ExpectFailure({"ship", "cube", "--pick=pick.json", "--out=pick.json"}, 2,
                "would replace");
  ExpectFailure({"ship", "sphere:faces=20000", "--out=CUBE.EXE"}, 2,
                "does not fit");
  EXPECT_EQ(Read("CUBE.EXE"), earlier);
}

TEST_F(Programs, SourceAndFloppyHoldTheSameProgram) {
  Succeed({"ship", "cube", kOneScreen, "--out=CUBE.EXE", "--source=.",
           "--floppy=a.img"});
  for (const char* name : {"example", "minimal"}) {
    const ProcessResult nasm =
        Start({"nasm", absl::StrCat(name, ".asm"), "-o", name});
    EXPECT_EQ(nasm.exit_code, 0);
    EXPECT_EQ(nasm.output, "");
  }
  EXPECT_EQ(Read("example"), Read("CUBE.EXE"));
  EXPECT_THAT(Read("README.md"), HasSubstr("renderer_draw"));
  // It plays until a key is pressed.
  ExpectFailure({"exec", "minimal", "--timeout=1"}, 2, "has not ended");

  EXPECT_EQ(Read("a.img").size(), 360U * 1024);
  EXPECT_EQ(Read("a.img").substr(510, 2), "\x55\xaa");
  Start({"mcopy", "-i", "a.img", "::CUBE.EXE", "copy"});
  EXPECT_EQ(Read("copy"), Read("CUBE.EXE"));
}

TEST_F(Programs, SourceReplacesOnlyAnEarlierTree) {
  Write("README.md", "mine");
  ExpectFailure({"ship", "cube", kOneScreen, "--source=."}, 2, "README.md");
  EXPECT_EQ(Read("README.md"), "mine");
  Succeed({"ship", "cube", kOneScreen, "--source=tree"});
  Succeed({"ship", "cube", kOneScreen, "--source=tree"});
}

TEST_F(Programs, ImportJoinsAModelThatWasMeasuredByAnotherPath) {
  Write("model.obj", kTriangle);
  Succeed({"ship", "model.obj", kOneScreen, "--frames=2", "--out=MODEL.EXE"});
  Write("BENCH.TXT", Succeed({"exec", "MODEL.EXE", "/BENCH"}));
  Succeed({"import", "BENCH.TXT", "--out=r.json"});
  reports::Results results = reports::ReadResults(Path("r.json")).value();
  EXPECT_EQ(results.runs[0].frames, 2);
  results.runs[0].target = reports::kSim;
  results.scenes[0].name = results.runs[0].scene = "../here/model.obj";
  results.origin.command = "spanlab bench ../here/model.obj";
  ASSERT_TRUE(reports::WriteResults(Path("r.json"), results).ok());

  Succeed({"import", "BENCH.TXT", "--out=r.json"});
  results = reports::ReadResults(Path("r.json")).value();
  ASSERT_EQ(results.runs.size(), 2U);
  EXPECT_EQ(results.runs[0].scene, results.runs[1].scene);
  ExpectFailure({"import", "r.json", "--out=s.json"}, 2, "not what /BENCH");
}

TEST_F(Programs, ImportAddsCheckedRunsUnderALabel) {
  Succeed({"ship", "cube", kOneScreen, "--distance=3", "--set=rows:100",
           "--out=CUBE.EXE"});
  const std::string text = Bench("CUBE.EXE");
  Write("BENCH.TXT", text + "\x1a");
  Succeed({"import", "BENCH.TXT", "--label=IBM 5160", "--out=results.json"});
  std::string wide = "\xff\xfe";
  for (const char character : text) wide += {character, '\0'};
  Write("BENCH.TXT", wide);
  Succeed({"import", "BENCH.TXT", "--out=results.json"});
  const reports::Results results =
      reports::ReadResults(Path("results.json")).value();
  ASSERT_EQ(results.runs.size(), 2U);
  EXPECT_EQ(results.runs[0].label, "BENCH");
  EXPECT_EQ(results.runs[1].label, "IBM 5160");
  EXPECT_EQ(results.runs[1].set.at("rows"), "100");
  EXPECT_EQ(results.runs[1].frame_cycles, ParseBenchOutput(text, "")->cycles);

  const std::string earlier = Read("results.json");
  const std::vector<std::string> import = {"import", "BENCH.TXT",
                                           "--out=results.json"};
  std::string wrong = text;
  char& last_digit = wrong[wrong.find("\r\nmean") - 1];
  last_digit = last_digit == '0' ? '1' : '0';
  Write("BENCH.TXT", wrong);
  ExpectFailure(import, 1, "frame 3");
  Write("BENCH.TXT", text.substr(0, text.size() - 30));
  ExpectFailure(import, 2, "BENCH.TXT:");
  Write("BENCH.TXT", Succeed({"exec", "CUBE.EXE", "/BENCH/NOSUM/FRAMES=1"}));
  ExpectFailure(import, 2, "checksums");
  EXPECT_EQ(Read("results.json"), earlier);
}

TEST_F(Programs, ImportFindsTheSameSceneOrSaysWhyNot) {
  Write("my model.obj", kTriangle);
  Succeed({"ship", "my model.obj", kOneScreen, "--out=MODEL.EXE"});
  Write("BENCH.TXT", Bench("MODEL.EXE"));
  std::filesystem::rename(Path("my model.obj"), Path("moved.obj"));
  ExpectFailure({"import", "BENCH.TXT", "--out=r.json"}, 2, "--scene");
  ExpectFailure({"import", "BENCH.TXT", "--scene=cube", "--out=r.json"}, 2,
                "not the scene");
  Succeed({"import", "BENCH.TXT", "--scene=moved.obj", "--out=r.json"});
}

}  // namespace
}  // namespace spanlab
