#ifndef SPANLAB_BENCH_CHECK_MISMATCH_H_
#define SPANLAB_BENCH_CHECK_MISMATCH_H_

#include <filesystem>
#include <string>

#include "bench/targets/trial.h"
#include "kernels/cga.h"

namespace spanlab {

// Every stage's first variant, under the trial's settings.
absl::StatusOr<Pipeline> MakeReference(const Trial& trial);

// DataLoss if the two differ. It names the frame, row and byte, and gives the
// command that shows it again. Unless `folder` is empty, both pictures and
// their difference are then written there.
absl::Status CompareFrame(const Trial& trial, int frame,
                          const CgaMemory& expected, const CgaMemory& actual,
                          const std::filesystem::path& folder);

// Stands between a failure's message and its command.
inline constexpr char kToRepeat[] = "\n  to repeat: ";

// The `validate` command for this trial alone, up to `frame`.
std::string RepeatCommand(const Trial& trial, int frame);

// The `ship` command for its combination, which keeps no program.
std::string RepeatShipCommand(const Trial& trial);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_CHECK_MISMATCH_H_
