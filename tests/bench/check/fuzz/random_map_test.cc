#include "bench/check/fuzz/random_map.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>
#include <vector>

#include "datasets/map/built_in.h"
#include "datasets/map/map_scene.h"

namespace spanlab::fuzz {
namespace {

// How many times a vertex lies within a wall, or two walls cross.
int Tangles(const map::Level& level) {
  const auto straddles = [&](const map::Wall& a, const map::Wall& b) {
    return a.axis.Side(b.axis.from) > 0 &&
           a.axis.Side(level.vertices[b.to]) < 0;
  };
  int tangles = 0;
  for (const map::Wall& a : level.walls) {
    for (const map::Wall& b : level.walls) {
      const map::Spot end = b.axis.from;
      const bool within =
          a.axis.Side(end) == 0 &&
          map::Dot(end - a.axis.from, end - level.vertices[a.to]) < 0;
      if (within || (straddles(a, b) && b.axis.Side(a.axis.from) < 0 &&
                     b.axis.Side(level.vertices[a.to]) > 0)) {
        ++tangles;
      }
    }
  }
  return tangles;
}

TEST(RandomMap, HasNoLinesThatCross) {
  for (uint32_t seed = 0; seed < 30; ++seed) {
    EXPECT_EQ(Tangles(*map::BuildLevel(RandomMap(seed, 5))), 0) << seed;
  }
  map::Map crossed = map::SectorsMap();
  crossed.vertices[crossed.linedefs[11].from] = {400, 340};
  EXPECT_GT(Tangles(*map::BuildLevel(crossed)), 0);
}

TEST(RandomMap, LoadsFromItsWadAndGrowsWithItsSize) {
  for (uint32_t seed = 0; seed < 9; ++seed) {
    size_t sectors = 0;
    for (const int size : {1, 4}) {
      std::istringstream wad(RandomWad(seed, size));
      std::vector<std::string> warnings;
      SceneOptions options;
      options.warnings = &warnings;
      const absl::StatusOr<Scene> scene = ReadMapScene(wad, "", options);
      ASSERT_TRUE(scene.ok()) << seed << ": " << scene.status();
      EXPECT_TRUE(warnings.empty()) << seed;
      const map::Map drawn = RandomMap(seed, size);
      const map::Map& read = scene->map->map;
      EXPECT_EQ(read.vertices, drawn.vertices);
      EXPECT_EQ(read.linedefs.size(), drawn.linedefs.size());
      EXPECT_EQ(read.nodes.size(), drawn.nodes.size());
      EXPECT_GE(read.sectors.size(), sectors);
      sectors = read.sectors.size();
    }
  }
}

}  // namespace
}  // namespace spanlab::fuzz
