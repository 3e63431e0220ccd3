#include <gtest/gtest.h>

#include <filesystem>
#include <iostream>
#include <map>
#include <random>
#include <set>

#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "bench/check/rig/rig.h"
#include "reports/io/files.h"
#include "reports/io/process.h"
#include "tests/variants/world/agreement.h"
#include "variants/pipeline/pipeline.h"

namespace spanlab::world {
namespace {

// Those with no line that has one sector on both sides, and no subsector that
// mixes sectors.
bool IsRegular(const std::string& name) {
  static const std::set<std::string> kRegular = absl::StrSplit(
      "E1M1 E1M3 E1M4 E2M2 E2M5 E2M7 E2M8 E3M1 E3M2 E3M5 E3M8 E3M9 E4M3 E4M4 "
      "MAP02 MAP03 MAP06 MAP07 MAP08 MAP09 MAP17 MAP23 MAP26 MAP30 MAP31 MAP32",
      ' ');
  return kRegular.contains(name);
}

std::vector<std::string> AllMaps() {
  std::vector<std::string> names;
  names.reserve(68);
  for (int i = 0; i < 36; ++i) {
    names.push_back(absl::StrFormat("E%dM%d", 1 + i / 9, 1 + i % 9));
  }
  for (int i = 1; i <= 32; ++i) names.push_back(absl::StrFormat("MAP%02d", i));
  return names;
}

std::string FileOf(const std::string& name) {
  return absl::StrFormat("/usr/share/games/doom/freedoom%d.wad",
                         name[0] == 'E' ? 1 : 2);
}

class Freedoom : public testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(FileOf("E1M1")) || !FindProgram("zdbsp")) {
      GTEST_SKIP() << "needs the packages freedoom and zdbsp";
    }
  }

  static Scene Load(const std::string& name) {
    return LoadScene(FileOf(name) + ":" + name).value();
  }

  static Scene Rebuilt(const std::string& name, const std::string& flag) {
    const TemporaryFolder folder = TemporaryFolder::Create().value();
    const auto zdbsp =
        RunProcess({"zdbsp", flag, "-m", name, "-o", "built.wad", FileOf(name)},
                   folder.path(), "zdbsp");
    EXPECT_EQ(zdbsp.value().exit_code, 0);
    return LoadScene((folder.path() / "built.wad").string() + ":" + name)
        .value();
  }

  // The walk, and the view from every thing that is in the map.
  static std::vector<map::Stance> Views(const MapScene& scene) {
    std::vector<map::Stance> stances = scene.walk;
    for (const map::Thing& thing : scene.map.things) {
      if (const auto stance = map::StandNear(scene.level, thing.at,
                                             thing.degrees, kCameraReach)) {
        stances.push_back(*stance);
      }
    }
    return stances;
  }

  static void CheckAgreement(const std::string& name) {
    std::vector<Scene> scenes = {Load(name)};
    if (IsRegular(name)) {
      for (const char* flag : {"-X", "-Z"})
        scenes.push_back(Rebuilt(name, flag));
    }
    const std::vector<map::Stance> views = Views(*scenes[0].map);
    std::map<std::string, int> counts;
    for (const MapFault& fault : Disagreements(scenes, views)) {
      EXPECT_TRUE(!IsRegular(name) || fault.kind == MapFault::kCrossingLines)
          << name << ": " << fault.text;
      ++counts[fault.text];
    }
    std::cout << name << ": " << views.size() << " views\n";
    for (const auto& [text, count] : counts) {
      std::cout << "  " << count << " differ: " << text << "\n";
    }
  }

  // Of every so many views, without sprites and then with them.
  static void CheckRays(const std::string& name, size_t stride,
                        std::array<RayCaster::Tally, 2>& tallies) {
    const Scene scene = Load(name);
    MapRenderer renderer(*scene.map, {});
    RayCaster caster(*scene.map);
    const std::vector<map::Stance> views = Views(*scene.map);
    for (size_t i = 0; i < views.size(); i += stride) {
      const RenderList& list = renderer.Draw(views[i]);
      const int64_t before = tallies[0].wrong;
      for (const bool sprites : {false, true}) {
        caster.Judge(Paint(list, sprites), views[i], sprites,
                     tallies[sprites ? 1 : 0]);
      }
      if (tallies[0].wrong == before) continue;
      std::cout << name << " from " << views[i].x << "," << views[i].y
                << ", heading " << views[i].heading << ": "
                << tallies[0].wrong - before << " pixels\n";
    }
  }

  static void ExpectFewWrong(const std::array<RayCaster::Tally, 2>& tallies) {
    for (const RayCaster::Tally& tally : tallies) {
      std::cout << tally.wrong << " of " << tally.judged << " pixels differ\n";
    }
    EXPECT_LE(tallies[0].wrong, tallies[0].judged / 100000);
    EXPECT_LE(tallies[1].wrong, tallies[1].judged / 2000);
  }

  // False if the map does not fit.
  static bool CheckTwin(const std::string& name, const Choice& choice,
                        size_t views) {
    Scene scene = Load(name);
    auto anywhere = std::make_shared<MapScene>(*scene.map);
    std::mt19937 random(8088);
    anywhere->walk = map::RandomStances(anywhere->level, views, random);
    scene.map = anywhere;
    Pipeline pipeline = Pipeline::Create(scene, choice).value();
    absl::StatusOr<AsmSource> source = pipeline.Pack();
    absl::StatusOr<Rig> rig =
        source.ok() ? Rig::Create(*std::move(source)) : source.status();
    if (absl::IsResourceExhausted(rig.status())) return false;
    for (size_t frame = 0; frame < views; ++frame) {
      pipeline.DrawNextFrame();
      if (!rig.value()
               .Call(frame == 0 ? "renderer_init" : "scene_advance")
               .ok() ||
          !rig->Call("renderer_draw").ok() ||
          rig->machine().cga_memory() != pipeline.cga()) {
        ADD_FAILURE() << name << " " << FormatNames(choice.use) << ", view "
                      << frame;
        break;
      }
    }
    return true;
  }
};

