#include "bench/check/fuzz/fuzzer.h"

#include <algorithm>
#include <map>
#include <mutex>
#include <optional>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "bench/check/checked_run.h"
#include "bench/check/fuzz/random_case.h"
#include "bench/check/fuzz/shrink.h"
#include "bench/check/mismatch.h"
#include "bench/targets/parallel.h"
#include "bench/targets/progress.h"
#include "kernels/status_macros.h"
#include "reports/io/files.h"

namespace spanlab::fuzz {
namespace {

using reports::RunRecord;
using reports::RunStatus;

// About a minute's work.
constexpr int kMostShrinkingTrials = 200;

// The first run of the case that went wrong, or else the last. With `keep`, the
// files and any pictures stay in `folder`.
absl::StatusOr<RunRecord> RunIn(const std::filesystem::path& folder, bool keep,
                                const FuzzCase& fuzz_case,
                                const FuzzOptions& options) {
  ASSIGN_OR_RETURN(const Subject subject, SaveAndLoad(fuzz_case, folder));
  CheckOptions check;
  check.assemble = options.assemble;
  check.assemble.fences = true;
  if (keep) check.pictures = folder;
  Trial trial(subject, fuzz_case.choice, reports::kDesktop);
  ASSIGN_OR_RETURN(RunRecord run, RunChecked(trial, check));
  if (run.validated && options.simulate) {
    trial.target = reports::kSim;
    ASSIGN_OR_RETURN(run, RunChecked(trial, check));
  }
  run.scene = subject.record.argument;
  if (!absl::StrContains(run.message, "to repeat: ")) {
    absl::StrAppend(&run.message,
                    "\n  to repeat: ", RepeatCommand(trial, trial.frames));
  }
  return run;
}

absl::StatusOr<RunStatus> StatusOf(const FuzzCase& fuzz_case,
                                   const FuzzOptions& options) {
  ASSIGN_OR_RETURN(const TemporaryFolder folder, TemporaryFolder::Create());
  ASSIGN_OR_RETURN(const RunRecord run,
                   RunIn(folder.path(), false, fuzz_case, options));
  return run.status;
}

// Lightens a case until the PC holds it, which also tries the limits.
absl::StatusOr<RunStatus> FitAndRun(FuzzCase& fuzz_case,
                                    const FuzzOptions& options) {
  for (;;) {
    ASSIGN_OR_RETURN(const RunStatus status, StatusOf(fuzz_case, options));
    if (status != RunStatus::kDoesNotFit) return status;
    std::optional<FuzzCase> lighter = Lightened(fuzz_case);
    if (!lighter) return status;
    fuzz_case = *std::move(lighter);
  }
}

absl::StatusOr<FuzzFailure> SaveFailure(uint32_t seed, FuzzCase fuzz_case,
                                        bool shrink,
                                        const FuzzOptions& options) {
  const auto fails = [&](const FuzzCase& simpler) {
    return StatusOf(simpler, options).value_or(RunStatus::kOk) ==
           RunStatus::kMismatch;
  };
  if (shrink) fuzz_case = Shrunk(fuzz_case, fails, kMostShrinkingTrials);
  ASSIGN_OR_RETURN(const RunRecord run,
                   RunIn(options.folder / absl::StrCat("fuzz-", seed), true,
                         fuzz_case, options));
  return FuzzFailure{seed, run.scene, run.message};
}

}  // namespace

absl::StatusOr<FuzzReport> Fuzz(const FuzzOptions& options) {
  FuzzReport report;
  std::map<uint32_t, FuzzCase> failed;
  std::mutex mutex;
  std::optional<Progress> progress(std::in_place, "Fuzzing", options.cases);
  RETURN_IF_ERROR(InParallel(options.cases, options.threads, [&](size_t index) {
    const auto seed = static_cast<uint32_t>(options.seed + index);
    FuzzCase fuzz_case =
        RandomCase(seed, options.given, options.frames, options.subjects);
    const absl::StatusOr<RunStatus> status = FitAndRun(fuzz_case, options);
    if (!status.ok()) {
      return absl::Status(status.status().code(),
                          absl::StrCat("--fuzz=1 --seed=", seed, ": ",
                                       status.status().message()));
    }
    progress->Step();
    const std::scoped_lock lock(mutex);
    if (*status == RunStatus::kMismatch) {
      failed.emplace(seed, std::move(fuzz_case));
    } else {
      ++(*status == RunStatus::kOk ? report.agreed : report.too_large);
    }
    return absl::OkStatus();
  }));
  if (failed.empty()) return report;

  progress.emplace("Shrinking failures", failed.size());
  const std::vector<std::pair<uint32_t, FuzzCase>> cases(failed.begin(),
                                                         failed.end());
  report.failures.resize(cases.size());
  RETURN_IF_ERROR(
      InParallel(cases.size(), options.threads, [&](size_t i) -> absl::Status {
        ASSIGN_OR_RETURN(report.failures[i],
                         SaveFailure(cases[i].first, cases[i].second,
                                     i < options.most_shrunk, options));
        progress->Step();
        return absl::OkStatus();
      }));
  return report;
}

}  // namespace spanlab::fuzz
