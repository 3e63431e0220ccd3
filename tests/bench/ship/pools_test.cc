#include "bench/ship/pools.h"

#include <gmock/gmock.h>

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "absl/strings/str_replace.h"
#include "bench/check/fuzz/random_case.h"
#include "bench/targets/sim/machine.h"
#include "bench/targets/simulated.h"
#include "bench/targets/subject.h"
#include "reports/io/files.h"
#include "variants/pipeline/pipeline.h"

namespace spanlab {
namespace {

// Of edges, polygons and spans, summed over frames.
struct Totals {
  std::array<int64_t, 3> counted{};
  std::array<int64_t, 3> taken{};
};

// Has span-list keep, in `farthest_span`, the farthest place in a row that it
// has written a last span to.
AssembleOptions WatchingRows() {
  const std::string path = "variants/screen/span_list/insert.inc";
  AssembleOptions options;
  options.replacements[path] =
      "section .data\nfarthest_span: dw SPANS_ROW_GUARD\n" +
      absl::StrReplaceAll(EmbeddedAssembly().at(path),
                          {{"%macro spans_check_row_room 1\n",
                            "%macro spans_check_row_room 1\n"
                            "cmp %1, [ss:farthest_span]\njbe %%nearer\n"
                            "mov [ss:farthest_span], %1\n%%nearer:\n"}});
  return options;
}

// Expects each frame to take no more of a pool than the desktop counts.
void CompareWithProgram(const Subject& subject, Choice choice, Totals& totals) {
  choice.use["screen"] = "span-list";
  choice = Completed(choice, subject.scene.kind);
  absl::StatusOr<Program> program =
      BuildProgram(subject, choice, WatchingRows());
  if (absl::IsResourceExhausted(program.status())) return;
  ASSERT_TRUE(program.ok()) << program.status();
  // Rows that seem to have no room get the closer of their two counts.
  program->labels["SPANS_ROW_FULL"] = program->labels["SPANS_ROW_GUARD"];
  program->labels["spans_insert_polygon.overflow"] = {};
  const std::vector<CountedPool> pools = PoolsOf(*program, choice);
  const std::unique_ptr<Source> source =
      MakeSource(subject.scene, choice).value();
  const auto visit = [&](int frame, sim::Machine& machine) {
    const auto place = [&](const char* word) {
      return sim::Physical(machine.registers().ss, program->Offset(word));
    };
    const auto past = [&](const char* word, const char* label) {
      return machine.ReadWord(place(word)) - program->Value(label);
    };
    const std::array taken = {
        pools[0].room + past("pool_free_edge", "pool_edges_end") /
                            program->Value("POOL_EDGE_BYTES"),
        pools[1].room + past("pool_free_polygon", "pool_polygons_end"),
        past("farthest_span", "SPANS_ROW_GUARD") / 2};
    machine.WriteWord(place("farthest_span"),
                      program->Offset("SPANS_ROW_GUARD"));
    if (frame > 0) source->Advance();
    const RenderList& list = source->Emit();
    for (size_t pool = 0; pool < taken.size(); ++pool) {
      const int64_t counted = pools[pool].need(list);
      EXPECT_LE(taken[pool], counted)
          << "frame " << frame << ": " << pools[pool].contents;
      totals.counted[pool] += counted;
      totals.taken[pool] += taken[pool];
    }
    return absl::OkStatus();
  };
  const absl::Status run = RunOnSim(*program, subject.frames, visit).status();
  EXPECT_TRUE(run.ok() || absl::IsResourceExhausted(run)) << run;
}

void ExpectExactCounts(const std::string& scene, int frames) {
  Totals totals;
  CompareWithProgram(LoadSubject(scene, {}, frames).value(),
                     {{{"bounds", "sphere"}}, {}}, totals);
  for (size_t pool = 0; pool < 2; ++pool) {
    EXPECT_GT(totals.taken[pool], 0);
    EXPECT_EQ(totals.counted[pool], totals.taken[pool]);
  }
}

void ExpectSafeCountsOnRandomScenes(uint32_t first_seed, uint32_t end) {
  Totals totals;
  for (uint32_t seed = first_seed; seed < end; ++seed) {
    SCOPED_TRACE(seed);
    const TemporaryFolder folder = TemporaryFolder::Create().value();
    const fuzz::FuzzCase fuzz_case =
        fuzz::RandomCase(seed, {{{"bounds", "sphere"}}, {}}, 12);
    CompareWithProgram(fuzz::SaveAndLoad(fuzz_case, folder.path()).value(),
                       fuzz_case.choice, totals);
  }
  EXPECT_THAT(totals.taken, ::testing::Each(::testing::Gt(0)));
}

TEST(Pools, AreCountedExactlyWhereEdgesKeepTheirSlots) {
  ExpectExactCounts("field", 8);
}

TEST(Pools, AreCountedExactlyWhereEveryEdgeIsPooled) {
  ExpectExactCounts("sphere:faces=1400", 1);
}

TEST(Pools, AreNeverCountedTooLow) { ExpectSafeCountsOnRandomScenes(38, 42); }

TEST(LongPools, AreNeverCountedTooLow) {
  ExpectSafeCountsOnRandomScenes(0, 100);
}

TEST(Pools, AFullListMayOverfillASmallScenesRows) {
  const Subject cube = LoadSubject("cube", {}, 0).value();
  const Choice choice = {{{"screen", "span-list"}}, {}};
  const CountedPool pool =
      PoolsOf(BuildProgram(cube, choice).value(), choice).back();
  RenderList list;
  list.polygons.resize(
      MakeSource(cube.scene, choice).value()->limits().polygons);
  EXPECT_GT(pool.need(list), pool.room);
  list.polygons.pop_back();
  EXPECT_LE(pool.need(list), pool.room);
}

}  // namespace
}  // namespace spanlab
