// Which combinations of variants are tried.
#ifndef SPANLAB_BENCH_CHECK_PLAN_H_
#define SPANLAB_BENCH_CHECK_PLAN_H_

#include <cstddef>
#include <vector>

#include "bench/targets/subject.h"
#include "datasets/scene.h"
#include "reports/results.h"
#include "variants/choice.h"

namespace spanlab {

// The stages that a scene passes through, each with the variants left open.
using Space = std::vector<reports::Dimension>;

// A stage that `pinned` names keeps only that variant.
Space OpenVariants(SceneKind kind, const Names& pinned);

// The same without the variants that do not apply to the subject. One that is
// pinned gives way to its stand-in.
Space OpenVariants(const Subject& subject, const Names& pinned);

// Each stage's first variant.
Names PlainCombination(const Space& space);

// Variants that are fast on most scenes, where the space has them.
Names UsualCombination(const Space& space);

std::vector<Names> EveryCombination(const Space& space);

// A small set in which every two variants of different stages meet. It starts
// with the plain combination, and is the same on every machine.
std::vector<Names> CoverPairs(const Space& space);

inline constexpr size_t kMostCombinationsTriedWhole = 64;

// Every combination if `exhaustive` or if there are few, else CoverPairs.
std::vector<Names> FixedPlan(const Space& space, bool exhaustive);

// FixedPlan, with the usual combination and its single swaps, so that every
// stage has a head-to-head without a search.
std::vector<Names> BenchPlan(const Space& space, bool exhaustive);

// What differs from `centre` in exactly one stage.
std::vector<Names> SingleSwaps(const Space& space, const Names& centre);

// What differs from `given` in one setting that it does not name.
std::vector<Names> SingleSettings(const Names& given);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_CHECK_PLAN_H_
