// Holds every variant to the simulated cycles in variant_cycles.tsv, so that a
// loser stays a fair rival. Simulated cycles are exact: this is no timed test.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "bench/check/checked_run.h"
#include "bench/check/plan.h"
#include "reports/io/files.h"
#include "reports/runs.h"
#include "tests/variants/planted_fault.h"
#include "variants/registry.h"

namespace spanlab {
namespace {

constexpr char kCyclesFile[] =
    SPANLAB_SOURCE_DIR "/tests/bench/measure/variant_cycles.tsv";
constexpr char kRenewCommand[] =
    "SPANLAB_RENEW=1 ./run test -R VariantCycles.NoVariant";

// A scene that gives a stage work. Other stages have their usual variants.
struct Exercise {
  std::string scene;
  int frames = 0;
  Names use = {};
  Names set = {};
};

std::vector<Exercise> ExercisesOf(const std::string& stage) {
  const auto room = [](const Names& use = {}, const Names& set = {}) {
    return Exercise{"room", 24, use, set};
  };
  const Exercise field = {"field", 8};
  const Exercise sectors = {"sectors", 16};
  const std::map<std::string, std::vector<Exercise>> special = {
      {"multiply", {room(), room({{"transform", "plain"}})}},
      {"divide", {room(), room({}, {{"clip", "screen"}})}},
      {"screen", {room(), sectors}},
      // Each screen has its own code for this stage.
      {"present",
       {room({{"screen", "painter"}}), room({{"screen", "span-list"}}),
        room({{"screen", "bsp2d"}}), room()}},
      // Short runs, then long ones.
      {"fill",
       {room({{"screen", "span-list"}}),
        room({{"screen", "span-list"}, {"present", "repaint"}})}},
      {"bounds", {field}},
      {"sort", {field}},
      {"world", {sectors}},
      {"collide", {{"flight", 32}}}};
  return special.contains(stage) ? special.at(stage) : std::vector{room()};
}

// Mean cycles a frame. The stage's own show what the whole would hide.
struct Figures {
  int64_t frame = 0;
  int64_t stage = 0;
};

// By the variant, a tab, and its exercise.
using CyclesTable = std::map<std::string, Figures>;

class VariantMeter {
 public:
  explicit VariantMeter(AssembleOptions assemble = {})
      : options_{{}, std::move(assemble)} {}

  // Adds the variant's figures to `table`. Given `only`, just those it has.
  void Measure(const std::string& stage, const std::string& variant,
               CyclesTable& table, const CyclesTable* only = nullptr) {
    for (const Exercise& exercise : ExercisesOf(stage)) {
      const std::string row = absl::StrCat(
          stage, ":", variant, "\t", exercise.scene,
          " --frames=", exercise.frames,
          exercise.use.empty() ? "" : " --use=", FormatNames(exercise.use),
          exercise.set.empty() ? "" : " --set=", FormatNames(exercise.set));
      if (only != nullptr && !only->contains(row)) continue;
      const Subject subject =
          LoadSubject(exercise.scene, {}, exercise.frames).value();
      Names pinned = exercise.use;
      pinned[stage] = variant;
      const Names use = UsualCombination(OpenVariants(subject, pinned));
      if (use.at(stage) != variant) continue;  // it does not apply to the scene
      reports::RunRecord& run =
          RunOnce(Trial(subject, {use, exercise.set}, reports::kSim));
      ASSERT_TRUE(run.validated) << row << ": " << run.message;
      // A transform is a way to multiply, and has no zone of its own.
      const std::string zone = stage == "transform" ? "multiply" : stage;
      table[row] = {std::llround(run.mean_cycles),
                    std::llround(run.stage_cycles[zone])};
    }
  }

 private:
  reports::RunRecord& RunOnce(const Trial& trial) {
    const auto [run, is_new] =
        runs_.try_emplace(reports::RunKey(trial.Planned()));
    if (is_new) run->second = RunChecked(trial, options_).value();
    return run->second;
  }

