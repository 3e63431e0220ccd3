#include <gtest/gtest.h>

#include <memory>
#include <random>
#include <set>

#include "absl/strings/str_format.h"
#include "absl/strings/string_view.h"
#include "bench/check/rig/rig.h"
#include "bench/check/trials/stage_tools.h"
#include "datasets/map/built_in.h"
#include "kernels/sine.h"
#include "tests/variants/planted_fault.h"
#include "tests/variants/world/agreement.h"
#include "variants/common/map/level/clusters.h"
#include "variants/pipeline/pipeline.h"
#include "variants/screen/common/trapezoids.h"

namespace spanlab::world {
namespace {

constexpr const char* kE1M1 = "/usr/share/games/doom/freedoom1.wad:E1M1";

std::vector<map::Stance> Anywhere(const Scene& scene, size_t count) {
  std::mt19937 random(8088);
  return map::RandomStances(scene.map->level, count, random);
}

map::Map SectorsWithRandomNodes() {
  map::Map map = map::SectorsMap();
  std::mt19937 random(1);
  const auto below = [&](uint32_t n) { return static_cast<int>(random() % n); };
  for (uint32_t i = 0; i < 63; ++i) {
    // A full tree of lines at random, with its root last.
    const uint32_t from_root = 62 - i;
    const auto child = [&](uint32_t k) {
      return from_root < 31 ? 62 - (2 * from_root + k) : map::kNone;
    };
    map.nodes.push_back(
        {{{below(1200), below(900)}, {below(99) - 49, below(99) - 49}},
         {child(1), child(2)}});
  }
  return map;
}

// The same, `times` as large, in the farthest corner that a map can have.
map::Map Enlarged(map::Map map, int times) {
  map::Box box;
  for (const map::Spot vertex : map.vertices) box.Add(vertex);
  const auto move = [&](map::Spot& spot) {
    spot = {INT16_MAX + (spot.x - box.high.x) * times,
            INT16_MIN + (spot.y - box.low.y) * times};
  };
  for (map::Spot& vertex : map.vertices) move(vertex);
  for (map::Thing& thing : map.things) move(thing.at);
  for (map::Node& node : map.nodes) move(node.partition.from);
  return map;
}

// Gives a map a walk that shuffles about its vertices, bars and cuts, and
// mostly looks along an axis or a diagonal, or next to one.
Scene WithAwkwardWalk(const map::Map& map, size_t views, uint32_t seed) {
  Scene scene = *MakeMapScene(map, {});
  auto awkward = std::make_shared<MapScene>(*scene.map);
  std::vector<map::Spot> spots = awkward->level.vertices;
  for (const auto [x, y] : awkward->tree.cuts) {
    spots.push_back({x.raw >> 16, y.raw >> 16});
  }
  std::mt19937 random(seed);
  const auto within = [&](int reach) {
    return static_cast<int>(random() % static_cast<uint32_t>(2 * reach + 1)) -
           reach;
  };
  awkward->walk.clear();
  for (map::Spot centre; awkward->walk.size() < views;) {
    if (random() % 4 == 0) centre = spots[random() % spots.size()];
    const int reach = random() % 4 == 0 ? 40 : 2;
    const map::Spot at = centre + map::Spot{within(reach), within(reach)};
    if (!awkward->level.SectorAt(at)) continue;
    const int heading =
        within(4) * kTurn / 8 + within(random() % 2 == 0 ? 1 : kTurn / 16);
    awkward->walk.push_back({static_cast<int16_t>(at.x),
                             static_cast<int16_t>(at.y),
                             static_cast<int16_t>(heading & (kTurn - 1)),
                             static_cast<int16_t>(within(map::kMaxShear))});
  }
  scene.map = std::move(awkward);
  return scene;
}

absl::StatusOr<Rig> RigFor(const Scene& scene, const Choice& choice,
                           const AssembleOptions& options = {}) {
  ASSIGN_OR_RETURN(const Pipeline pipeline, Pipeline::Create(scene, choice));
  ASSIGN_OR_RETURN(AsmSource source, pipeline.Pack());
  return Rig::Create(std::move(source), options);
}

// The first stance of the walk at which the twins differ, or nothing.
std::string FirstDifference(const Scene& scene, const char* world,
                            const AssembleOptions& options = {}) {
  const Choice choice{
      {{"world", world}, {"screen", "edges"}, {"present", "delta"}}, {}};
  Pipeline pipeline = *Pipeline::Create(scene, choice);
  Rig rig = RigFor(scene, choice, options).value();
  const char* before_drawing = "renderer_init";
  for (const map::Stance& stance : scene.map->walk) {
    pipeline.DrawNextFrame();
    if (!rig.Call(before_drawing).ok() || !rig.Call("renderer_draw").ok() ||
        rig.machine().cga_memory() != pipeline.cga()) {
      return absl::StrFormat("%d,%d, heading %d, shear %d", stance.x, stance.y,
                             stance.heading, stance.shear);
    }
    before_drawing = "scene_advance";
  }
  return "";
}

void CheckAwkwardViews(size_t views, uint32_t seed) {
  const map::Map map = SectorsWithRandomNodes();
  const Scene scene = WithAwkwardWalk(map, views, seed);
  EXPECT_EQ(FirstDifference(scene, "bsp-boxes"), "");
  EXPECT_EQ(FirstDifference(scene, "portals"), "");
  EXPECT_EQ(FirstDifference(WithAwkwardWalk(Enlarged(map, 17), views, seed),
                            "bsp-boxes"),
            "");
}

TEST(Worlds, AgreeOnTheBuiltInMaps) {
  for (const char* name : {"sectors", "maze:rooms=9"}) {
    const Scene scene = *LoadScene(name);
    EXPECT_TRUE(Disagreements({scene}, scene.map->walk).empty());
    EXPECT_TRUE(Disagreements({scene}, Anywhere(scene, 500)).empty());
  }
}

TEST(Worlds, DrawTheSameWhateverTheNodes) {
  const Scene built = *LoadScene("sectors");
  const Scene given = *MakeMapScene(SectorsWithRandomNodes(), {});
  ASSERT_GT(given.map->tree.cuts.size(), 2 * built.map->tree.cuts.size());
  EXPECT_TRUE(Disagreements({built, given}, Anywhere(built, 500)).empty());
}

TEST(Worlds, ClustersSaveForksAndCutsButKeepEveryWall) {
  const Scene scene = *MakeMapScene(SectorsWithRandomNodes(), {});
  const map::Tree& tree = scene.map->tree;
  const map::Tree clustered = Clustered(scene.map->level, tree);
  EXPECT_LT(clustered.branches.size(), tree.branches.size() / 2);
  EXPECT_LT(clustered.segs.size(), tree.segs.size());
  const auto walls_of = [](const map::Tree& of) {
    std::set<uint32_t> walls;
    for (const map::Seg& seg : of.segs) walls.insert(seg.wall);
    return walls;
  };
  EXPECT_EQ(walls_of(clustered), walls_of(tree));
}

TEST(Worlds, TileTheViewport) {
  const Scene scene = *LoadScene("sectors");
  MapRenderer renderer(*scene.map, {});
  for (const map::Stance& stance : Anywhere(scene, 300)) {
    const RenderList& list = renderer.Draw(stance);
    int pixels = 0;
    for (size_t i = 0; i < list.disjoint; ++i) {
      ForEachSpan(list, list.polygons[i], 0xff,
                  [&](int /*row*/, int from, int to) { pixels += to - from; });
    }
    ASSERT_EQ(pixels, kRows * kDrawnColumns);
    for (const auto& row : Paint(list, false)) {
      ASSERT_EQ(std::ranges::count(row, kBackground), 1);
    }
  }
}

TEST(Worlds, AgreeWithARayCasterThatNoticesAWrongEye) {
  const Scene scene = *LoadScene("sectors");
  MapScene stooping = *scene.map;
  for (map::Area& area : stooping.level.areas) area.eye -= 4;
  MapRenderer renderer(*scene.map, {});
  MapRenderer faulty(stooping, {});
  RayCaster caster(*scene.map);
  RayCaster::Tally walls, with_sprites, planted;
  for (const map::Stance& stance : Anywhere(scene, 30)) {
    const RenderList& list = renderer.Draw(stance);
    caster.Judge(Paint(list, false), stance, false, walls);
    caster.Judge(Paint(list), stance, true, with_sprites);
    caster.Judge(Paint(faulty.Draw(stance), false), stance, false, planted);
  }
  EXPECT_GT(walls.judged, 30 * 40000);
  EXPECT_EQ(walls.wrong, 0);
  EXPECT_EQ(with_sprites.wrong, 0);
  EXPECT_GT(planted.wrong, 1000);
}

TEST(Worlds, NameWhatAllowsTwoPictures) {
  map::Map mixed = map::SectorsMap();
  mixed.sidedefs[mixed.linedefs[6].sides[0]].sector = 6;
  map::Map crossed = map::SectorsMap();
  crossed.vertices[crossed.linedefs[11].from] = {400, 340};
  for (const auto& [map, words] :
       {std::pair(mixed, "linedef 6"), std::pair(crossed, "cross")}) {
    const Scene scene = *MakeMapScene(map, {});
    const std::vector<MapFault> faults =
        Disagreements({scene}, Anywhere(scene, 400));
    EXPECT_TRUE(std::ranges::any_of(faults, [text =
                                                 words](const MapFault& fault) {
      return fault.text.find(text) != std::string::npos;
    })) << words;
  }
  EXPECT_EQ(ExplainMapMismatch(*LoadScene("sectors"), 5, 100), "");
}

TEST(Worlds, BlameWhatTheMovedCameraLooksAt) {
  // The east wall names the wrong sector. The walk looks west, and then east.
  map::MapSketch sketch;
  sketch.AddSector({0, 128, "TILES", "VAULT", 160}, "BRICK",
                   {{-200, -200}, {-200, 200}, {200, 200}, {200, -200}});
  Scene scene = *MakeMapScene(sketch.map(),
                              {.distance = {}, .camera = MapCamera{0, 0, 180}});
  MapScene faulty = *scene.map;
  for (map::Wall& wall : faulty.level.walls) {
    if (wall.axis.from == map::Spot{200, 200}) wall.sector = 1;
  }
  faulty.walk = {{0, 0, 1024, 0}, {0, 0, 1024, 0}, {0, 0, 0, 0}};
  scene.map = std::make_shared<MapScene>(faulty);
  const auto blames = [&](int frame, const Moves& moves) {
    return !ExplainMapMismatch(scene, frame, 127, moves).empty();
  };
  EXPECT_FALSE(blames(1, {}));
  EXPECT_TRUE(blames(2, {}));
  EXPECT_TRUE(blames(1, *ParseMoves("2")));
  EXPECT_FALSE(blames(2, *ParseMoves("none:1")));
  EXPECT_TRUE(blames(3, *ParseMoves("left:60,left:60,left:8")));
}

TEST(WorldTwins, MatchTheirCpp) {
  uint32_t seed = 0;
  for (Choice choice : WorldChoices()) {
    // One screen takes polygons, and the other seams.
    for (const char* screen : {"painter", "edges"}) {
      choice.use["screen"] = screen;
      choice.set["rows"] = seed % 3 == 1 ? "100" : "200";
      EXPECT_EQ(AllStageTools().at("world").check({choice, ++seed, {}}),
                absl::OkStatus());
    }
  }
}

TEST(WorldTwins, PortalsSeeThroughHundredsOfSectors) {
  // A corridor that is lit in bands, with a wall across its far end.
  map::MapSketch sketch;
  for (int band = 0; band < 400; ++band) {
    const int x = 4 * band;
    sketch.AddSector({0, 128, "TILES", "VAULT", band * 255 / 400}, "BRICK",
                     {{x, -200}, {x, 200}, {x + 4, 200}, {x + 4, -200}});
  }
  const Scene scene = *MakeMapScene(
      sketch.map(), {.distance = {}, .camera = MapCamera{2, 0, 0}});
  EXPECT_TRUE(Disagreements({scene}, scene.map->walk).empty());
  EXPECT_EQ(FirstDifference(scene, "portals"), "");
}

TEST(WorldTwins, PortalsLeaveACircleOfSectors) {
  // Three lines that cross, so that each seems to lie beyond the one before.
  map::MapSketch sketch;
  sketch.AddSector({0, 128, "TILES", "VAULT", 160}, "BRICK",
                   {{-200, -50}, {-200, 400}, {200, 400}, {200, -50}});
  map::Map map = sketch.map();
  map.sectors.resize(3, map.sectors.front());
  const std::array<map::Spot, 6> ends = {
      {{-60, 190}, {50, 300}, {-100, 200}, {100, 200}, {-10, 230}, {40, 180}}};
  map.vertices.insert(map.vertices.end(), ends.begin(), ends.end());
  for (uint32_t i = 0; i < 3; ++i) {
    map.sidedefs.push_back({"", "", "", i});
    map.linedefs.push_back({4 + 2 * i, 5 + 2 * i, {4 + i, 4 + (i + 1) % 3}});
  }
  const Scene scene =
      *MakeMapScene(map, {.distance = {}, .camera = MapCamera{0, 0, 90}});
  EXPECT_EQ(FirstDifference(scene, "portals"), "");
  const AssembleOptions endless =
      WithFaultIn("variants/world/portals.asm", "xchg ax, [Wall.back]",
                  "mov ax, [Wall.back]");
  EXPECT_NE(FirstDifference(scene, "portals", endless), "");
}

TEST(WorldTwins, MatchInAwkwardViews) { CheckAwkwardViews(300, 1); }

TEST(LongWorldTwins, MatchInManyAwkwardViews) {
  for (uint32_t seed = 2; seed < 6; ++seed) CheckAwkwardViews(4000, seed);
}

TEST(WorldTwins, AwkwardViewsReachWhatIsKeptBetweenFrames) {
  const Scene scene = WithAwkwardWalk(SectorsWithRandomNodes(), 300, 1);
  const AssembleOptions options = WithFaultIn(
      "variants/pipeline/map/map_source.asm", "call map_forget_sights", "");
  EXPECT_NE(FirstDifference(scene, "bsp-boxes", options), "");
}

TEST(WorldTwins, APlantedFaultIsCaught) {
  TwinTrial trial;
  // Tangents lose their lowest bit.
  trial.assemble = WithFaultIn("variants/common/map/view/view.asm",
                               "and al, 0xfe", "and al, 0xfc");
  EXPECT_TRUE(absl::IsDataLoss(AllStageTools().at("world").check(trial)));
}

TEST(WorldTwins, KeepDrawingWhenFrameNumbersComeRound) {
  const Scene scene = *LoadScene("sectors");
  Pipeline pipeline = *Pipeline::Create(scene, {});
  Rig rig = *RigFor(scene, {});
  for (int frame = 0; frame < 4; ++frame) {
    ASSERT_TRUE(rig.Call(frame == 0 ? "renderer_init" : "scene_advance").ok());
    if (frame > 0) rig.Put("map_frame_number", std::vector<uint16_t>{0xffff});
    ASSERT_TRUE(rig.Call("renderer_draw").ok());
    pipeline.DrawNextFrame();
    ASSERT_EQ(rig.machine().cga_memory(), pipeline.cga());
  }
}

TEST(WorldTwins, SteeringRoamsButStaysOutOfWalls) {
  const Scene scene = *LoadScene("sectors");
  const map::Level& level = scene.map->level;
  Rig rig = *RigFor(scene, {});
  ASSERT_TRUE(rig.Call("renderer_init").ok());
  const auto key = [&](const char* name) { return rig.program().Offset(name); };
  const std::array turns = {key("KEY_LEFT"), key("KEY_RIGHT"),
                            key("KEY_PAGE_UP"), key("KEY_PAGE_DOWN")};
  std::mt19937 random(5);
  std::set<uint32_t> visited;
  for (int step = 0; step < 3000; ++step) {
    sim::Registers in;
    in.ax = key(step % 16 == 0 ? "KEY_DOWN" : "KEY_UP") |
            turns[random() % turns.size()];
    in.cx = static_cast<uint16_t>(1 + random() % (step % 2 == 0 ? 60 : 3));
    ASSERT_TRUE(rig.Call("scene_steer", in).ok());
    const map::Stance stance = rig.Get<map::Stance>("map_camera", 1)[0];
    ASSERT_LE(std::abs(stance.shear), map::kMaxShear);
    const uint32_t sector = level.SectorAt(stance.at()).value_or(map::kNone);
    ASSERT_NE(sector, map::kNone);
    visited.insert(sector);
    for (const map::Wall& wall : level.walls) {
      if (!wall.solid() && wall.bar_ends == 0) continue;
      ASSERT_GT(map::SquaredDistance(stance.at(), wall.axis.from,
                                     level.vertices[wall.to]),
                10 * 10);
    }
  }
  EXPECT_GE(visited.size(), 8U);
}

TEST(WorldTwins, E1M1FitsWithEveryScreenAndALargeMapSaysByHowMuchItDoesNot) {
  const absl::StatusOr<Scene> scene = LoadScene(kE1M1);
  if (absl::IsNotFound(scene.status())) GTEST_SKIP() << "no freedoom";
  for (const StageInfo& stage : AllStages()) {
    if (stage.name != "screen") continue;
    for (const std::string& screen : stage.VariantNames()) {
      const Choice choice{
          {{"screen", screen}, {"present", "delta"}, {"world", "portals"}}, {}};
      EXPECT_EQ(RigFor(*scene, choice).status(), absl::OkStatus()) << screen;
    }
  }
  const Scene large =
      *LoadScene("maze:rooms=700", {.distance = {}, .camera = MapCamera{}});
  const absl::Status status = RigFor(large, {}).status();
  EXPECT_TRUE(absl::IsResourceExhausted(status));
  EXPECT_NE(status.message().find("more than"), absl::string_view::npos);
}

}  // namespace
}  // namespace spanlab::world
