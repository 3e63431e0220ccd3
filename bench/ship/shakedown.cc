#include "bench/ship/shakedown.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <iterator>
#include <optional>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "bench/dos/shell/shell.h"
#include "bench/ship/cycle.h"
#include "bench/ship/pools.h"
#include "bench/ship/rehearsal.h"
#include "kernels/status_macros.h"

namespace spanlab {
namespace {

// Work is limited by counts and never by the clock, so that every machine comes
// to the same verdict. About 400 million cycles are simulated in a second.
constexpr int64_t kOpeningCycles = 400'000'000;
constexpr int64_t kTourCycles = 150'000'000;
constexpr int64_t kDoubtCycles = 2'000'000'000;
// The faces of a scene times the steps that are counted: about a second.
constexpr int64_t kCountedFaces = 25'000'000;
constexpr int64_t kFacesAnObjectCosts = 4;
// So many more are counted if a part of the cycle fills half of a pool.
constexpr int64_t kCloserLook = 8;

constexpr int kTourFrames = 64;
// A turntable's cycle. A longer path is toured to its end.
constexpr int64_t kTourSteps = 2048;
// A PC draws frames that are some steps apart. The tour leaps ahead, and then
// leaves these gaps.
constexpr std::array<int, 3> kTourGaps = {2, 3, 7};

constexpr size_t kDoubtsInARun = 32;

class Checks {
 public:
  Checks(const Subject& subject, const Choice& choice, const Program& program)
      : subject_(subject),
        choice_(choice),
        program_(program),
        cycle_(CycleOf(subject.scene)) {}

  absl::StatusOr<std::string> Run() {
    std::string pools = absl::StrFormat(
        "The pools held in all %d steps of the walk.\n", cycle_.lap);
    if (!is_map()) {
      ASSIGN_OR_RETURN(pools, CountPools());
    }
    ASSIGN_OR_RETURN(const Rehearsal opening, PlayOpening());
    RETURN_IF_ERROR(PlayTour());
    return absl::StrFormat(
        "Played steps 0 to %d on the simulator, and %d more frames up to step "
        "%d; each has the reference's bytes.\n%s",
        opening.step, frames_ - opening.frames, last_step_, pools);
  }

 private:
  bool is_map() const { return subject_.scene.kind == SceneKind::kMap; }

  absl::StatusOr<Rehearsal> Play(int most_frames, const NextStep& next) {
    const Rehearsal run =
        Rehearse(subject_, choice_, program_, most_frames, next);
    if (absl::IsResourceExhausted(run.outcome)) return Overfilled(run.step);
    RETURN_IF_ERROR(run.outcome);
    frames_ += run.frames;
    last_step_ = std::max(last_step_, run.step);
    return run;
  }

  // The frames of /BENCH, and all of a map's walk whatever that takes.
  absl::StatusOr<Rehearsal> PlayOpening() {
    const int walk = is_map() ? static_cast<int>(cycle_.lap) : 0;
    return Play(std::max(walk, kDefaultBenchFrames),
                [walk](const Rehearsal& run) -> std::optional<int> {
                  if (run.step >= walk && run.cycles >= kOpeningCycles) {
                    return std::nullopt;
                  }
                  return run.step + 1;
                });
  }

  // Each leap is as long as it takes to get to the end with the frames that are
  // left, if they cost what the last ones did.
  absl::Status PlayTour() {
    constexpr int kVisitFrames = kTourGaps.size() + 1;
    const int64_t end = std::min<int64_t>({std::max(cycle_.lap, kTourSteps),
                                           cycle_.steps.value_or(kHorizonSteps),
                                           kHorizonSteps});
    int64_t cycles_before = 0;
    const auto next = [&](const Rehearsal& run) -> std::optional<int> {
      if (run.cycles >= kTourCycles) return std::nullopt;
      if (const int gap = run.frames % kVisitFrames; gap != 0) {
        return run.step + kTourGaps[static_cast<size_t>(gap - 1)];
      }
      const int64_t visits = std::clamp<int64_t>(
          (kTourCycles - run.cycles) / (run.cycles - cycles_before), 1,
          (kTourFrames - run.frames) / kVisitFrames);
      cycles_before = run.cycles;
      return run.step +
             static_cast<int>(std::max<int64_t>((end - run.step) / visits, 1));
    };
    return Play(kTourFrames - 1, next).status();
  }

