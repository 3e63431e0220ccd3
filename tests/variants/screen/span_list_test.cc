#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "bench/check/trials/screen_trials.h"
#include "variants/screen/span_list/row.h"

namespace spanlab {
namespace {

struct Stripe {
  uint8_t left;
  uint8_t right;
  uint8_t pattern;
};
using Stripes = std::vector<Stripe>;

constexpr int kStripeRow = 0x21;

// A frame for each list of stripes, each stripe a rectangle two rows high.
ListSequence StripeFrames(const std::vector<Stripes>& frames) {
  ListSequence sequence;
  for (const Stripes& stripes : frames) {
    RenderList& list = sequence.lists.emplace_back();
    for (const Stripe& stripe : stripes) {
      Polygon& polygon = list.polygons.emplace_back();
      polygon.colour = {stripe.pattern, stripe.pattern};
      polygon.left_count = polygon.right_count = 1;
      polygon.first = static_cast<uint32_t>(list.chains.size());
      for (const uint8_t column : {stripe.left, stripe.right}) {
        list.chains.push_back(static_cast<uint32_t>(list.edges.size()));
        list.edges.push_back({kStripeRow, kStripeRow + 2,
                              static_cast<uint16_t>(column << 8), 0});
      }
    }
    sequence.limits.edges = std::max(sequence.limits.edges, list.edges.size());
    sequence.limits.polygons =
        std::max(sequence.limits.polygons, list.polygons.size());
  }
  return sequence;
}

Choice SpanList(const std::string& present) {
  return {{{"screen", "span-list"}, {"present", present}}, {}};
}

// Changes of one row that a delta presenter easily gets wrong.
struct WorkedCase {
  Stripes before;
  Stripes after;
  size_t first_byte;  // of `bytes`; the rest of the row is 0
  std::string bytes;
};

TEST(SpanList, LeavesTheBytesOfTheSevenWorkedCases) {
  const std::vector<WorkedCase> cases = {
      {{{0x2d, 0xaf, 0x55}},
       {{0x2d, 0x8d, 0x55}},
       0x0b,
       "15" + std::string(size_t{2} * 23, '5') + "40"},
      {{{0x2d, 0xd1, 0x55}},
       {{0x2d, 0xd0, 0x55}},
       0x0b,
       "15" + std::string(size_t{2} * 40, '5')},
      {{}, {{0xc9, 0xca, 0x55}}, 0x32, "10"},
      {{{0x2d, 0x2e, 0x55}}, {{0x2d, 0x2e, 0x55}}, 0x0b, "10"},
      {{{0xc6, 0xc8, 0x55}}, {{0xb7, 0xc7, 0x55}}, 0x2d, "0155555554"},
      {{{0x66, 0x67, 0xaa}}, {{0x66, 0x69, 0xaa}}, 0x19, "0a80"},
      {{{0x67, 0x6a, 0xaa}}, {{0x68, 0x6b, 0xaa}}, 0x1a, "a8"}};
  std::vector<Stripes> frames;
  for (const WorkedCase& worked : cases) {
    frames.insert(frames.end(), {worked.before, worked.after});
  }
  for (const char* present : {"delta", "repaint"}) {
    // It succeeds only if the assembly leaves the same pictures as the C++.
    const auto run = RunScreenTwin(SpanList(present), StripeFrames(frames));
    ASSERT_TRUE(run.ok()) << run.status();
    for (size_t i = 0; i < cases.size(); ++i) {
      std::string wanted =
          std::string(2 * cases[i].first_byte, '0') + cases[i].bytes;
      wanted.resize(2 * kViewportBytes, '0');
      const uint8_t* row = &run->pictures[2 * i + 1][RowOffset(kStripeRow)];
      EXPECT_EQ(absl::BytesToHexString(std::string(row, row + kViewportBytes)),
                wanted)
          << present << ", case " << i + 1;
    }
  }
}

TEST(SpanRow, CutsDropsAndMerges) {
  const auto after = [](Stripe stripe) {
    SpanRow row;
    row.Insert(10, 20, 0x55);
    row.Insert(20, 30, 0xaa);
    row.Insert(30, 40, 0x55);
    row.Insert(stripe.left, stripe.right, stripe.pattern);
    std::string text;
    for (const RowSpan span : row.spans()) {
      absl::StrAppend(&text, absl::Hex(span.pattern & 15), "<", span.end, " ");
    }
    return text;
  };
  EXPECT_EQ(after({20, 30, 0xff}), "0<10 5<20 f<30 5<40 ");
  EXPECT_EQ(after({20, 25, 0xff}), "0<10 5<20 f<25 a<30 5<40 ");
  EXPECT_EQ(after({25, 30, 0xff}), "0<10 5<20 a<25 f<30 5<40 ");
  EXPECT_EQ(after({22, 28, 0xff}), "0<10 5<20 a<22 f<28 a<30 5<40 ");
  EXPECT_EQ(after({22, 28, 0xaa}), "0<10 5<20 a<30 5<40 ");
  EXPECT_EQ(after({15, 25, 0xff}), "0<10 5<15 f<25 a<30 5<40 ");
  EXPECT_EQ(after({20, 30, 0x55}), "0<10 5<40 ");
  EXPECT_EQ(after({0, 255, 0xff}), "f<255 ");
  EXPECT_EQ(after({40, 50, 0x55}), "0<10 5<20 a<30 5<50 ");
  EXPECT_EQ(after({45, 50, 0xff}), "0<10 5<20 a<30 5<40 0<45 f<50 ");
}

// Each end of the new span lies on, beside and between the old spans' ends.
TEST(SpanList, InsertsInEveryPlaceAsPainterPaints) {
  const Stripes under = {{10, 20, 0x55}, {20, 130, 0xaa}, {130, 140, 0x55}};
  const std::vector<uint8_t> columns = {0,  9,   10,  11,  20,  21,
                                        70, 129, 130, 140, 141, 255};
  std::vector<Stripes> frames;
  for (const uint8_t pattern : std::vector<uint8_t>{0x00, 0x55, 0xaa, 0xff}) {
    for (const uint8_t left : columns) {
      for (const uint8_t right : columns) {
        if (left >= right) continue;
        frames.emplace_back(under).push_back({left, right, pattern});
      }
    }
  }
  const ListSequence sequence = StripeFrames(frames);
  const absl::Status cpp = CheckAgainstPainter(SpanList("delta"), sequence);
  EXPECT_TRUE(cpp.ok()) << cpp;
  const auto run = RunScreenTwin(SpanList("delta"), sequence);
  EXPECT_TRUE(run.ok()) << run.status();
}

// Sorted from left to right, these would cover one another the wrong way.
TEST(SpanList, KeepsTheOrderOfASheetThatOverlaps) {
  ListSequence sequence =
      StripeFrames({{{99, 200, 0x55}, {10, 100, 0xaa}},
                    {{100, 200, 0x55}, {10, 100, 0xaa}},
                    {{90, 200, 0x55}, {10, 100, 0x00}},
                    {{150, 160, 0x55}, {90, 200, 0x00}, {10, 20, 0xaa}}});
  for (RenderList& list : sequence.lists) {
    for (Polygon& polygon : list.polygons) polygon.sheet = 1;
  }
  const auto run = RunScreenTwin(SpanList("delta"), sequence);
  EXPECT_TRUE(run.ok()) << run.status();
}

// Appending and inserting among the others each have their own check.
TEST(SpanList, RunsOutOfRoomAtItsLimit) {
  for (const bool backwards : {false, true}) {
    Stripes stripes;
    for (uint8_t left = 1; left < 130; left += 2) {
      stripes.push_back({left, static_cast<uint8_t>(left + 1), 0xff});
    }
    if (backwards) std::ranges::reverse(stripes);
    const auto too_many =
        RunScreenTwin(SpanList("delta"), StripeFrames({stripes}));
    EXPECT_TRUE(absl::IsResourceExhausted(too_many.status()));
    stripes.pop_back();
    const auto full =
        RunScreenTwin(SpanList("delta"), StripeFrames({stripes, {}, stripes}));
    EXPECT_TRUE(full.ok()) << full.status();
  }
}

// Rows that have room for two spans a polygon are not checked one by one.
TEST(SpanList, RunsOutOfRoomForMorePolygonsThanItWasPromised) {
  ListSequence sequence =
      StripeFrames({{{1, 2, 0xff}, {3, 4, 0xff}, {5, 6, 0xff}, {7, 8, 0xff}}});
  sequence.limits.polygons = 4;
  EXPECT_TRUE(RunScreenTwin(SpanList("delta"), sequence).ok());
  sequence.limits.polygons = 3;
  EXPECT_TRUE(absl::IsResourceExhausted(
      RunScreenTwin(SpanList("delta"), sequence).status()));
}

}  // namespace
}  // namespace spanlab
