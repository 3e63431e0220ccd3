#include <gtest/gtest.h>

#include <functional>
#include <map>
#include <tuple>
#include <utility>

#include "datasets/builtin/generated.h"
#include "datasets/builtin/random_scene.h"
#include "datasets/builtin/shapes.h"
#include "datasets/load_scene.h"
#include "datasets/summary.h"
#include "tests/datasets/mesh_faults.h"

namespace spanlab {
namespace {

// Closed and facing outwards, with a change of colour across every crease.
void ExpectClosedAndColoured(const Mesh& mesh) {
  std::vector<Vector3> vertices(mesh.vertices.size());
  std::ranges::transform(mesh.vertices, vertices.begin(), ToVector);
  std::map<std::pair<uint32_t, uint32_t>, const Face*> edges;
  for (const Face& face : mesh.faces) {
    EXPECT_NE(face.colour, kBackground);
    uint32_t from = face.corners.back();
    EXPECT_GT(Dot(AreaNormal(vertices, face.corners), vertices[from]), 0);
    for (const uint32_t to : face.corners) {
      EXPECT_TRUE(edges.insert({{from, to}, &face}).second);
      from = to;
    }
  }
  for (const auto& [edge, face] : edges) {
    const auto other = edges.find({edge.second, edge.first});
    ASSERT_NE(other, edges.end());
    if (Dot(Unit(AreaNormal(vertices, face->corners)),
            Unit(AreaNormal(vertices, other->second->corners))) < 0.99) {
      EXPECT_NE(other->second->colour, face->colour);
    }
  }
}

TEST(Solids, AreClosedAndHaveTheirCountsAndScales) {
  const std::map<std::string, std::tuple<size_t, size_t, int>> expected = {
      {"tetrahedron", {4, 4, 107}},
      {"cube", {8, 6, 107}},
      {"octahedron", {6, 8, 186}},
      {"icosahedron", {12, 20, 158}},
      {"dodecahedron", {20, 12, 174}}};
  for (const std::string& name : SolidNames()) {
    SCOPED_TRACE(name);
    const Mesh mesh = LoadScene(name).value().meshes.at(0);
    int reach = 0;
    for (const Point& p : mesh.vertices) reach = std::max<int>(reach, p.x.raw);
    EXPECT_EQ(std::tuple(mesh.vertices.size(), mesh.faces.size(), reach),
              expected.at(name));
    ExpectClosedAndColoured(mesh);
  }
}

std::string PrintOf(const Scene& scene) { return Summarise(scene).fingerprint; }

TEST(ObjectScenes, StayWithinTheWorldAndLoop) {
  for (const char* name : {"room", "field", "crawl"}) {
    const Scene scene = LoadScene(name).value();
    EXPECT_EQ(SceneFault(scene, 512), "") << name;
    EXPECT_NE(scene.camera.PoseAt(1), scene.camera.start) << name;
    EXPECT_EQ(scene.camera.PoseAt(512), scene.camera.start) << name;
  }
}

TEST(RandomScenes, StayWithinTheWorldAndLoadByName) {
  std::set<std::string> prints;
  for (uint32_t seed = 0; seed < 100; ++seed) {
    const Scene scene = RandomScene(seed);
    EXPECT_EQ(SceneFault(scene, 90), "") << scene.name;
    EXPECT_EQ(PrintOf(LoadScene(scene.name).value()), PrintOf(scene));
    EXPECT_TRUE(prints.insert(PrintOf(scene)).second);
  }
}

TEST(RandomScenes, HaveCamerasThatTouchCorners) {
  int touches = 0;
  for (uint32_t seed = 0; seed < 10; ++seed) {
    const Scene scene = RandomScene(seed);
    for (int frame = 0; frame < 36; ++frame) {
      for (const Object& object : scene.objects) {
        const Pose pose = object.motion.PoseAt(frame);
        const Vector3 eye = ToVector(scene.camera.PoseAt(frame).position) -
                            ToVector(pose.position);
        for (const Point& vertex : scene.meshes[object.mesh].vertices) {
          if (Length(ExactTurn(pose)(ToVector(vertex)) - eye) < 1.0 / 256)
            ++touches;
        }
      }
    }
  }
  EXPECT_GE(touches, 10);
}

TEST(GeneratedScenes, SweepsHaveWhatTheirNamesSay) {
  for (const SweepScene& sweep : SweepScenes()) {
    SCOPED_TRACE(sweep.name);
    const Scene scene = LoadScene(sweep.name).value();
    if (sweep.value == 0) continue;
    ExpectClosedAndColoured(scene.meshes[0]);
    const double sine = Length(ToVector(scene.meshes[0].vertices[0])) * 15 / 16;
    const std::map<std::string, double> found = {
        {"faces", Summarise(scene).faces},
        {"size", 106.133 * std::tan(std::asin(sine)) / 99},
        {"speed", scene.objects[0].motion.PoseAt(1).yaw / 96.0}};
    EXPECT_NEAR(found.at(sweep.axis), sweep.value, 0.01);
  }
}

TEST(GeneratedScenes, RefuseBadParameters) {
  for (const char* name :
       {"sphere:faces=9", "sphere:faces=6", "cube:faces=8", "cube:size=nan",
        "cube:", "cube:speed", "random:seed=-1", "random:seed=1.5"}) {
    EXPECT_TRUE(absl::IsInvalidArgument(LoadScene(name).status())) << name;
  }
}

TEST(Distance, IsForTurntablesAndWithinRange) {
  SceneOptions options;
  options.distance = 4;
  EXPECT_EQ(LoadScene("cube", options).value().camera.start.position.z.raw,
            1024);
  EXPECT_FALSE(LoadScene("room", options).ok());
  options.distance = 0.5;
  EXPECT_FALSE(LoadScene("cube", options).ok());
}

TEST(Summary, CountsEachObjectAndSeesEveryChange) {
  const Scene crawl = LoadScene("crawl").value();
  const SceneSummary summary = Summarise(crawl);
  EXPECT_EQ(std::tuple(summary.objects, summary.vertices, summary.faces),
            std::tuple(3, 8 + 12 + 6, 6 + 20 + 8));
  const std::vector<std::function<void(Scene&)>> changes = {
      [](Scene& s) { ++s.meshes[2].vertices[3].z.raw; },
      [](Scene& s) { s.meshes[0].faces[1].colour = kBackground; },
      [](Scene& s) { ++s.meshes[0].faces[1].corners[2]; },
      [](Scene& s) { s.objects[1].mesh = 0; },
      [](Scene& s) { ++s.objects[1].motion.legs[0].step.pitch; },
      [](Scene& s) { ++s.camera.legs[1].frames; },
      [](Scene& s) { s.lens.zoom = 1.001; },
      [](Scene& s) { ++s.lights[1].towards.x.raw; },
      [](Scene& s) { ++s.fog.end.raw; }};
  for (const auto& change : changes) {
    Scene changed = crawl;
    change(changed);
    EXPECT_NE(PrintOf(changed), summary.fingerprint);
  }
  Scene renamed = crawl;
  renamed.name = "other";
  EXPECT_EQ(PrintOf(renamed), summary.fingerprint);
}

}  // namespace
}  // namespace spanlab
