// Kept objects that hand their edges to screen:edges. Only a whole program
// does so, and each is compared with the reference's bytes.
#include <gtest/gtest.h>

#include <ostream>
#include <utility>

#include "bench/validate/checked_run.h"
#include "datasets/builtin/random_scene.h"
#include "tests/variants/objects/irregular_solids.h"
#include "tests/variants/planted_fault.h"

namespace spanlab {
namespace {

using reports::RunStatus;

RunStatus HandOver(Scene scene, int frames, const Names& set = {},
                   const AssembleOptions& fault = {}) {
  Subject subject;
  subject.scene = std::move(scene);
  subject.frames = frames;
  const Names use = {{"multiply", "shared"}, {"divide", "q16"},
                     {"facing", "normal"},   {"visibility", "lazy"},
                     {"bounds", "sphere"},   {"screen", "edges"},
                     {"present", "delta"}};
  return RunChecked(Trial(subject, {use, set}, reports::kSim), {{}, fault})
      .value()
      .status;
}

TEST(KeptSheets, DrawIrregularSolids) {
  const std::array<Names, 4> settings = {
      Names{}, Names{}, Names{{"precision", "pixel"}},
      Names{{"rows", "100"}, {"columns", "128"}}};
  for (uint32_t seed = 0; seed < 8; ++seed) {
    const uint32_t speed = 1 + seed / 3;
    EXPECT_EQ(HandOver(IrregularSolid(seed, speed), 200,
                       settings[seed % settings.size()]),
              RunStatus::kOk)
        << "seed " << seed;
  }
}

TEST(KeptSheets, DrawSolidsThatOverlapAndAreCut) {
  for (uint32_t seed = 0; seed < 8; ++seed) {
    Scene scene = RandomScene(seed);
    for (Mesh& mesh : scene.meshes) {
      mesh = IrregularSolid(seed).meshes[0];
    }
    scene.objects.resize(std::min<size_t>(scene.objects.size(), 1 + seed % 4));
    EXPECT_EQ(HandOver(scene, 64), RunStatus::kOk) << "seed " << seed;
  }
}

struct SheetFault {
  friend void PrintTo(const SheetFault& fault, std::ostream* out) {
    *out << fault.name;
  }

  const char *name, *path, *right, *wrong;
};

class KeptSheetFaults : public testing::TestWithParam<SheetFault> {};

TEST_P(KeptSheetFaults, AreCaught) {
  const auto [name, path, right, wrong] = GetParam();
  const AssembleOptions fault = WithFaultIn(path, right, wrong);
  bool caught = false;
  for (uint32_t seed = 0; seed < 12 && !caught; ++seed) {
    caught =
        HandOver(IrregularSolid(seed), 256, {}, fault) == RunStatus::kMismatch;
  }
  EXPECT_TRUE(caught);
}

constexpr char kKeptSheets[] = "variants/objects/kept_sheets.asm";
INSTANTIATE_TEST_SUITE_P(
    Planted, KeptSheetFaults,
    testing::Values(
        SheetFault{"NoDoubts", kKeptSheets, "call check_closing_edges", "clc"},
        SheetFault{"TopTip", kKeptSheets, "    crowd_top_tip\n", ""},
        SheetFault{"BottomTip", kKeptSheets, "    crowd_bottom_tip\n", ""},
        SheetFault{"RightColour", "variants/objects/kept.asm",
                   "xor [di + EDGE_RIGHT_COLOUR], %1", ""}));

}  // namespace
}  // namespace spanlab
