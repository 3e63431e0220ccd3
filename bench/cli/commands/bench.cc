#include <algorithm>
#include <optional>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "bench/check/plan.h"
#include "bench/cli/measuring.h"
#include "bench/measure/desktop_clock.h"
#include "bench/measure/origin.h"
#include "bench/measure/results_writer.h"
#include "bench/measure/scene_facts.h"
#include "bench/measure/trials.h"

ABSL_FLAG(std::string, shard, "", "I/N: only the Ith of N parts, from 1");

namespace spanlab::cli {
namespace {

absl::StatusOr<std::optional<reports::Shard>> ShardFromFlags() {
  if (!FlagGiven("shard")) return std::nullopt;
  const std::string text = absl::GetFlag(FLAGS_shard);
  const std::pair<std::string, std::string> parts =
      absl::StrSplit(text, absl::MaxSplits('/', 1));
  reports::Shard shard;
  if (absl::SimpleAtoi(parts.first, &shard.index) &&
      absl::SimpleAtoi(parts.second, &shard.count) && shard.index >= 1 &&
      shard.index <= shard.count) {
    return shard;
  }
  return absl::InvalidArgumentError(absl::StrCat(
      "--shard=", text, ": write I/N with I from 1 to N, as in --shard=1/4"));
}

absl::StatusOr<std::vector<std::string>> BenchTargets() {
  if (!FlagGiven("target")) {
    // Google Benchmark's flags without a results file ask for its output alone.
    if (!FlagGiven("out")) return std::vector<std::string>{reports::kDesktop};
    return std::vector<std::string>{reports::kSim, reports::kDesktop};
  }
  ASSIGN_OR_RETURN(
      const std::string target,
      TargetFromFlags({reports::kSim, reports::kDesktop, reports::k86Box}));
  return std::vector<std::string>{target};
}

std::vector<Trial> BenchTrials(const std::vector<Subject>& subjects,
                               const Choice& given,
                               const std::vector<std::string>& targets) {
  std::vector<Trial> trials = PlannedTrials(
      subjects, given, targets, absl::GetFlag(FLAGS_exhaustive), BenchPlan);
  if (std::ranges::count(targets, reports::kDesktop) > 0) {
    for (const Subject& subject : subjects) {
      AddStageAndPeerTrials(subject, given, trials);
    }
  }
  // Last, so that the others' shards are the same on a host without the peer.
  std::stable_partition(trials.begin(), trials.end(),
                        [](const Trial& trial) { return trial.peer.empty(); });
  return trials;
}

absl::StatusOr<int> RunGoogleBenchmarkAlone(
    const std::vector<Trial>& trials, const Laboratory::Options& options) {
  Laboratory laboratory(options);
  RETURN_IF_ERROR(laboratory.Run("Measuring", trials));
  const bool lists = std::ranges::any_of(BenchmarkFlags(), [](auto& flag) {
    return flag.starts_with("--benchmark_list_tests");
  });
  if (laboratory.runs().empty() && !lists) {
    return absl::InvalidArgumentError(
        "nothing was timed; --benchmark_list_tests shows the names that "
        "--benchmark_filter can match");
  }
  return WarnOfFailures(laboratory.runs()) ? 0 : 1;
}

absl::StatusOr<int> RunBench(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Choice given, ChoiceFromFlags());
  ASSIGN_OR_RETURN(const auto targets, BenchTargets());
  reports::Results results = StartResults(CommandLine(), given.set);
  ASSIGN_OR_RETURN(results.shard, ShardFromFlags());
  RETURN_IF_ERROR(SetUpDesktopClock(BenchmarkFlags()));
  ASSIGN_OR_RETURN(const auto subjects, SubjectsFromFlags(arguments));
  ASSIGN_OR_RETURN(Laboratory::Options options, LaboratoryFromFlags(targets));
  std::vector<Trial> trials = BenchTrials(subjects, given, targets);
  if (targets.back() == reports::kDesktop) NoteMissingPeer();
  if (results.shard) {
    results.shard->plan = PlanDigest(trials);
    trials = TrialsOfShard(trials, *results.shard);
  }

  if (!BenchmarkFlags().empty() && !FlagGiven("out") &&
      targets.front() == reports::kDesktop) {
    return RunGoogleBenchmarkAlone(trials, options);
  }

  ASSIGN_OR_RETURN(const std::string out, OutFromFlags("results.json"));
  for (const Subject& subject : subjects) {
    ASSIGN_OR_RETURN(results.scenes.emplace_back(),
                     DescribeScene(subject, given.set));
    if (subject.scene.kind != SceneKind::kObjects) continue;
    ASSIGN_OR_RETURN(results.qualities.emplace_back(),
                     DescribeQuality(subject, given));
  }
  ASSIGN_OR_RETURN(
      ResultsWriter writer,
      ResultsWriter::Open(out, PlanDigest(trials) + MeasuringConditions()));
  options.journal = writer.journal();
  Laboratory laboratory(options);
  const absl::Status status = laboratory.Run("Measuring", trials);
  results.runs = laboratory.runs();
  if (!status.ok()) return writer.Abandon(results, status);
  Outputs outputs;
  RETURN_IF_ERROR(writer.Finish(results, outputs));
  // Standard output is Google Benchmark's when it has flags: it may be JSON.
  if (BenchmarkFlags().empty()) {
    Print(absl::StrCat(FormatWinners(results), "Runs in ", out, ": ",
                       results.runs.size(), "\n"));
  }
  return WarnOfFailures(results.runs) ? 0 : 1;
}

}  // namespace

Command BenchCommand() {
  return {"bench",
          "[SCENE...] [--exhaustive] [--shard=I/N] --out=results.json",
          "Checks and measures a fixed plan of combinations.",
          "spanlab bench cube --target=sim --out=results.json",
          WithMeasuringFlags({"out", "shard", kBenchmarkFlags}),
          RunBench};
}

}  // namespace spanlab::cli
