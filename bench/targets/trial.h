#ifndef SPANLAB_BENCH_TARGETS_TRIAL_H_
#define SPANLAB_BENCH_TARGETS_TRIAL_H_

#include <functional>
#include <string>

#include "absl/status/statusor.h"
#include "bench/targets/subject.h"
#include "reports/results.h"
#include "variants/pipeline/pipeline.h"

namespace spanlab {

// One run to be made.
struct Trial {
  // Completes `choice`, for every later step. `subject` must outlive the trial.
  Trial(const Subject& subject, const Choice& choice, std::string target);

  // The run's record, without an outcome.
  reports::RunRecord Planned() const;

  // What it runs: the C++ on the desktop, or the DOS program on an 8088.
  absl::StatusOr<Pipeline> MakePipeline() const;
  absl::StatusOr<Program> MakeProgram(const AssembleOptions& assemble) const;

  const Subject* subject;
  Choice choice;
  std::string target;
  int frames;
  // For the desktop: times this stage alone, or this other renderer.
  std::string stage;
  std::string peer;
};

// Takes each run as it finishes, perhaps on several threads at once. An error
// ends the batch.
using RunSink = std::function<absl::Status(const reports::RunRecord&)>;

}  // namespace spanlab

#endif  // SPANLAB_BENCH_TARGETS_TRIAL_H_
