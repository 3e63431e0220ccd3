#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "bench/check/exact/exact_frame.h"
#include "bench/check/exact/quality.h"
#include "datasets/builtin/shapes.h"
#include "datasets/load_scene.h"
#include "datasets/path.h"
#include "variants/pipeline/pipeline.h"

namespace spanlab {
namespace {

constexpr int kTestedFrames = 256;
constexpr double kAllowedPixels = 3;

// Calls `check` with each frame's number and picture.
template <typename Check>
void ForEachPicture(const Scene& scene, Check check) {
  Pipeline pipeline = Pipeline::Create(scene, {}).value();
  for (int frame = 0; frame <= kTestedFrames; ++frame) {
    pipeline.DrawNextFrame();
    check(frame, Displayed(pipeline.cga()));
  }
}

// A line in the exact picture, and the colour on one side of it.
struct Border {
  double DistanceTo(const ShownPixel& pixel) const {
    const Vector3 p = Vector3{pixel.column + 0.5, pixel.row + 0.5} - from;
    const Vector3 way = Unit(to - from);
    return Length(p - way * std::clamp(Dot(p, way), 0.0, Length(to - from)));
  }

  Vector3 from;
  Vector3 to;
  Colour colour;
};

// Of a convex solid. Sampling would miss a face that is almost edge-on.
std::vector<Border> BordersOf(const Mesh& mesh, const ExactFrame& exact) {
  std::vector<Vector3> points;
  for (size_t i = 0; i < mesh.vertices.size(); ++i) {
    const ExactPoint point = exact.Projected(0, i).value_or(ExactPoint{});
    points.push_back({point.column, point.row});
  }
  std::map<std::pair<uint32_t, uint32_t>, Colour> sides;
  for (const Face& face : mesh.faces) {
    const auto& corners = face.corners;
    double girth = 0;
    for (size_t i = 0; i < corners.size(); ++i) {
      girth += Length(points[corners[i]] -
                      points[corners[(i + 1) % corners.size()]]);
    }
    // Rows count down, so this is a back face, and not a sliver of one.
    if (AreaNormal(points, corners).z > girth) continue;
    for (size_t i = 0; i < corners.size(); ++i) {
      const uint32_t next = corners[(i + 1) % corners.size()];
      sides[{corners[i], next}] = face.colour;
      sides.try_emplace({next, corners[i]}, kBackground);
    }
  }
  std::vector<Border> borders;
  borders.reserve(sides.size());
  for (const auto& [ends, colour] : sides) {
    borders.push_back({points[ends.first], points[ends.second], colour});
  }
  return borders;
}

// How far, at worst, a pixel is from where the exact picture has its colour.
double FarthestStray(const Scene& drawn, const Scene& meant) {
  double farthest = 0;
  ForEachPicture(drawn, [&](int frame, const Picture& shown) {
    const ExactFrame exact(meant, frame);
    const std::vector<Border> borders = BordersOf(meant.meshes[0], exact);
    for (const ShownPixel& pixel : WrongPixels(shown, exact.Draw())) {
      double nearest = kColumns;
      for (const Border& border : borders) {
        if (pixel.Shows(border.colour)) {
          nearest = std::min(nearest, border.DistanceTo(pixel));
        }
      }
      farthest = std::max(farthest, nearest);
    }
  });
  return farthest;
}

// Painted white, a convex solid or a room is one unbroken run on every row.
int CrackedRows(Scene scene) {
  for (Mesh& mesh : scene.meshes) {
    for (Face& face : mesh.faces) face.colour = Dither(3, 3);
  }
  int count = 0;
  ForEachPicture(scene, [&](int /*frame*/, const Picture& shown) {
    for (size_t row = 0; row < kRows; ++row) {
      const uint8_t* pixels = &shown[row * kPictureWidth];
      int runs = 0;
      for (size_t x = 1; x < kPictureWidth; ++x) {
        if (pixels[x] > pixels[x - 1]) ++runs;
      }
      if (runs > 1) ++count;
    }
  });
  return count;
}

reports::Quality QualityOf(const char* scene, const Names& set) {
  return MeasureQuality(LoadScene(scene).value(), {{}, set}, 48).value();
}

TEST(ExactFrame, FollowsTheTurntableFormula) {
  const Scene scene = LoadScene("dodecahedron").value();
  const std::vector<Point>& vertices = scene.meshes[0].vertices;
  for (int frame = 0; frame < 2048; frame += 7) {
    const ExactFrame exact(scene, frame);
    const double yaw = 3 * frame * std::numbers::pi / 1024;
    const double pitch = 5 * frame * std::numbers::pi / 1024;
    for (size_t i = 0; i < vertices.size(); ++i) {
      const auto [x, y, z] = ToVector(vertices[i]);
      const double x1 = x * std::cos(yaw) + z * std::sin(yaw);
      const double z1 = z * std::cos(yaw) - x * std::sin(yaw);
      const double y2 = y * std::cos(pitch) - z1 * std::sin(pitch);
      const double depth =
          16.0 / 15 - y * std::sin(pitch) - z1 * std::cos(pitch);
      const ExactPoint point = exact.Projected(0, i).value_or(ExactPoint{});
      // The camera's 16/15 is rounded to 273/256.
      ASSERT_NEAR(point.column, 127.5 + 127.36 * x1 / depth, 0.1);
      ASSERT_NEAR(point.row, 100 - 106.133 * y2 / depth, 0.1);
    }
  }
}

TEST(ExactFrame, CoversThePixelsWhoseCentresAreInside) {
  // The cube's front reaches 82.09 columns and 68.41 rows from the centre.
  const Scene scene = LoadScene("cube").value();
  const ExactPicture picture = ExactFrame(scene, 0).Draw();
  for (size_t row = 0; row < kRows; ++row) {
    for (size_t column = 0; column < kDrawnColumns; ++column) {
      ASSERT_EQ(picture[row][column] != kBackground,
                row >= 32 && row < 168 && column >= 45 && column < 210);
    }
  }
}

TEST(ExactFrame, ShowsTheNearestFrontFaceBetweenNearAndFar) {
  Scene scene;
  for (const double z : {-0.1, -2.0, -1.0, -3.0}) {
    const Colour colour = kVisibleColours[scene.meshes.size()];
    scene.objects.push_back({scene.meshes.size(), PathThrough({{0, 0, z}})});
    scene.meshes.push_back(BuildMesh(
        {{{-1, -1, 0}, {1, -1, 0}, {0, 1, 0}}, {{{0, 1, 2}, colour}}}));
  }
  const auto middle = [&] { return ExactFrame(scene, 0).Draw()[100][127]; };
  EXPECT_EQ(middle(), kVisibleColours[2]);
  scene.objects[2].motion.start.yaw = 0x8000;
  EXPECT_EQ(middle(), kVisibleColours[1]);
  scene.lens.far = Fixed<8, 8>::Nearest(1.5);
  EXPECT_EQ(middle(), kBackground);
}

TEST(Pictures, LieWithinThreePixelsOfExact) {
  for (const std::string& name : SolidNames()) {
    const Scene scene = LoadScene(name).value();
    EXPECT_LT(FarthestStray(scene, scene), kAllowedPixels) << name;
  }
}

TEST(Pictures, APlantedZoomOfFivePixelsIsCaught) {
  const Scene scene = LoadScene("cube").value();
  Scene faulty = scene;
  faulty.lens.zoom = 1.05;
  EXPECT_GT(FarthestStray(faulty, scene), kAllowedPixels);
}

TEST(Pictures, HaveNoCracks) {
  for (const std::string& name : SolidNames()) {
    EXPECT_EQ(CrackedRows(LoadScene(name).value()), 0) << name;
  }
  EXPECT_EQ(CrackedRows(LoadScene("room").value()), 0);
}

TEST(Pictures, APlantedCrackIsCaught) {
  Scene scene = LoadScene("cube").value();
  Mesh& mesh = scene.meshes[0];
  // The front face gets a corner of its own, the least step from the shared
  // one.
  uint32_t& corner =
      std::ranges::find(mesh.faces, Dither(1, 1), &Face::colour)->corners[0];
  Point moved = mesh.vertices[corner];
  moved.x = Fixed<8, 8>::FromRaw(moved.x.raw * 106 / 107);
  corner = static_cast<uint32_t>(mesh.vertices.size());
  mesh.vertices.push_back(moved);
  EXPECT_GT(CrackedRows(scene), 0);
}

TEST(Quality, CoarserSettingsAreFurtherFromExact) {
  double before = 0;
  for (const char* columns : {"256", "128", "64"}) {
    const double wrong =
        QualityOf("room", {{"columns", columns}}).wrong_pixels_percent;
    EXPECT_GT(wrong, before) << columns;
    EXPECT_LT(wrong, 5) << columns;
    before = wrong;
  }
  const double halved =
      QualityOf("room", {{"rows", "100"}}).wrong_pixels_percent;
  EXPECT_GT(halved, QualityOf("room", {}).wrong_pixels_percent);
  EXPECT_LT(halved, 5);
}

TEST(Quality, LightAndFogAgreeWithExactShading) {
  const Scene scene = LoadScene("room").value();
  const ExactFrame exact(scene, 0);
  for (const Names& set : {Names{{"light", "flat"}}, Names{{"light", "vertex"}},
                           Names{{"fog", "on"}}}) {
    EXPECT_TRUE(exact.Draw({{}, set}) != exact.Draw());
    EXPECT_LT(QualityOf("room", set).wrong_pixels_percent, 3)
        << FormatNames(set);
  }
}

TEST(Quality, WholePixelsJitterInSlowMotion) {
  const reports::Quality fine = QualityOf("crawl", {});
  const reports::Quality coarse = QualityOf("crawl", {{"precision", "pixel"}});
  EXPECT_GT(fine.motion_pixels, 0);
  EXPECT_LT(fine.motion_pixels, 0.25);
  EXPECT_GT(coarse.jitter_pixels, 2 * fine.jitter_pixels);
}

}  // namespace
}  // namespace spanlab
