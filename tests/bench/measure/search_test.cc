#include "bench/measure/search.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <set>
#include <utility>

#include "bench/check/plan.h"

namespace spanlab {
namespace {

Space ObjectSpace() { return OpenVariants(SceneKind::kObjects, {}); }

std::set<Names> PairsIn(const std::vector<Names>& combinations) {
  std::set<Names> pairs;
  for (const Names& names : combinations) {
    for (const auto& a : names) {
      for (const auto& b : names) pairs.insert({a, b});
    }
  }
  return pairs;
}

struct Outcome {
  std::optional<Names> best;
  std::set<Names> measured;
};

Outcome Climb(const Space& space, std::vector<Names> start,
              const Search::Cost& cost,
              const Search::WinsTie& wins_tie = nullptr) {
  Outcome outcome;
  Search search(space, std::move(start));
  while (!search.batch().empty()) {
    outcome.measured.insert(search.batch().begin(), search.batch().end());
    search.Advance(
        [&](const Names& names) {
          EXPECT_TRUE(outcome.measured.contains(names));
          return cost(names);
        },
        wins_tie);
  }
  outcome.best = search.best();
  return outcome;
}

TEST(Plan, AFewCombinationsCoverEveryPair) {
  const std::vector<Names> plan = FixedPlan(ObjectSpace(), false);
  EXPECT_EQ(PairsIn(plan), PairsIn(EveryCombination(ObjectSpace())));
  EXPECT_LE(plan.size(), 24);
  EXPECT_EQ(plan.front(), PlainCombination(ObjectSpace()));
}

TEST(Plan, OfBenchAddsAHeadToHeadForEveryStage) {
  const std::vector<Names> plan = BenchPlan(ObjectSpace(), false);
  const Names usual = UsualCombination(ObjectSpace());
  EXPECT_EQ(PairsIn(plan), PairsIn(EveryCombination(ObjectSpace())));
  EXPECT_EQ(std::set(plan.begin(), plan.end()).size(), plan.size());
  EXPECT_EQ(std::ranges::count(plan, usual), 1);
  for (const Names& swap : SingleSwaps(ObjectSpace(), usual)) {
    EXPECT_EQ(std::ranges::count(plan, swap), 1);
  }
}

TEST(Plan, IsWholeUpTo64Combinations) {
  Space space;
  for (const char* stage : {"a", "b", "c", "d", "e", "f"}) {
    space.push_back({stage, {"0", "1"}});
  }
  EXPECT_EQ(FixedPlan(space, false).size(), 64);
  space[0].values.emplace_back("2");
  EXPECT_LT(FixedPlan(space, false).size(), 16);
  EXPECT_EQ(FixedPlan(space, true).size(), 96);
}

TEST(Plan, KeepsPinnedStagesAndGivenSettings) {
  const Space space = OpenVariants(SceneKind::kObjects, {{"fill", "stosw"}});
  for (const Names& use : FixedPlan(space, false)) {
    EXPECT_EQ(use.at("fill"), "stosw");
  }
  for (const Names& set : SingleSettings({{"rows", "100"}})) {
    EXPECT_EQ(set.at("rows"), "100");
  }
}

TEST(Search, FindsTheLeastOfASumAndMeasuresItsSwaps) {
  const Space space = ObjectSpace();
  for (uint32_t seed = 1; seed <= 10; ++seed) {
    std::mt19937 random(seed);
    std::map<Names::value_type, double> parts;
    for (const auto& stage : space) {
      for (const auto& variant : stage.values) {
        parts[{stage.name, variant}] = static_cast<double>(random());
      }
    }
    const Search::Cost cost = [&](const Names& names) {
      double sum = 0;
      for (const auto& entry : names) sum += parts.at(entry);
      return sum;
    };
    const std::vector<Names> all = EveryCombination(space);
    const Names least = *std::ranges::min_element(all, {}, cost);
    const Outcome outcome = Climb(space, CoverPairs(space), cost);
    EXPECT_EQ(outcome.best, least);
    EXPECT_LT(outcome.measured.size(), 120);
    for (const Names& swap : SingleSwaps(space, least)) {
      EXPECT_TRUE(outcome.measured.contains(swap));
    }
  }
}

TEST(Search, FindsTwoVariantsThatWinOnlyTogether) {
  const Space space = {{"a", {"0", "1"}}, {"b", {"0", "1"}}};
  const Names both = {{"a", "1"}, {"b", "1"}};
  const auto cost = [&](const Names& names) {
    return names == both ? 90 : names.at("a") == names.at("b") ? 100 : 105;
  };
  EXPECT_EQ(Climb(space, {PlainCombination(space)}, cost).best, both);
}

TEST(Search, MeasuresTheSwapsOfTheOneThatWinsATie) {
  const Space space = {{"a", {"0", "1"}}, {"b", {"0", "1", "2"}}};
  const Names last = {{"a", "1"}, {"b", "2"}};
  const Outcome outcome = Climb(
      space, {PlainCombination(space)}, [](const Names&) { return 7; },
      std::greater());
  EXPECT_EQ(outcome.best, last);
  for (const Names& swap : SingleSwaps(space, last)) {
    EXPECT_TRUE(outcome.measured.contains(swap));
  }
}

TEST(Search, HasNoWinnerWhereNoneMayWin) {
  const Space space = ObjectSpace();
  const auto cost = [](const Names&) { return INFINITY; };
  EXPECT_EQ(Climb(space, CoverPairs(space), cost).best, std::nullopt);
}

}  // namespace
}  // namespace spanlab