  CheckOptions options_;
  std::map<std::string, reports::RunRecord> runs_;
};

std::string FormatCycles(const CyclesTable& table) {
  std::string text =
      absl::StrCat("# Mean simulated cycles a frame. To renew: ", kRenewCommand,
                   "\n# variant\texercise\twhole frame\tits stage alone\n");
  for (const auto& [row, figures] : table) {
    absl::StrAppend(&text, row, "\t", figures.frame, "\t", figures.stage, "\n");
  }
  return text;
}

CyclesTable ParseCycles(const std::string& text) {
  CyclesTable table;
  for (const auto line : absl::StrSplit(text, '\n', absl::SkipWhitespace())) {
    if (line[0] == '#') continue;
    const std::vector<std::string> cells = absl::StrSplit(line, '\t');
    table[cells.at(0) + "\t" + cells.at(1)] = {std::stoll(cells.at(2)),
                                               std::stoll(cells.at(3))};
  }
  return table;
}

// A line for each figure of `then` that has risen by more than 2%.
std::vector<std::string> Slowdowns(const CyclesTable& then,
                                   const CyclesTable& now) {
  // Any edit moves the memory refreshes, which a stage of few cycles notices.
  constexpr int64_t kRefreshNoise = 12;
  std::vector<std::string> lines;
  for (const auto& entry : now) {
    const auto check = [&](const char* what, int64_t Figures::*figure) {
      const int64_t before = then.at(entry.first).*figure;
      const int64_t after = entry.second.*figure;
      if (after - before <= std::max(before * 2 / 100, kRefreshNoise)) return;
      lines.push_back(absl::StrFormat("%s: %s rose from %d to %d", entry.first,
                                      what, before, after));
    };
    check("the frame", &Figures::frame);
    check("the stage", &Figures::stage);
  }
  return lines;
}

TEST(VariantCycles, NoVariantRisesByMoreThanTwoPercent) {
  const bool renew = std::getenv("SPANLAB_RENEW") != nullptr;
  const CyclesTable then =
      renew ? CyclesTable() : ParseCycles(ReadFile(kCyclesFile).value());
  VariantMeter meter;
  CyclesTable now;
  for (const StageInfo& stage : AllStages()) {
    for (const VariantInfo& variant : stage.variants) {
      ASSERT_NO_FATAL_FAILURE(meter.Measure(stage.name, variant.name, now,
                                            renew ? nullptr : &then));
    }
  }
  if (renew) {
    ASSERT_TRUE(WriteFile(kCyclesFile, FormatCycles(now)).ok());
    return;
  }
  const std::string cure =
      absl::StrCat("If that is meant, run: ", kRenewCommand);
  const std::vector<std::string> slower = Slowdowns(then, now);
  EXPECT_TRUE(slower.empty()) << absl::StrJoin(slower, "\n") << "\n" << cure;
  for (const auto& [row, figures] : then) {
    EXPECT_TRUE(now.contains(row)) << row << " is no longer run. " << cure;
  }
}

TEST(VariantCycles, EveryVariantHasAnEntry) {
  const std::string text = ReadFile(kCyclesFile).value();
  std::vector<std::string> missing;
  for (const StageInfo& stage : AllStages()) {
    for (const VariantInfo& variant : stage.variants) {
      const std::string name = stage.name + ":" + variant.name;
      if (text.find("\n" + name + "\t") == std::string::npos)
        missing.push_back(name);
    }
  }
  if (missing.empty()) return;
  GTEST_SKIP() << "Nothing guards the cycles of "
               << absl::StrJoin(missing, ", ")
               << ". To add them, run: " << kRenewCommand;
}

TEST(VariantCycles, CatchesADelayInALoserThatAWholeFrameHides) {
  CyclesTable then;
  VariantMeter().Measure("sort", "radix", then);
  CyclesTable now;
  // About 18 cycles a turn.
  VariantMeter(
      WithFaultIn("variants/sort/radix.asm", "\nsort_by_key:",
                  "\nsort_by_key:\npush cx\nmov cx, 100\nloop $\npop cx"))
      .Measure("sort", "radix", now);
  EXPECT_THAT(Slowdowns(ParseCycles(FormatCycles(then)), now),
              testing::ElementsAre(testing::HasSubstr("the stage rose from")));
}

TEST(VariantCycles, AllowsTwoPercentAndNoMore) {
  const CyclesTable then = {{"a", {100'000, 5000}}};
  EXPECT_EQ(Slowdowns(then, {{"a", {102'000, 5100}}}).size(), 0);
  EXPECT_EQ(Slowdowns(then, {{"a", {102'001, 5101}}}).size(), 2);
}

}  // namespace
}  // namespace spanlab
