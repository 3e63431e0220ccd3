#include "bench/check/plan.h"

#include <algorithm>
#include <array>
#include <random>
#include <set>

#include "reports/runs.h"
#include "variants/registry.h"

namespace spanlab {
namespace {

// A combination, as an index of each stage's variants.
using Row = std::vector<size_t>;
// A stage and its variant, then a later stage and its variant.
using VariantPair = std::array<size_t, 4>;

Names NamesOfRow(const Space& space, const Row& row) {
  Names names;
  for (size_t stage = 0; stage < space.size(); ++stage) {
    names[space[stage].name] = space[stage].values[row[stage]];
  }
  return names;
}

std::set<VariantPair> AllPairs(const Space& space) {
  std::set<VariantPair> pairs;
  for (size_t a = 0; a < space.size(); ++a) {
    for (size_t b = a + 1; b < space.size(); ++b) {
      for (size_t x = 0; x < space[a].values.size(); ++x) {
        for (size_t y = 0; y < space[b].values.size(); ++y) {
          pairs.insert({a, x, b, y});
        }
      }
    }
  }
  return pairs;
}

bool Covers(const Row& row, const VariantPair& pair) {
  return row[pair[0]] == pair[1] && row[pair[2]] == pair[3];
}

// The best of many random rows, each of which covers the first open pair.
Row NextRow(const Space& space, const std::set<VariantPair>& open,
            std::mt19937& random) {
  constexpr int kCandidates = 1000;
  const VariantPair first = *open.begin();
  Row best;
  ptrdiff_t most = 0;
  for (int i = 0; i < kCandidates; ++i) {
    Row row;
    for (const auto& stage : space) {
      row.push_back(random() % stage.values.size());
    }
    row[first[0]] = first[1];
    row[first[2]] = first[3];
    const ptrdiff_t covered = std::ranges::count_if(
        open, [&](const VariantPair& pair) { return Covers(row, pair); });
    if (covered > most) {
      most = covered;
      best = row;
    }
  }
  return best;
}

}  // namespace

Space OpenVariants(SceneKind kind, const Names& pinned) {
  Space space;
  for (const StageInfo& stage : AllStages()) {
    if (!stage.AppliesTo(kind)) continue;
    space.push_back({stage.name, stage.VariantNames()});
    if (pinned.contains(stage.name)) {
      space.back().values = {pinned.at(stage.name)};
    }
  }
  return space;
}

Space OpenVariants(const Subject& subject, const Names& pinned) {
  Space space = OpenVariants(subject.scene.kind,
                             reports::WithStandIns(subject.record, pinned));
  for (const reports::Inapplicable& entry : subject.record.inapplicable) {
    for (reports::Dimension& stage : space) {
      if (stage.name == entry.stage) std::erase(stage.values, entry.variant);
    }
  }
  return space;
}

Names PlainCombination(const Space& space) {
  return NamesOfRow(space, Row(space.size()));
}

Names UsualCombination(const Space& space) {
  // Of two for one stage, the later is preferred.
  const std::vector<std::pair<std::string, std::string>> usual = {
      {"multiply", "squares"},   {"transform", "shared"},
      {"divide", "q16"},         {"screen", "edges"},
      {"present", "delta"},      {"fill", "stosb"},
      {"facing", "normal"},      {"facing", "compiled"},
      {"visibility", "lazy"},    {"bounds", "sphere"},
      {"sort", "insertion"},     {"world", "bsp-boxes"},
      {"collide", "bsp-tracked"}};
  Names names = PlainCombination(space);
  for (const auto& [name, variant] : usual) {
    const reports::Dimension* stage = reports::FindDimension(space, name);
    if (stage != nullptr && std::ranges::count(stage->values, variant) > 0) {
      names[name] = variant;
    }
  }
  return names;
}

std::vector<Names> EveryCombination(const Space& space) {
  std::vector<Names> combinations(1);
  for (const auto& stage : space) {
    std::vector<Names> longer;
    for (const Names& start : combinations) {
      for (const std::string& variant : stage.values) {
        longer.emplace_back(start)[stage.name] = variant;
      }
    }
    combinations = std::move(longer);
  }
  return combinations;
}

std::vector<Names> CoverPairs(const Space& space) {
  std::mt19937 random(space.size());
  std::set<VariantPair> open = AllPairs(space);
  std::vector<Names> combinations;
  for (Row row(space.size());; row = NextRow(space, open, random)) {
    combinations.push_back(NamesOfRow(space, row));
    std::erase_if(open, [&](const auto& pair) { return Covers(row, pair); });
    if (open.empty()) return combinations;
  }
}

std::vector<Names> FixedPlan(const Space& space, bool exhaustive) {
  size_t count = 1;
  for (const auto& stage : space) count *= stage.values.size();
  return exhaustive || count <= kMostCombinationsTriedWhole
             ? EveryCombination(space)
             : CoverPairs(space);
}

std::vector<Names> BenchPlan(const Space& space, bool exhaustive) {
  std::vector<Names> plan = FixedPlan(space, exhaustive);
  const Names usual = UsualCombination(space);
  std::vector<Names> around = SingleSwaps(space, usual);
  around.push_back(usual);
  for (Names& use : around) {
    if (std::ranges::count(plan, use) == 0) plan.push_back(std::move(use));
  }
  return plan;
}

std::vector<Names> SingleSwaps(const Space& space, const Names& centre) {
  std::vector<Names> swaps;
  for (const auto& stage : space) {
    for (const std::string& variant : stage.values) {
      if (variant == centre.at(stage.name)) continue;
      swaps.emplace_back(centre)[stage.name] = variant;
    }
  }
  return swaps;
}

std::vector<Names> SingleSettings(const Names& given) {
  Space open;
  for (const SettingInfo& setting : AllSettings()) {
    if (!given.contains(setting.name)) {
      open.push_back({setting.name, setting.values});
    }
  }
  Names centre = PlainCombination(open);
  centre.insert(given.begin(), given.end());
  return SingleSwaps(open, centre);
}

}  // namespace spanlab
