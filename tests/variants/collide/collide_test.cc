#include "variants/collide/collide.h"

#include <gtest/gtest.h>

#include <bitset>
#include <memory>
#include <string>
#include <vector>

#include "bench/check/trials/collide_trials.h"
#include "datasets/builtin/shapes.h"
#include "datasets/flight/flight.h"
#include "tests/variants/collide/judge.h"
#include "tests/variants/planted_fault.h"
#include "variants/common/walls/tree.h"
#include "variants/registry.h"

namespace spanlab::collide {
namespace {

using Variants = std::vector<std::unique_ptr<Collide>>;

std::vector<std::string> CollideVariantNames() {
  return std::ranges::find(AllStages(), "collide", &StageInfo::name)
      ->VariantNames();
}

Variants AllPrepared(const Mesh& mesh) {
  Variants variants;
  for (const std::string& name : CollideVariantNames()) {
    const Choice choice{{{"collide", name}}, {}};
    variants.push_back(MakeVariant<Collide>(choice));
    variants.back()->Prepare(mesh, choice);
  }
  return variants;
}

struct Verdict {
  int disagreements = 0;
  int in_wall = 0;
  int through_wall = 0;
  int held_off = 0;  // touched one thing, and ended well clear of everything
  uint32_t contacts = 0;
};

// Flies each variant alike. Any fault is in what they were prepared with, or in
// `radius`: the judge knows only `mesh` and the ship's radius.
void FlyAtRandom(const Mesh& mesh, const Variants& variants, uint32_t seed,
                 int frames, Verdict& verdict, int16_t radius = 463) {
  const Judge judge(mesh);
  RandomPilot pilot(mesh, seed);
  std::vector<Body> bodies(variants.size(), {.radius = radius});
  Body& first = bodies[0];
  for (int frame = 0; frame < frames; ++frame) {
    pilot.Steer(first);
    const Body before = first;
    const uint32_t contacts = variants[0]->Slide(first);
    for (size_t i = 1; i < variants.size(); ++i) {
      bodies[i].velocity = before.velocity;
      variants[i]->Slide(bodies[i]);
      verdict.disagreements += bodies[i].position != first.position ||
                               bodies[i].velocity != first.velocity;
    }
    const Vector3 end = Exactly(first.position);
    const double clearance = judge.Clearance(end);
    verdict.in_wall += clearance < kShipRadius.raw;
    verdict.through_wall += judge.EntersRock(Exactly(before.position), end);
    verdict.held_off += Length(Exactly(before.velocity)) < 400 &&
                        std::bitset<8>(contacts).count() == 1 &&
                        clearance > kShipRadius.raw + 12;
    verdict.contacts |= contacts;
  }
}

TEST(Collide, VariantsAgreeAndStayOutOfTheWallsFor100000Steps) {
  Verdict verdict;
  for (uint32_t seed = 0; seed < 10; ++seed) {
    const Mesh mesh =
        seed < 3 ? FlightScene(5 << seed).flight->walls : RandomCave(seed);
    FlyAtRandom(mesh, AllPrepared(mesh), seed, 10000, verdict);
  }
  EXPECT_EQ(verdict.disagreements, 0);
  EXPECT_EQ(verdict.in_wall, 0);
  EXPECT_EQ(verdict.through_wall, 0);
  EXPECT_EQ(verdict.held_off, 0);
  EXPECT_EQ(verdict.contacts, 2 * kJammed - 1);
}

TEST(Collide, TheJudgeCatchesPlantedFaults) {
  const Mesh mesh = FlightScene(kDefaultRocks).flight->walls;
  Variants variants = AllPrepared(mesh);
  Verdict too_small;
  FlyAtRandom(mesh, variants, 1, 500, too_small, 450);
  EXPECT_GT(too_small.in_wall, 0);

  Variants blind = AllPrepared(FlightScene(0).flight->walls);
  Verdict without_rocks;
  FlyAtRandom(mesh, blind, 1, 2000, without_rocks);
  EXPECT_GT(without_rocks.through_wall, 0);

  variants.back() = std::move(blind.back());
  Verdict one_without_rocks;
  FlyAtRandom(mesh, variants, 1, 2000, one_without_rocks);
  EXPECT_GT(one_without_rocks.disagreements, 0);
}

// A hall that reaches 4,096 from the origin. A sphere rests 8 off its walls.
Model Hall() { return InsideOut(BoxModel({16, 16, 16})); }
constexpr int16_t kAtWall = 4096 - 463 - 8;

TEST(Collide, SlidesAlongAFaceThenAnEdgeAndStopsInTheCorner) {
  for (const auto& variant : AllPrepared(BuildMesh(Hall()))) {
    Body body{{3500, 3300, 3250}, {200, 150, 100}};
    EXPECT_EQ(variant->Slide(body), kFaceContact);
    EXPECT_EQ(body.position, (Vector{kAtWall, 3450, 3350}));
    EXPECT_EQ(body.velocity, (Vector{0, 150, 100}));
    body.velocity = {50, 200, 100};
    EXPECT_EQ(variant->Slide(body), kFaceContact | kConcaveEdgeContact);
    EXPECT_EQ(body.position, (Vector{kAtWall, kAtWall, 3450}));
    EXPECT_EQ(body.velocity, (Vector{0, 0, 100}));
    body.velocity = {50, 50, 300};
    EXPECT_NE(variant->Slide(body) & kConcaveCornerContact, 0);
    EXPECT_EQ(body.position, (Vector{kAtWall, kAtWall, kAtWall}));
    EXPECT_EQ(body.velocity, Vector{});
  }
}

TEST(Collide, FollowsASharpCrease) {
  // A trough along z, whose sides are 53 degrees apart.
  const Model trough{{{0, -16, -40},
                      {16, 16, -40},
                      {-16, 16, -40},
                      {0, -16, 40},
                      {16, 16, 40},
                      {-16, 16, 40}},
                     {{{0, 1, 2}, {}},
                      {{5, 4, 3}, {}},
                      {{0, 3, 4, 1}, {}},
                      {{1, 4, 5, 2}, {}},
                      {{2, 5, 3, 0}, {}}}};
  for (const auto& variant : AllPrepared(BuildMesh(trough))) {
    Body body{{300, 0, 0}, {0, 0, 100}};
    uint32_t contacts = 0;
    for (int frame = 0; frame < 40; ++frame) {
      body.velocity = Sum(body.velocity, {0, -60, 0});
      contacts = variant->Slide(body);
    }
    EXPECT_EQ(contacts, kFaceContact | kConcaveEdgeContact);
    EXPECT_NEAR(body.position[0], 0, 4);
    EXPECT_NEAR(body.position[1], -4096 + 471 * std::sqrt(5), 8);
    EXPECT_EQ(body.position[2], 4000);
  }
}

TEST(Collide, RoundsConvexEdgesAndCorners) {
  Model model = Hall();
  AppendModel(BoxModel({4, 4, 4}), {-4, -4, -4}, model);
  for (const auto& variant : AllPrepared(BuildMesh(model))) {
    // The normal is (0.6, 0.8, 0), and then (2, 3, 6) / 7.
    Body edge{{240, 620, -1000}, {0, -300, 0}};
    EXPECT_EQ(variant->Slide(edge), kConvexEdgeContact);
    EXPECT_LT(Length(Exactly(edge.position) - Vector3{282.6, 376.8, -1000}), 3);
    EXPECT_LT(Length(Exactly(edge.velocity) - Vector3{144, -108, 0}), 3);
    Body corner{{120, 180, 703}, {0, 0, -343}};
    EXPECT_EQ(variant->Slide(corner), kConvexCornerContact);
    EXPECT_LT(Length(Exactly(corner.position) - Unit({2, 3, 6}) * 471), 3);
    EXPECT_LT(Length(Exactly(corner.velocity) - Vector3{84, 126, -91}), 3);
  }
}

TEST(Collide, NothingPassesThroughAThinWallAtAnySpeed) {
  Model model = Hall();
  AppendModel(BoxModel({1.0 / 256, 8, 8}), {}, model);
  for (const auto& variant : AllPrepared(BuildMesh(model))) {
    for (int16_t speed = 440; speed <= kMostSpeed; ++speed) {
      Body ship{{-500, 0, 0}, {speed, 0, 0}};
      Body bullet{ship.position, ship.velocity, kLeastRadius};
      variant->Slide(ship);
      ASSERT_EQ(ship.position, (Vector{-472, 0, 0})) << speed;
      ASSERT_TRUE(variant->Shoot(bullet) || variant->Shoot(bullet)) << speed;
      ASSERT_LT(bullet.position[0], -kLeastRadius) << speed;
    }
  }
}

TEST(Collide, TheTreeHasEveryKindOfNode) {
  const auto features = FindFeatures(FlightScene(kDefaultRocks).flight->walls);
  const Tree tree(features, {{-12288, -2304, -11264}, {12288, 2304, 11264}},
                  467);
  std::bitset<TreeNode::kConvexCorner + 1> kinds;
  for (const TreeNode& node : tree.nodes()) kinds.set(node.kind);
  EXPECT_TRUE(kinds.all()) << kinds;
}

TEST(CollideTwins, AgreeWithTheirCpp) {
  uint32_t seed = 0;
  for (const std::string& name : CollideVariantNames()) {
    for (const Names& arithmetic :
         {Names{}, Names{{"multiply", "squares"}, {"divide", "q16"}}}) {
      TwinTrial trial{{arithmetic, {}}, ++seed, {}};
      trial.choice.use["collide"] = name;
      const Mesh mesh = arithmetic.empty()
                            ? RandomCave(seed)
                            : FlightScene(kMostRocks).flight->walls;
      EXPECT_EQ(CheckCollideTwin(trial, mesh, 1000), absl::OkStatus()) << name;
    }
  }
}

TEST(CollideTwins, APlantedFaultIsCaught) {
  TwinTrial trial{{{{"collide", "bsp-root"}}, {}}, 1, {}};
  trial.assemble =
      WithFaultIn("variants/common/walls/contact.inc", "or bl, 1", "or bh, 8");
  EXPECT_TRUE(absl::IsDataLoss(CheckCollideTwin(trial, RandomCave(1), 3000)));
}

TEST(CollideTwins, AMeshThatIsTooLargeSaysByHowMuch) {
  const Mesh mesh = BuildMesh(InsideOut(Scaled(SphereModel(2000), 80)));
  const absl::Status status = CheckCollideTwin({}, mesh, 1);
  EXPECT_TRUE(absl::IsResourceExhausted(status)) << status;
  EXPECT_NE(status.message().find("bytes more"), std::string::npos);
}

}  // namespace
}  // namespace spanlab::collide
