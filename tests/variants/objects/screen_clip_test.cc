// The setting clip:screen.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <cmath>
#include <random>
#include <vector>

#include "absl/strings/str_cat.h"
#include "bench/check/exact/quality.h"
#include "bench/check/plan.h"
#include "bench/check/trials/object_trials.h"
#include "datasets/builtin/dice.h"
#include "datasets/builtin/shapes.h"
#include "datasets/load_scene.h"
#include "datasets/path.h"
#include "datasets/turntable.h"
#include "tests/variants/planted_fault.h"
#include "variants/pipeline/objects/faces/screen_crossing.h"
#include "variants/pipeline/pipeline.h"
#include "variants/registry.h"

namespace spanlab {
namespace {

const Names kOnScreen = {{"clip", "screen"}};
const Names kKeptWithQ16 = {
    {"divide", "q16"}, {"facing", "normal"}, {"bounds", "sphere"}};
constexpr int kVaultFrames = 48;

// The camera skims the floor of a great closed room, so that corners lie far
// off to the side and edges cross the near plane far from the view.
Scene Vault(double zoom, double near) {
  Scene scene;
  scene.name = absl::StrCat("vault at zoom ", zoom, ", near ", near);
  scene.meshes = {BuildMesh(InsideOut(BoxModel({24, 6, 24})))};
  scene.objects.emplace_back();
  scene.lens.zoom = zoom;
  scene.lens.near = Fixed<8, 8>::Nearest(near);
  Dice dice(8088);
  std::vector<Stop> stops;
  stops.reserve(kVaultFrames);
  for (int i = 0; i < kVaultFrames; ++i) {
    const Vector3 eye{dice.Within(22), -5, dice.Within(22)};
    // Half of the time it looks at a wall's foot, which any zoom then shows.
    stops.push_back({1, i % 2 == 0
                            ? LookingAt(eye, {24, -6, dice.Within(24)})
                            : Place{eye, dice.Within(180), dice.Within(60)}});
  }
  scene.camera = PathThrough({}, stops);
  SetDefaultLights(scene);
  return scene;
}

std::vector<Scene> Vaults() {
  return {Vault(1, 1.0 / 256), Vault(1, 0.5), Vault(8, 0.125),
          Vault(64, 0.125)};
}

size_t UncoveredPixels(const RenderList& list) {
  std::array<std::bitset<kColumns>, kRows> covered;
  const auto columns = [&](absl::Span<const uint32_t> chain) {
    std::array<int, kRows> by_row{};
    for (const uint32_t slot : chain) {
      const Edge& edge = list.edges[slot];
      for (int row = edge.top; row < edge.bottom; ++row) {
        by_row.at(static_cast<size_t>(row)) = edge.ColumnAt(row);
      }
    }
    return by_row;
  };
  const auto before = [](int column) {
    return ~(~std::bitset<kColumns>() << static_cast<size_t>(column));
  };
  for (const Polygon& polygon : list.polygons) {
    const auto left = columns(list.Left(polygon));
    const auto right = columns(list.Right(polygon));
    for (size_t row = 0; row < kRows; ++row) {
      covered[row] |= before(right[row]) & ~before(left[row]);
    }
  }
  size_t uncovered = 0;
  for (const auto& row : covered) uncovered += kColumns - 1 - row.count();
  return uncovered;
}

TEST(ScreenClip, ProjectsTheFarthestPointsWithoutOverflow) {
  for (const std::string& name : VariantsOf("divide")) {
    const auto divide = MakeVariant<Divide>({{{"divide", name}}, {}});
    for (const int z : {1, 2, 127, 8192, kViewLimit - 1}) {
      for (const int x :
           {0, z - 1, z, z + 1, std::min(3 * z, 999), kViewLimit}) {
        const ViewPoint point{static_cast<int16_t>(x), static_cast<int16_t>(-x),
                              static_cast<int16_t>(z)};
        const WidePoint wide = ProjectWide(point, *divide);
        EXPECT_NEAR(wide.x, 32768.0 * (z + x) / z, 1) << x << " " << z;
        EXPECT_NEAR(wide.y, 32768.0 * (z - x) / z, 1) << x << " " << z;
        EXPECT_EQ(OutcodeOf(wide), OutcodeOf(point, {}) & kSidePlanes);
      }
    }
  }
}

TEST(ScreenClip, ACrossingIsOnItsLineAndBetweenItsEnds) {
  const auto divide = MakeVariant<Divide>({{{"divide", "q16"}}, {}});
  std::mt19937 random(8088);
  const auto size = [&] {
    const auto bits = static_cast<int32_t>(random() % (1 << 29));
    return bits >> random() % 30;
  };
  const auto either_way = [&] {
    const int32_t up = size();
    return up - size();
  };
  for (int trial = 0; trial < 20000; ++trial) {
    const WidePoint in{size(), either_way()};
    const WidePoint out{-1 - size(), either_way()};
    const WidePoint at = SideCrossing(kLeftPlane, in, out, *divide);
    ASSERT_EQ(at.x, 0);
    ASSERT_GE(at.y, std::min(in.y, out.y));
    ASSERT_LE(at.y, std::max(in.y, out.y));
    const double across = out.x - in.x;
    const double down = out.y - in.y;
    const double off_line =
        std::abs((at.y - in.y) * across - (at.x - in.x) * down) /
        std::hypot(across, down);
    // In 256ths of a pixel.
    ASSERT_LE(off_line, 12 + std::min(in.x, -out.x) / 8192.0) << trial;
  }
}

TEST(ScreenClip, LeavesNoCrackInAClosedRoom) {
  for (const Scene& scene : Vaults()) {
    for (const Names& set :
         {kOnScreen, Names{{"clip", "screen"}, {"near", "external"}},
          Names{{"clip", "screen"}, {"precision", "pixel"}}}) {
      const auto source = MakeSource(scene, {{}, set}).value();
      for (int frame = 0; frame < kVaultFrames; ++frame, source->Advance()) {
        ASSERT_EQ(UncoveredPixels(source->Emit()), 0U)
            << scene.name << ", frame " << frame << ", " << FormatNames(set);
      }
    }
  }
}

TEST(ScreenClip, IsAboutAsNearToExactGeometryAsClippingInViewSpace) {
  std::vector<Scene> scenes = Vaults();
  scenes.push_back(LoadScene("room").value());
  for (const Scene& scene : scenes) {
    const auto wrong = [&](const Names& set) {
      return MeasureQuality(scene, {{}, set}, 24).value().wrong_pixels_percent;
    };
    EXPECT_LT(wrong(kOnScreen), 1.25 * wrong({}) + 0.02) << scene.name;
  }
}

TEST(ScreenClip, TwinsAgreeFarOffTheScreen) {
  for (const Scene& scene : Vaults()) {
    for (const Names& use : {Names{}, kKeptWithQ16}) {
      EXPECT_EQ(CheckObjectTwin(scene, {use, kOnScreen}, kVaultFrames),
                absl::OkStatus());
    }
  }
}

TEST(ScreenClip, TwinsAgreeUnderEveryOtherSetting) {
  Scene scene = Vault(1, 2);
  scene.lens.far = Fixed<8, 8>::Nearest(40);
  for (const Names& set : SingleSettings(kOnScreen)) {
    EXPECT_EQ(CheckObjectTwin(scene, {kKeptWithQ16, set}, kVaultFrames),
              absl::OkStatus());
  }
}

// Without the second DIV, the first one faults.
TEST(ScreenClip, AloneMakesQ16DivideTwice) {
  const Scene room = LoadScene("room").value();
  const AssembleOptions only_once =
      WithFaultIn("variants/divide/q16.asm", "jb %%fits", "jmp %%fits");
  EXPECT_EQ(CheckObjectTwin(room, {kKeptWithQ16, {}}, 32, only_once),
            absl::OkStatus());
  EXPECT_EQ(CheckObjectTwin(room, {kKeptWithQ16, kOnScreen}, 32),
            absl::OkStatus());
  const absl::Status fault =
      CheckObjectTwin(room, {kKeptWithQ16, kOnScreen}, 32, only_once);
  EXPECT_TRUE(absl::IsDataLoss(fault)) << fault;
  EXPECT_NE(fault.message().find("divide overflow"), std::string::npos)
      << fault;
}

}  // namespace
}  // namespace spanlab
