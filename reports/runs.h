// Questions about runs that picking, comparing and reporting share.
#ifndef SPANLAB_REPORTS_RUNS_H_
#define SPANLAB_REPORTS_RUNS_H_

#include <string>
#include <vector>

#include "reports/results.h"

namespace spanlab::reports {

// What was measured, without the outcome. Equal for repeats of one run.
std::string RunKey(const RunRecord& run);

// Puts runs in the order of a results file.
void SortRuns(std::vector<RunRecord>& runs);

// "ok", "does-not-fit" or "mismatch".
const char* StatusName(RunStatus status);

// The target, or the label of an imported PC.
std::string ClockName(const RunRecord& run);

// Mean cycles a frame; on the desktop, median nanoseconds.
double Cost(const RunRecord& run);

// What Cost counts, and whose clock it is: "simulated cycles", "ns", ...
std::string CostUnit(const RunRecord& run);

// Of a measured run, if frames follow each other without waiting.
double FramesPerSecond(const RunRecord& run);

// Whether this is spanlab's whole pipeline, not a peer or a single stage.
bool IsWholeFrame(const RunRecord& run);

// Whether it ran to the end and has a cost.
bool IsMeasured(const RunRecord& run);

// "stage:name,...", as --use and --set take it.
std::string FormatNames(const Names& names);

// Whether `names` agrees with `wanted` wherever both have an entry.
bool Agrees(const Names& names, const Names& wanted);

// The entries of `set` that are not known to be defaults.
Names NonDefault(const Results& results, const Names& set);

// The --use and --set that select a run; default settings are left out.
std::string FlagsOf(const Results& results, const RunRecord& run);

// The scene, clock and combination, for messages.
std::string DescribeRun(const RunRecord& run);

// `use`, with a rival for each variant that does not apply to the scene.
Names WithStandIns(const SceneRecord& scene, Names use);

// A line for each variant that does not apply to the scene: why, and whether it
// is left out or, since `use` asks for it, replaced. Stages that `use` gives
// another variant are passed over.
std::vector<std::string> DescribeInapplicable(const SceneRecord& scene,
                                              const Names& use);

// These give null for what the results lack.
const SceneRecord* FindScene(const Results& results, const std::string& name);
const Dimension* FindDimension(const std::vector<Dimension>& dimensions,
                               const std::string& name);
const Quality* FindQuality(const Results& results, const RunRecord& run);

const Origin& OriginOf(const Results& results, const RunRecord& run);

}  // namespace spanlab::reports

#endif  // SPANLAB_REPORTS_RUNS_H_
