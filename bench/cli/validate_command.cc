#include <algorithm>
#include <set>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "bench/cli/measuring.h"
#include "bench/measure/plan.h"
#include "bench/measure/trials.h"

ABSL_FLAG(bool, settings, false,
          "also under every other value of each setting, one at a time");
ABSL_FLAG(std::string, moves, "",
          "steps or key presses before each frame, as 1,3,left+up:12");

namespace spanlab::cli {
namespace {

absl::StatusOr<int> RunValidate(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Choice given, ChoiceFromFlags());
  ASSIGN_OR_RETURN(
      const std::string target,
      TargetFromFlags({reports::kSim, reports::kDesktop, reports::k86Box}));
  const std::set<std::string> distinct = {reports::kDesktop, target};
  const std::vector<std::string> targets(distinct.begin(), distinct.end());
  ASSIGN_OR_RETURN(const Moves moves, ParseMoves(absl::GetFlag(FLAGS_moves)));
  if (!moves.empty() && target == reports::k86Box) {
    return absl::InvalidArgumentError(
        "--moves needs --target=sim or --target=desktop");
  }
  ASSIGN_OR_RETURN(auto subjects, SubjectsFromFlags(arguments));
  for (Subject& subject : subjects) subject.moves = moves;
  ASSIGN_OR_RETURN(Laboratory::Options options, LaboratoryFromFlags(targets));
  options.time_desktop = false;
  options.check.pictures =
      FlagGiven("out") ? absl::GetFlag(FLAGS_out) : "mismatch";

  bool agreed = true;
  if (target != reports::kDesktop) {
    ASSIGN_OR_RETURN(agreed, TwinsAgree(given, options.threads));
  }
  std::vector<Names> sets;
  if (absl::GetFlag(FLAGS_settings)) sets = SingleSettings(given.set);
  sets.insert(sets.begin(), given.set);
  Laboratory laboratory(options);
  for (const Names& set : sets) {
    const absl::Status status = laboratory.Run(
        "Comparing frames", PlannedTrials(subjects, {given.use, set}, targets,
                                          absl::GetFlag(FLAGS_exhaustive)));
    if (!status.ok()) WarnOfFailures(laboratory.runs());
    RETURN_IF_ERROR(status);
  }

  const std::vector<reports::RunRecord> runs = laboratory.runs();
  agreed = WarnOfFailures(runs) && agreed;
  Print(absl::StrFormat(
      "%d of %d runs on %s left the reference's 16,384 bytes after every "
      "frame\n",
      std::ranges::count(runs, true, &reports::RunRecord::validated),
      runs.size(), absl::StrJoin(targets, " and ")));
  if (!agreed) return 1;
  const bool reached = std::ranges::any_of(runs, [&](const auto& run) {
    return run.validated && run.target == target;
  });
  if (reached) return 0;
  return absl::ResourceExhaustedError(absl::StrCat(
      "nothing fits on ", target, "; --target=desktop checks the C++ alone"));
}

}  // namespace

Command ValidateCommand() {
  return {"validate",
          "[SCENE...] [--exhaustive] [--seed=N]",
          "Checks that all variants and targets leave the same bytes.",
          "spanlab validate cube room --frames=32 --seed=7",
          WithMeasuringFlags({"seed", "settings", "moves", "out"}),
          RunValidate};
}

}  // namespace spanlab::cli
