// Runs trials while comparing each frame with the plain reference's, which the
// desktop draws under the same settings.
#ifndef SPANLAB_BENCH_CHECK_CHECKED_RUN_H_
#define SPANLAB_BENCH_CHECK_CHECKED_RUN_H_

#include <filesystem>
#include <vector>

#include "absl/status/statusor.h"
#include "bench/dos/program/program.h"
#include "bench/targets/box86/box86.h"
#include "bench/targets/trial.h"
#include "reports/results.h"

namespace spanlab {

struct CheckOptions {
  std::filesystem::path pictures;  // where mismatches are drawn, if anywhere
  AssembleOptions assemble;        // for fences, or a test's planted fault
};

// A wrong picture, a crash or a scene that does not fit is the run's status.
// An error means that nothing can be said, as when NASM is missing.

// On the desktop, untimed, or on the simulator.
absl::StatusOr<reports::RunRecord> RunChecked(const Trial& trial,
                                              const CheckOptions& options);

// In one 86Box after another. Frames are compared by their checksums.
absl::Status RunCheckedOn86Box(const box86::Emulator& emulator,
                               const std::vector<Trial>& trials,
                               const CheckOptions& options,
                               const RunSink& sink);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_CHECK_CHECKED_RUN_H_
