#include "bench/check/checked_run.h"

#include <functional>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "bench/check/mismatch.h"
#include "bench/dos/shell/bench_output.h"
#include "bench/dos/shell/checksum.h"
#include "bench/targets/box86/bench_job.h"
#include "bench/targets/desktop.h"
#include "bench/targets/emulated.h"
#include "bench/targets/profile/stage_cycles.h"
#include "bench/targets/simulated.h"
#include "kernels/status_macros.h"
#include "variants/pipeline/pipeline.h"

namespace spanlab {
namespace {

using reports::RunRecord;

// Draws the reference in step with a trial.
class Reference {
 public:
  static absl::StatusOr<Reference> Create(const Trial& trial,
                                          const CheckOptions& options) {
    ASSIGN_OR_RETURN(
        Pipeline pipeline,
        Pipeline::Create(trial.subject->scene, {{}, trial.choice.set}));
    return Reference(trial, options, std::move(pipeline));
  }

  const CgaMemory& After(int frame) {
    for (; drawn_ <= frame; ++drawn_) {
      pipeline_.DrawNextFrame(trial_.subject->moves);
    }
    return pipeline_.cga();
  }

  absl::Status Compare(int frame, const CgaMemory& actual) {
    if (After(frame) == actual) return absl::OkStatus();
    return absl::DataLossError(
        ExplainMismatch(trial_, {frame, After(frame), actual}, pictures_));
  }

 private:
  Reference(Trial trial, const CheckOptions& options, Pipeline pipeline)
      : trial_(std::move(trial)),
        pictures_(options.pictures),
        pipeline_(std::move(pipeline)) {}

