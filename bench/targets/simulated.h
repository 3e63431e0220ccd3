#ifndef SPANLAB_BENCH_TARGETS_SIMULATED_H_
#define SPANLAB_BENCH_TARGETS_SIMULATED_H_

#include <cstdint>
#include <functional>
#include <vector>

#include "absl/status/statusor.h"
#include "bench/dos/program/program.h"
#include "bench/targets/sim/machine.h"
#include "variants/moves.h"

namespace spanlab {

// Sees the machine after each frame. An error ends the run, which returns it.
using MachineVisitor = std::function<absl::Status(int frame, sim::Machine&)>;

struct SimulatedRun {
  std::vector<int64_t> cycles;  // of frames 1 to N, by the program's own timer
  sim::CyclesByAddress by_address;  // summed over those frames
};

// Runs frames 0 to `frames` of a program of BuildProgram's under /BENCH, with
// `moves` in place of its one step before each frame. `visit` may add to them.
// ResourceExhausted if it runs out of memory; DataLoss if it crashes or hangs,
// with the source line (bench/targets/guard/guard.h).
absl::StatusOr<SimulatedRun> RunOnSim(const Program& program, int frames,
                                      const MachineVisitor& visit,
                                      const Moves& moves = {});

}  // namespace spanlab

#endif  // SPANLAB_BENCH_TARGETS_SIMULATED_H_
