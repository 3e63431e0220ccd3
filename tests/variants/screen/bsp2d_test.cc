// What is special to screen:bsp2d: its delta cases and its pools.

#include "variants/screen/bsp2d.h"

#include <gtest/gtest.h>

#include <memory>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/str_replace.h"
#include "bench/check/trials/screen_trials.h"
#include "datasets/load_scene.h"

namespace spanlab::bsp2d {
namespace {

Choice DeltaChoice(const Names& settings = {}) {
  return {{{"screen", "bsp2d"}, {"present", "delta"}}, settings};
}

Edge SideFrom(int top, int bottom, int column, int slope = 0) {
  return {static_cast<uint8_t>(top), static_cast<uint8_t>(bottom),
          static_cast<uint16_t>(column * 256), static_cast<int16_t>(slope)};
}

RenderList With(RenderList list, Edge left, Edge right, size_t colour) {
  list.polygons.push_back({kVisibleColours[colour % kVisibleColours.size()], 1,
                           1, static_cast<uint32_t>(list.chains.size())});
  for (const Edge& edge : {left, right}) {
    list.chains.push_back(static_cast<uint32_t>(list.edges.size()));
    list.edges.push_back(edge);
  }
  return list;
}

// The three kinds of node, in the top left block of 128x128. A speck beside it
// keeps the larger blocks subdivided.
RenderList SolidBlock(size_t colour) {
  return With(With({}, SideFrom(1, 2, 201), SideFrom(1, 2, 202), 0),
              SideFrom(0, 128, 0), SideFrom(0, 128, 128), colour);
}
RenderList LineBlock(size_t left, size_t right, int column, int slope) {
  return With(SolidBlock(left), SideFrom(0, 128, column, slope),
              SideFrom(0, 128, 128), right);
}
RenderList SubdividedBlock(size_t colour, int column) {
  return With(SolidBlock(3), SideFrom(21, 77, column, -70),
              SideFrom(21, 77, column, 150), colour);
}

ListSequence SequenceOf(std::vector<RenderList> lists) {
  return {{.edges = 512, .polygons = 256}, std::move(lists)};
}

absl::Status CheckBothTwins(const Choice& choice, const ListSequence& lists) {
  RETURN_IF_ERROR(CheckAgainstPainter(choice, lists));
  return RunScreenTwin(choice, lists).status();
}

// Whether the assembly goes wrong on `lists` with a piece of a file replaced.
bool NeedsCode(const ListSequence& lists, const std::string& file,
               const std::string& right, const std::string& wrong) {
  const std::string path = "variants/screen/" + file;
  std::string text = EmbeddedAssembly().at(path);
  EXPECT_EQ(absl::StrReplaceAll({{right, wrong}}, &text), 1) << right;
  const absl::Status status =
      RunScreenTwin(DeltaChoice(), lists, {.replacements = {{path, text}}})
          .status();
  return absl::IsDataLoss(status) || absl::IsResourceExhausted(status);
}

struct Transition {
  DeltaCase expected;
  RenderList before;
  RenderList after;
};

// The two lines cross, so that rows move both ways.
std::vector<Transition> Transitions() {
  const RenderList line = LineBlock(3, 4, 9, 200);
  return {
      {kSolidToSameSolid, SolidBlock(3), SolidBlock(3)},
      {kSolidToOtherSolid, SolidBlock(3), SolidBlock(4)},
      {kSolidToLineKeepingOne, SolidBlock(3), line},
      {kSolidToLineKeepingOne, SolidBlock(4), line},
      {kSolidToLineKeepingNone, SolidBlock(5), line},
      {kSolidToSubdivided, SolidBlock(5), SubdividedBlock(4, 50)},
      {kLineToSolidKeepingOne, line, SolidBlock(3)},
      {kLineToSolidKeepingOne, line, SolidBlock(4)},
      {kLineToSolidKeepingNone, line, SolidBlock(5)},
      {kLineToLineKeepingNone, line, LineBlock(4, 3, 90, -111)},
      {kLineToLineKeepingOne, line, LineBlock(3, 5, 90, -111)},
      {kLineToLineKeepingOne, line, LineBlock(5, 4, 90, -111)},
      {kLineToLineKeepingBoth, line, LineBlock(3, 4, 90, -111)},
      {kLineToSubdivided, line, SubdividedBlock(4, 50)},
      {kSubdividedToSolid, SubdividedBlock(4, 50), SolidBlock(3)},
      {kSubdividedToLine, SubdividedBlock(4, 50), line},
      {kSubdividedToSubdivided, SubdividedBlock(4, 50), SubdividedBlock(4, 53)},
  };
}

ListSequence AllTransitions() {
  std::vector<RenderList> lists;
  for (const Transition& transition : Transitions()) {
    lists.push_back(transition.before);
    lists.push_back(transition.after);
  }
  return SequenceOf(std::move(lists));
}

DeltaCounts CountsOf(const RenderList& before, const RenderList& after) {
  Bsp2dScreen screen;
  screen.Prepare(DeltaChoice(), {});
  CgaMemory cga{};
  screen.Draw(before, 0, cga);
  screen.Draw(after, 0, cga);
  return screen.delta_counts();
}

TEST(Bsp2dDelta, ReachesAllFourteenCases) {
  // The way down to the block, and the blocks beside it.
  DeltaCounts around = CountsOf(SolidBlock(3), SolidBlock(3));
  --around[kSolidToSameSolid];
  std::set<DeltaCase> reached;
  for (const auto& [expected, before, after] : Transitions()) {
    EXPECT_GT(CountsOf(before, after)[expected], around[expected])
        << "case " << expected + 1;
    reached.insert(expected);
  }
  EXPECT_EQ(reached.size(), 14U);
}

TEST(Bsp2dDelta, DrawsEveryCaseAsPainterDoes) {
  for (const Choice& choice :
       CoveringScreenChoices(DeltaChoice({{"rows", "200"}}), 1)) {
    EXPECT_EQ(CheckBothTwins(choice, AllTransitions()), absl::OkStatus());
  }
}

TEST(Bsp2dDelta, HasCasesThatReachTheTwinsRoutines) {
  const auto expect_reached = [](const char* file, const std::string& label) {
    EXPECT_TRUE(
        NeedsCode(AllTransitions(), file, "\n" + label, "\n" + label + " ret"))
        << label;
  };
  for (const char* label :
       {"bsp2d_fill_block:", "bsp2d_draw_line:", "bsp2d_draw_tile:"}) {
    expect_reached("bsp2d/leaves.inc", label);
  }
  expect_reached("bsp2d/changes.inc", "bsp2d_move_line:");
}

TEST(Bsp2dDelta, WritesNothingForAPictureThatStays) {
  Bsp2dScreen screen;
  screen.Prepare(DeltaChoice(), {});
  CgaMemory cga{};
  screen.Draw(SubdividedBlock(4, 50), 0, cga);
  cga.fill(0x1b);
  const CgaMemory marked = cga;
  screen.Draw(SubdividedBlock(4, 50), 0, cga);
  EXPECT_TRUE(cga == marked);
}

// Fills a subtree with as many blocks as it can hold, and notes each.
Node Grow(Tree& tree, int level, int top, std::set<size_t>& splits,
          std::set<size_t>& tiles) {
  if (top >= kRows) return {};
  if (level == kTileLevel) {
    const Node tile = tree.NewTile();
    tiles.insert(tile.index());
    return tile;
  }
  const Node split = tree.NewSplit();
  splits.insert(split.index());
  const int second_top = HalvesRows(level) ? top + HeightAt(level + 1) : top;
  tree.split(split).halves = {Grow(tree, level + 1, top, splits, tiles),
                              Grow(tree, level + 1, second_top, splits, tiles)};
  return split;
}

TEST(Bsp2dPools, GiveBackEveryBlockUnderAFreedRoot) {
  const auto tree = std::make_unique<Tree>();
  for (int round = 0; round < 3; ++round) {
    std::set<size_t> splits;
    std::set<size_t> tiles;
    tree->Free(Grow(*tree, 0, 0, splits, tiles));
    EXPECT_EQ(splits.size(), MostSplits(kRows));
    EXPECT_EQ(*splits.rbegin(), MostSplits(kRows) - 1);
    EXPECT_EQ(tiles.size(), MostLeaves(kRows));
    EXPECT_EQ(*tiles.rbegin(), MostLeaves(kRows) - 1);
  }
}

// Layers of stripes, each nearly covered before the next. They take several
// times the blocks that the pools hold, and more columns than the store does.
ListSequence CrowdedLists(int rows) {
  std::vector<RenderList> lists(3);
  size_t colour = 0;
  for (RenderList& list : lists) {
    for (int layer = 0; layer < 4; ++layer) {
      list = With(list, SideFrom(0, rows, 20 * layer, 9),
                  SideFrom(0, rows, 250 - 30 * layer, -9), ++colour);
      for (int column = layer; column < 232; column += 7 + layer) {
        list = With(list, SideFrom(layer, rows, column, 16),
                    SideFrom(layer, rows, column + 3 + layer, 16), ++colour);
      }
      list = With(list, SideFrom(50, 59, 100), SideFrom(50, 59, 111), ++colour);
    }
  }
  return SequenceOf(std::move(lists));
}

TEST(Bsp2dPools, NeverRunOut) {
  for (const Choice& choice :
       CoveringScreenChoices({{{"screen", "bsp2d"}}, {}}, 1)) {
    EXPECT_EQ(CheckBothTwins(choice, CrowdedLists(choice.rows())),
              absl::OkStatus());
  }
  const ListSequence lists = CrowdedLists(kRows);
  EXPECT_TRUE(NeedsCode(lists, "bsp2d/tree.inc", "\n.empty_a_split:",
                        "\n.empty_a_split: jmp out_of_room"));
  EXPECT_TRUE(NeedsCode(lists, "bsp2d/outline.inc", "ax\n    jb .done",
                        "ax\n    jb out_of_room"));
}

TEST(Bsp2dSettings, AreEachCheaperThanTheLast) {
  const auto scene = LoadScene("icosahedron");
  ASSERT_TRUE(scene.ok()) << scene.status();
  const auto cycles = [&](const Names& settings) {
    const Choice choice = DeltaChoice(settings);
    return RunScreenTwin(choice, RecordLists(*scene, choice, 8).value())
        .value()
        .MeanCycles();
  };
  const double full = cycles({});
  const double half_columns = cycles({{"columns", "128"}});
  EXPECT_LT(half_columns, 0.98 * full);
  EXPECT_LT(cycles({{"columns", "64"}}), 0.95 * half_columns);
  EXPECT_LT(cycles({{"rows", "100"}}), 0.85 * full);
}

}  // namespace
}  // namespace spanlab::bsp2d
