#include "bench/ship/study_programs.h"

#include <algorithm>
#include <mutex>
#include <optional>
#include <set>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "bench/check/mismatch.h"
#include "bench/ship/dos_name.h"
#include "bench/ship/shipment.h"
#include "bench/targets/parallel.h"
#include "bench/targets/trial.h"
#include "kernels/status_macros.h"
#include "reports/runs.h"

namespace spanlab {
namespace {

constexpr char kPickFile[] = "pick.json";

struct ShippedPick {
  std::optional<reports::Pick> pick;
  absl::StatusOr<std::string> exe;  // or why there is none
};

// The combination's runs on an 8088 were sound only as far as they went.
void RecordRefusal(const Trial& trial, const absl::Status& refusal,
                   reports::Results& results) {
  reports::RunRecord failed = trial.Planned();
  failed.status = absl::IsDataLoss(refusal) ? reports::RunStatus::kMismatch
                                            : reports::RunStatus::kDoesNotFit;
  failed.message = absl::StrCat("ship refuses it: ", refusal.message(),
                                kToRepeat, RepeatShipCommand(trial));
  std::erase_if(results.runs, [&](const reports::RunRecord& run) {
    return run.target != reports::kDesktop && run.scene == failed.scene &&
           run.use == failed.use && run.set == failed.set;
  });
  results.runs.push_back(std::move(failed));
}

// `mutex` guards `results`.
absl::StatusOr<ShippedPick> ShipBest(const Subject& subject,
                                     const reports::PickOptions& options,
                                     std::mutex& mutex,
                                     reports::Results& results) {
  ShippedPick refused;
  while (true) {
    std::unique_lock lock(mutex);
    const absl::StatusOr<reports::Pick> pick =
        reports::PickScene(results, subject.record.name, options);
    lock.unlock();
    if (!pick.ok()) return ShippedPick{std::nullopt, pick.status()};
    // A pick for the desktop stands though it does not fit the PC.
    if (*pick == refused.pick) return refused;
    const Trial trial(subject, {pick->run.use, pick->run.set}, reports::kSim);
    absl::StatusOr<Shipment> shipment = Ship(subject, trial.choice);
    if (shipment.ok()) {
      return ShippedPick{*pick, std::move(shipment->program.exe)};
    }
    const absl::Status& refusal = shipment.status();
    if (!absl::IsDataLoss(refusal) && !absl::IsResourceExhausted(refusal)) {
      return refusal;
    }
    refused = {*pick, refusal};
    lock.lock();
    RecordRefusal(trial, refusal, results);
  }
}

// A program names its scene and variants, so one that the user has since put
// under the same name is told apart, and stays.
void RemoveEarlierPrograms(const std::filesystem::path& folder,
                           Outputs& outputs) {
  const auto picks =
      reports::ParsePicks(ReadEarlierOutput(folder / kPickFile), kPickFile);
  if (!picks.ok()) return;
  outputs.Remove(folder / kPickFile);
  std::set<std::string> taken;
  for (const reports::Pick& pick : *picks) {
    const std::filesystem::path path = folder / DosName(pick.run.scene, taken);
    const std::string exe = ReadEarlierOutput(path);
    if (!pick.fingerprint.empty() && absl::StrContains(exe, pick.fingerprint) &&
        absl::StrContains(exe, reports::FormatNames(pick.run.use)) &&
        absl::StrContains(exe, reports::FormatNames(pick.run.set))) {
      outputs.Remove(path);
    }
  }
}

}  // namespace

absl::StatusOr<StudyPrograms> AddStudyPrograms(
    const std::vector<Subject>& subjects, const reports::PickOptions& options,
    size_t threads, const std::filesystem::path& folder,
    reports::Results& results, Outputs& outputs) {
  const std::vector<std::string> scenes = reports::MainScenes(results);
  std::vector<ShippedPick> shipped(scenes.size());
  std::mutex mutex;
  RETURN_IF_ERROR(
      InParallel(scenes.size(), threads, [&](size_t index) -> absl::Status {
        const Subject& subject = *std::ranges::find(
            subjects, scenes[index], [](auto& one) { return one.record.name; });
        ASSIGN_OR_RETURN(shipped[index],
                         ShipBest(subject, options, mutex, results));
        return {};
      }));
  reports::SortRuns(results.runs);

  RemoveEarlierPrograms(folder, outputs);
  StudyPrograms programs;
  std::set<std::string> taken;
  for (const auto& [pick, exe] : shipped) {
    if (!exe.ok()) programs.refusals.push_back(exe.status());
    if (!pick) continue;
    programs.picks.push_back(*pick);
    const std::string name = DosName(pick->run.scene, taken);
    if (!exe.ok()) continue;
    programs.names.push_back(name);
    RETURN_IF_ERROR(outputs.Add(folder / name, *exe));
  }
  if (!programs.picks.empty()) {
    RETURN_IF_ERROR(
        outputs.Add(folder / kPickFile, reports::FormatPicks(programs.picks)));
  }
  return programs;
}

}  // namespace spanlab