  absl::StatusOr<std::vector<PoolNeed>> Count(int64_t faces) const {
    const int64_t cost = subject_.record.faces +
                         kFacesAnObjectCosts * (subject_.record.objects + 1);
    return CountNeeds(subject_.scene, choice_, PoolsOf(program_, choice_),
                      StepsToVisit(cycle_, static_cast<int>(faces / cost)));
  }

  // Gives the line that tells of it.
  absl::StatusOr<std::string> CountPools() {
    ASSIGN_OR_RETURN(std::vector<PoolNeed> needs, Count(kCountedFaces));
    PoolNeed fullest = std::ranges::min(needs, &PoolNeed::FullerThan);
    if (cycle_.steps != std::ssize(needs) && !fullest.overfills() &&
        2 * fullest.amount > fullest.room) {
      ASSIGN_OR_RETURN(needs, Count(kCloserLook * kCountedFaces));
      fullest = std::ranges::min(needs, &PoolNeed::FullerThan);
    }
    std::ranges::copy_if(needs, std::back_inserter(doubts_),
                         &PoolNeed::overfills);
    ASSIGN_OR_RETURN(const size_t settled, PlayDoubts());
    std::string line = DescribeCounted(needs);
    if (doubts_.empty()) {
      return absl::StrFormat("%s: none fills a pool to more than %d%%.\n", line,
                             (100 * fullest.amount + fullest.room - 1) /
                                 std::max<int64_t>(fullest.room, 1));
    }
    return absl::StrFormat(
        "%s: %d might overfill a pool; %s were played, and fit.\n", line,
        doubts_.size(),
        settled == doubts_.size() ? "all of them"
                                  : absl::StrCat("only the worst ", settled));
  }

  std::string DescribeCounted(const std::vector<PoolNeed>& needs) const {
    if (cycle_.steps == std::ssize(needs)) {
      return needs.size() == 1
                 ? "Counted the one view of a scene that stands still"
                 : absl::StrFormat("Counted all %d steps of the scene's cycle",
                                   needs.size());
    }
    const int reach = needs.back().step + 1;
    return absl::StrCat(
        "Counted only ",
        reach == std::ssize(needs) ? "" : absl::StrCat(needs.size(), " of "),
        "the first ", reach, " steps of ",
        cycle_.steps ? absl::StrCat("a cycle of ", *cycle_.steps)
                     : "a motion with no known end");
  }

  // A count may be too high, so the program itself decides on the steps that
  // are over, the worst first. Gives how many were played.
  absl::StatusOr<size_t> PlayDoubts() {
    std::vector<PoolNeed> worst_first = doubts_;
    std::ranges::stable_sort(worst_first, &PoolNeed::FullerThan);
    size_t played = 0;
    for (int64_t cycles = 0;
         played < worst_first.size() && cycles < kDoubtCycles;) {
      // The worst goes alone, so that a refusal names it.
      const size_t end = std::min(played == 0 ? 1 : played + kDoubtsInARun,
                                  worst_first.size());
      std::vector<int> steps;
      for (; played < end; ++played) {
        if (const int step = worst_first[played].step) steps.push_back(step);
      }
      std::ranges::sort(steps);
      ASSIGN_OR_RETURN(
          const Rehearsal run,
          Play(static_cast<int>(steps.size()), [&](const Rehearsal& so_far) {
            return steps[static_cast<size_t>(so_far.frames - 1)];
          }));
      cycles += run.cycles;
    }
    return played;
  }

  absl::Status Overfilled(int step) const {
    const auto doubt = std::ranges::find(doubts_, step, &PoolNeed::step);
    const std::string why =
        doubt == doubts_.end()
            ? "overfills one of the renderer's pools"
            : absl::StrFormat(
                  "needs up to %d %s, and their pool has room for %d; the "
                  "count is over from step %d",
                  doubt->amount, doubt->contents, doubt->room,
                  doubts_.front().step);
    return absl::ResourceExhaustedError(absl::StrFormat(
        "%s does not fit: with screen:%s, step %d of its motion %s. Have fewer "
        "faces in view at once, or try other variants with --use",
        subject_.record.name, choice_.use.at("screen"), step, why));
  }

  const Subject& subject_;
  const Choice& choice_;
  const Program& program_;
  const Cycle cycle_;
  std::vector<PoolNeed> doubts_;  // the steps whose count is over, rising
  int frames_ = 0;
  int last_step_ = 0;
};

}  // namespace

absl::StatusOr<std::string> Shakedown(const Subject& subject,
                                      const Choice& choice,
                                      const Program& program) {
  return Checks(subject, choice, program).Run();
}

}  // namespace spanlab
