#include "bench/measure/desktop_clock.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <map>
#include <memory>
#include <set>

#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"
#include "absl/strings/strip.h"
#include "bench/check/trials/stage_tools.h"
#include "bench/targets/peer/llvmpipe.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

struct ClockFlags {
  bool given = false;
  bool min_time = false;
  std::vector<std::string> words;  // Google Benchmark keeps a pointer to one
};

ClockFlags& DesktopFlags() {
  static ClockFlags flags;
  return flags;
}

// Google Benchmark would end with 0 on a bad value.
void RefuseBenchmarkFlag() {
  benchmark::PrintDefaultHelp();
  std::fputs("spanlab: a --benchmark_ flag has a bad value\n", stderr);
  std::fflush(nullptr);
  std::_Exit(2);
}

absl::StatusOr<Workload> MakeWorkload(const Trial& trial) {
  const Scene& scene = trial.subject->scene;
  if (!trial.peer.empty()) return LlvmpipeWorkload(scene);
  if (!trial.stage.empty()) {
    return AllStageTools().at(trial.stage).workload(scene, trial.choice);
  }
  ASSIGN_OR_RETURN(Pipeline made, trial.MakePipeline());
  return Workload([pipeline = std::make_shared<Pipeline>(std::move(made))] {
    pipeline->DrawNextFrame();
  });
}

// An error goes to `status` too, since releases of the library differ in how
// they report it.
void TimeFrames(benchmark::State& state, const Trial& trial,
                absl::Status& status) {
  absl::StatusOr<Workload> work;
  const auto rewind = [&] {
    work = MakeWorkload(trial);
    if (work.ok()) {
      (*work)();
    } else {
      status.Update(work.status());
      state.SkipWithError(std::string(work.status().message()).c_str());
    }
  };
  rewind();
  for (bool first = true; state.KeepRunningBatch(trial.frames); first = false) {
    if (!first) {
      state.PauseTiming();
      rewind();
      if (!work.ok()) break;
      state.ResumeTiming();
    }
    for (int frame = 0; frame < trial.frames; ++frame) (*work)();
  }
}

std::string BenchmarkName(const Trial& trial) {
  const std::string& scene = trial.subject->record.name;
  if (!trial.peer.empty()) return absl::StrCat("peer/", scene, "/", trial.peer);
  return absl::StrCat(trial.stage.empty() ? "frame" : "stage:" + trial.stage,
                      "/", scene, "/", FormatNames(trial.choice.use), "/",
                      FormatNames(trial.choice.set));
}

// Turns each benchmark's repetitions into a run.
class Collector : public benchmark::BenchmarkReporter {
 public:
  Collector(const std::map<std::string, const Trial*>& trials,
            const RunSink& sink, absl::Status& status)
      : trials_(trials), sink_(sink), status_(status) {
    if (DesktopFlags().given) {
      display_ = benchmark::CreateDefaultDisplayReporter();
    }
  }

  bool ReportContext(const Context& context) override {
    return display_ == nullptr || display_->ReportContext(context);
  }

  void ReportRuns(const std::vector<Run>& repetitions) override {
    if (display_ != nullptr) display_->ReportRuns(repetitions);
    if (repetitions.empty() || !status_.ok()) return;
    const std::string& name = repetitions[0].run_name.function_name;
    // Aggregates follow the repetitions, or stand alone if a flag says so.
    if (!recorded_.insert(name).second) return;
    const Trial& trial = *trials_.at(name);
    reports::RunRecord run = trial.Planned();
    run.target_version =
        trial.peer.empty() ? "C++ compiler " __VERSION__ : LlvmpipeVersion();
    run.validated = trial.peer.empty() && trial.stage.empty();
    for (const Run& repetition : repetitions) {
      if (repetition.run_type == Run::RT_Aggregate &&
          repetition.aggregate_name != "median") {
        continue;
      }
      run.nanoseconds.push_back(1e9 * repetition.cpu_accumulated_time /
                                static_cast<double>(repetition.iterations));
    }
    status_.Update(sink_(run));
  }

  void Finalize() override {
    if (display_ != nullptr) display_->Finalize();
  }

 private:
  const std::map<std::string, const Trial*>& trials_;
  const RunSink& sink_;
  absl::Status& status_;  // the first error, of any benchmark or of the sink
  benchmark::BenchmarkReporter* display_ = nullptr;  // the library's own
  std::set<std::string> recorded_;
};

}  // namespace

absl::Status SetUpDesktopClock(const std::vector<std::string>& flags) {
  ClockFlags& kept = DesktopFlags();
  kept = {.given = !flags.empty(),
          .min_time = false,
          .words = {"spanlab", "--benchmark_repetitions=9",
                    "--benchmark_enable_random_interleaving=true"}};
  for (const std::string& flag : flags) {
    kept.min_time = kept.min_time || flag.starts_with("--benchmark_min_time");
    kept.words.push_back(flag);
    // Google Benchmark would end the program with 1, and only after the checks.
    if (absl::string_view path = flag;
        absl::ConsumePrefix(&path, "--benchmark_out=") && !path.empty() &&
        !std::ofstream(std::string(path), std::ios::app)) {
      return absl::InvalidArgumentError(absl::StrCat(
          "cannot write ", path, "; give --benchmark_out another name"));
    }
  }
  std::vector<char*> words;
  words.reserve(kept.words.size() + 1);
  for (std::string& word : kept.words) words.push_back(word.data());
  int count = static_cast<int>(words.size());
  words.push_back(nullptr);
  benchmark::Initialize(&count, words.data(), RefuseBenchmarkFlag);
  if (count == 1) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat(
      "Google Benchmark does not take ", words[1],
      "; write --benchmark_NAME=VALUE, and times as plain seconds"));
}

absl::Status TimeOnDesktop(const std::vector<Trial>& trials,
                           const RunSink& sink) {
  if (trials.empty()) return absl::OkStatus();
  if (DesktopFlags().words.empty()) RETURN_IF_ERROR(SetUpDesktopClock({}));
  std::map<std::string, const Trial*> by_name;
  absl::Status status;
  for (const Trial& trial : trials) {
    const std::string name = BenchmarkName(trial);
    by_name[name] = &trial;
    auto* timed = benchmark::RegisterBenchmark(
        name.c_str(), [&trial, &status](benchmark::State& state) {
          TimeFrames(state, trial, status);
        });
    timed->Unit(benchmark::kMicrosecond);
    if (!DesktopFlags().min_time) timed->Iterations(trial.frames);
  }
  Collector collector(by_name, sink, status);
  benchmark::RunSpecifiedBenchmarks(&collector);
  benchmark::ClearRegisteredBenchmarks();
  return status;
}

}  // namespace spanlab
