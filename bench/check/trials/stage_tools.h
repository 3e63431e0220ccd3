// What checks and measures one stage apart from the rest. A stage's tools work
// through its interface, so they serve any variant that is registered.
#ifndef SPANLAB_BENCH_CHECK_TRIALS_STAGE_TOOLS_H_
#define SPANLAB_BENCH_CHECK_TRIALS_STAGE_TOOLS_H_

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "bench/dos/program/program.h"
#include "bench/targets/workload.h"
#include "datasets/scene.h"
#include "reports/results.h"
#include "variants/choice.h"

namespace spanlab {

struct TwinTrial {
  // Names the variant to check. It may leave out other stages and settings.
  Choice choice;
  uint32_t seed = 0;
  AssembleOptions assemble;  // lets a test plant a fault
};

// Each tool may be left empty.
struct StageTools {
  // Runs the assembly twin against the C++ on random input, in about a tenth
  // of a second. DataLoss if they differ.
  std::function<absl::Status(const TwinTrial&)> check;

  // `scene` passes through the stage, and outlives the workload.
  std::function<absl::StatusOr<Workload>(const Scene& scene, const Choice&)>
      workload;

  // Simulated cycles of small operations, for all of the stage's variants.
  std::function<absl::StatusOr<std::vector<reports::KernelRecord>>()> kernels;
};

// What stages.def lists, by stage.
const std::map<std::string, StageTools>& AllStageTools();

}  // namespace spanlab

#endif  // SPANLAB_BENCH_CHECK_TRIALS_STAGE_TOOLS_H_
