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

struct SimulatedRun {
  std::vector<int64_t> cycles;  // of frames 1 to N, by the program's own timer
  sim::CyclesByAddress by_address;  // summed over those frames
};

// A program of BuildProgram's, running frames 0 to `frames` under /BENCH.
class SimulatedBench {
 public:
  SimulatedBench(const Program& program, int frames);

  // Runs to the end of the next frame, with `moves` in place of the program's
  // one step before each. False once the program has ended or failed.
  bool DrawNextFrame(const Moves& moves);
  int frame() const { return frame_; }
  sim::Machine& machine() { return *machine_; }

  // ResourceExhausted if it ran out of memory; DataLoss if it crashed or hung,
  // with the source line (bench/targets/guard/guard.h).
  absl::StatusOr<SimulatedRun> Finish();

 private:
  const Program& program_;
  int frames_;
  int frame_ = -1;
  absl::StatusOr<sim::Machine> machine_;  // or why it failed
};

// Sees the machine after each frame. An error ends the run, which returns it.
using MachineVisitor = std::function<absl::Status(int frame, sim::Machine&)>;

// A whole SimulatedBench. `visit` may add to `moves`.
absl::StatusOr<SimulatedRun> RunOnSim(const Program& program, int frames,
                                      const MachineVisitor& visit,
                                      const Moves& moves = {});

}  // namespace spanlab

#endif  // SPANLAB_BENCH_TARGETS_SIMULATED_H_
