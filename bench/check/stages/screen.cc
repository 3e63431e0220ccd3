#include "variants/screen/screen.h"

#include <memory>
#include <utility>

#include "bench/check/trials/screen_trials.h"
#include "bench/check/trials/stage_tools.h"
#include "kernels/status_macros.h"
#include "variants/registry.h"

namespace spanlab {
namespace {

// The assembly's frames cost a thousand times as much as those of the C++, so
// it draws only the first of them.
constexpr int kScreenCppFrames = 48;
constexpr size_t kMovingTwinFrames = 8;
constexpr size_t kTiledTwinFrames = 3;

absl::Status CheckSequence(const Choice& choice, ListSequence sequence,
                           size_t twin_frames, const AssembleOptions& options) {
  RETURN_IF_ERROR(CheckAgainstPainter(choice, sequence));
  sequence.lists.resize(twin_frames);
  return RunScreenTwin(choice, sequence, options).status();
}

absl::Status CheckScreen(const TwinTrial& trial) {
  uint64_t seed = uint64_t{trial.seed} << 8;
  for (const Choice& choice : CoveringScreenChoices(trial.choice, trial.seed)) {
    ++seed;
    RETURN_IF_ERROR(CheckSequence(
        choice, RandomSequence(seed, kScreenCppFrames, choice.rows()),
        kMovingTwinFrames, trial.assemble));
    RETURN_IF_ERROR(CheckSequence(
        choice, RandomTiledSequence(seed, kScreenCppFrames, choice.rows()),
        kTiledTwinFrames, trial.assemble));
  }
  return absl::OkStatus();
}

absl::StatusOr<Workload> ScreenWorkload(const Scene& scene,
                                        const Choice& choice) {
  struct State {
    ListSequence sequence;
    std::unique_ptr<Screen> screen;
    CgaMemory cga{};
    size_t calls = 0;
  };
  auto state = std::make_shared<State>();
  ASSIGN_OR_RETURN(state->sequence,
                   RecordLists(scene, choice, kWorkloadFrames));
  state->screen = MakeVariant<Screen>(choice);
  state->screen->Prepare(choice, state->sequence.limits);
  const size_t page_mask = choice.rows() == kRows ? 0 : 1;
  return [state = std::move(state), page_mask] {
    const size_t call = state->calls++;
    state->screen->Draw(state->sequence.lists[WorkloadFrame(call)],
                        static_cast<int>(call & page_mask), state->cga);
  };
}

}  // namespace

StageTools ScreenTools() { return {CheckScreen, ScreenWorkload, {}}; }

}  // namespace spanlab