TEST_F(Freedoom, E1M1AgreesWithItsOwnAndRebuiltNodes) {
  CheckAgreement("E1M1");
}

TEST_F(Freedoom, E1M1AgreesWithTheRayCaster) {
  std::array<RayCaster::Tally, 2> tallies;
  CheckRays("E1M1", 40, tallies);
  ExpectFewWrong(tallies);
}

TEST_F(Freedoom, E1M1AgreesOnThe8088) {
  for (const Choice& choice : WorldChoices()) {
    EXPECT_TRUE(CheckTwin("E1M1", choice, 30));
  }
}

class LongFreedoom : public Freedoom {};

TEST_F(LongFreedoom, EveryMapAgrees) {
  for (const std::string& name : AllMaps()) CheckAgreement(name);
}

TEST_F(LongFreedoom, RegularMapsAgreeWithTheRayCaster) {
  std::array<RayCaster::Tally, 2> tallies;
  for (const std::string& name : AllMaps()) {
    if (IsRegular(name)) CheckRays(name, 20, tallies);
  }
  ExpectFewWrong(tallies);
}

TEST_F(LongFreedoom, EveryMapThatFitsAgreesOnThe8088) {
  for (Choice choice : WorldChoices()) {
    // This one gives seams, and the others polygons.
    if (choice.Is("world", "bsp-boxes")) choice.use["screen"] = "edges";
    int fitting = 0;
    for (const std::string& name : AllMaps()) {
      fitting += CheckTwin(name, choice, 30) ? 1 : 0;
    }
    std::cout << FormatNames(choice.use) << ": " << fitting << " maps fit\n";
  }
}

}  // namespace
}  // namespace spanlab::world
