// Plays a scene on both twins while a user presses keys at random.
#ifndef SPANLAB_TESTS_VARIANTS_STEERED_PLAY_H_
#define SPANLAB_TESTS_VARIANTS_STEERED_PLAY_H_

#include <cstdint>

#include "absl/status/status.h"
#include "bench/targets/simulated.h"
#include "bench/targets/subject.h"
#include "datasets/builtin/dice.h"
#include "kernels/status_macros.h"
#include "variants/moves.h"
#include "variants/pipeline/pipeline.h"

namespace spanlab {

// Mostly forwards, for anything from a tap to a second.
inline Move RandomSteering(Dice& dice) {
  const auto keys = static_cast<Keys>(dice.Below(kAllKeys + 1));
  const size_t longest = dice.OneIn(2) ? kLongestMove : 5;
  return {
      static_cast<int>(1 + dice.Below(longest)),
      dice.OneIn(4) ? keys : static_cast<Keys>((keys | kKeyUp) & ~kKeyDown)};
}

// DataLoss at the first frame that differs.
inline absl::Status PlaySteered(const Scene& scene, const Choice& choice,
                                uint32_t seed,
                                const AssembleOptions& options = {}) {
  constexpr int kFrames = 30;
  Dice dice(seed);
  Moves moves = {{3, {}}};
  while (moves.size() < kFrames) moves.push_back(RandomSteering(dice));
  Subject subject;
  subject.scene = scene;
  ASSIGN_OR_RETURN(const Program program,
                   BuildProgram(subject, choice, options));
  ASSIGN_OR_RETURN(Pipeline pipeline, Pipeline::Create(scene, choice));
  const auto compare = [&](int /*frame*/, sim::Machine& machine) {
    pipeline.DrawNextFrame(moves);
    return machine.cga_memory() == pipeline.cga()
               ? absl::OkStatus()
               : absl::DataLossError("the twins' frames differ");
  };
  return RunOnSim(program, kFrames, compare, moves).status();
}

}  // namespace spanlab

#endif  // SPANLAB_TESTS_VARIANTS_STEERED_PLAY_H_
