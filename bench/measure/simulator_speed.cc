#include "bench/measure/simulator_speed.h"

#include <algorithm>
#include <ctime>

#include "bench/dos/shell/bench_output.h"
#include "bench/dos/shell/shell.h"
#include "bench/targets/guard/guard.h"
#include "bench/targets/sim/machine.h"
#include "kernels/status_macros.h"

namespace spanlab {

absl::StatusOr<SimulatorSpeed> MeasureSimulatorSpeed(const Program& program,
                                                     int frames) {
  constexpr uint64_t kMostCyclesPerFrame = 1'000'000'000;
  SimulatorSpeed speed;
  for (size_t run = 0; run < 2 * kSpeedRuns; ++run) {
    const bool counting = run % 2 != 0;
    ASSIGN_OR_RETURN(sim::Machine machine,
                     LoadGuarded(program, CommandTail({.frames = frames,
                                                       .checksums = false})));
    machine.CountCycles(counting);
    const std::clock_t start = std::clock();
    RETURN_IF_ERROR(
        machine.Run(kMostCyclesPerFrame * static_cast<uint64_t>(frames + 1))
            .status());
    const double seconds =
        static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    RETURN_IF_ERROR(
        ParseBenchRun(machine.output(), machine.exit_code(), "the DOS program")
            .status());
    speed.cycles = machine.cycles();
    (counting ? speed.counting : speed.plain)[run / 2] =
        static_cast<double>(speed.cycles) / sim::kCyclesPerSecond / seconds;
  }
  std::ranges::sort(speed.plain);
  std::ranges::sort(speed.counting);
  return speed;
}

}  // namespace spanlab