  Trial trial_;
  std::filesystem::path pictures_;
  Pipeline pipeline_;
  int drawn_ = 0;
};

absl::StatusOr<RunRecord> WithOutcome(const Trial& trial, RunRecord run,
                                      const absl::Status& outcome) {
  if (absl::IsResourceExhausted(outcome)) {
    run.status = reports::RunStatus::kDoesNotFit;
  } else if (absl::IsDataLoss(outcome)) {
    run.status = reports::RunStatus::kMismatch;
  } else {
    RETURN_IF_ERROR(outcome);
    run.validated = true;
  }
  run.message = std::string(outcome.message());
  // A wrong picture has its command already; a crash or a hang has none.
  if (absl::IsDataLoss(outcome) && !absl::StrContains(run.message, kToRepeat)) {
    absl::StrAppend(&run.message, kToRepeat,
                    RepeatCommand(trial, trial.frames));
  }
  return run;
}

reports::Memory MemoryOf(const Program& program) {
  return {.code = program.code_bytes(),
          .data = program.memory_bytes() - program.code_bytes(),
          .total = program.memory_bytes()};
}

absl::Status CheckOnDesktop(const Trial& trial, const CheckOptions& options) {
  ASSIGN_OR_RETURN(Reference reference, Reference::Create(trial, options));
  return DrawOnDesktop(trial.subject->scene, trial.choice, trial.frames,
                       std::bind_front(&Reference::Compare, &reference),
                       trial.subject->moves);
}

absl::Status CheckOnSim(const Trial& trial, const CheckOptions& options,
                        RunRecord& run) {
  run.target_version = "spanlab " SPANLAB_VERSION " simulator";
  run.machine = "simulated 8088 at 4.77 MHz, CGA";
  ASSIGN_OR_RETURN(Reference reference, Reference::Create(trial, options));
  ASSIGN_OR_RETURN(
      const Program program,
      BuildProgram(*trial.subject, trial.choice, options.assemble));
  run.memory = MemoryOf(program);
  ASSIGN_OR_RETURN(SimulatedRun simulated,
                   RunOnSim(
                       program, trial.frames,
                       [&](int frame, sim::Machine& machine) {
                         return reference.Compare(frame, machine.cga_memory());
                       },
                       trial.subject->moves));
  run.SetFrameCycles(std::move(simulated.cycles));
  for (const auto& [stage, cycles] :
       CyclesByStage(program, simulated.by_address)) {
    run.stage_cycles[stage] =
        static_cast<double>(cycles.Total()) / trial.frames;
  }
  return absl::OkStatus();
}

// A checksum cannot say where a frame is wrong, so 86Box draws it once more.
absl::Status ExplainWrongChecksum(const box86::Emulator& emulator,
                                  const box86::Job& job, int frame,
                                  Reference& reference) {
  RETURN_IF_ERROR(
      DrawOn86Box(emulator, job.program, frame, frame,
                  std::bind_front(&Reference::Compare, &reference)));
  return absl::DataLossError(absl::StrCat(
      "frame ", frame, " had a wrong checksum, but not when drawn again"));
}

absl::Status CheckJob(const box86::Emulator& emulator, const Trial& trial,
                      const CheckOptions& options, const box86::Job& job,
                      const box86::JobResult& result, RunRecord& run) {
  run.target_version = result.version;
  run.machine = result.machine;
  ASSIGN_OR_RETURN(BenchOutput output,
                   ParseBenchRun(result.output, result.exit_code, job.name));
  if (std::ssize(output.checksums) != trial.frames + 1) {
    return absl::DataLossError("the program printed too few checksums");
  }
  ASSIGN_OR_RETURN(Reference reference, Reference::Create(trial, options));
  for (int frame = 0; frame <= trial.frames; ++frame) {
    if (output.checksums[static_cast<size_t>(frame)] !=
        CgaChecksum(reference.After(frame))) {
      return ExplainWrongChecksum(emulator, job, frame, reference);
    }
  }
  run.SetFrameCycles(std::move(output.cycles));
  return absl::OkStatus();
}

absl::Status Conclude(const Trial& trial, RunRecord run,
                      const absl::Status& outcome, const RunSink& sink) {
  ASSIGN_OR_RETURN(run, WithOutcome(trial, std::move(run), outcome));
  return sink(run);
}

}  // namespace

absl::StatusOr<RunRecord> RunChecked(const Trial& trial,
                                     const CheckOptions& options) {
  RunRecord run = trial.Planned();
  const absl::Status outcome = trial.target == reports::kDesktop
                                   ? CheckOnDesktop(trial, options)
                                   : CheckOnSim(trial, options, run);
  if (absl::IsResourceExhausted(outcome) && options.assemble.fences &&
      run.memory.total > 0) {
    // The fences may have taken the room that a pool then lacked.
    CheckOptions unfenced = options;
    unfenced.assemble.fences = false;
    return RunChecked(trial, unfenced);
  }
  return WithOutcome(trial, std::move(run), outcome);
}

absl::Status RunCheckedOn86Box(const box86::Emulator& emulator,
                               const std::vector<Trial>& trials,
                               const CheckOptions& options,
                               const RunSink& sink) {
  std::vector<box86::Job> jobs;
  std::vector<std::pair<const Trial*, RunRecord>> started;
  for (const Trial& trial : trials) {
    RunRecord run = trial.Planned();
    absl::StatusOr<Program> program =
        BuildProgram(*trial.subject, trial.choice, options.assemble);
    if (!program.ok()) {
      RETURN_IF_ERROR(Conclude(trial, run, program.status(), sink));
      continue;
    }
    run.memory = MemoryOf(*program);
    jobs.push_back(box86::BenchJob(run.scene, std::move(program->exe),
                                   {.frames = trial.frames}));
    started.emplace_back(&trial, std::move(run));
  }
  return box86::RunBatch(
      emulator, jobs, [&](size_t index, const box86::JobResult& result) {
        auto& [trial, run] = started[index];
        const absl::Status outcome =
            CheckJob(emulator, *trial, options, jobs[index], result, run);
        return Conclude(*trial, run, outcome, sink);
      });
}

}  // namespace spanlab
