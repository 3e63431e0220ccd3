// The benchmark of the simulator itself.
#ifndef SPANLAB_BENCH_MEASURE_SIMULATOR_SPEED_H_
#define SPANLAB_BENCH_MEASURE_SIMULATOR_SPEED_H_

#include <array>
#include <cstddef>
#include <cstdint>

#include "absl/status/statusor.h"
#include "bench/dos/program/program.h"

namespace spanlab {

inline constexpr size_t kSpeedRuns = 5;

// Seconds of a PC's time for each second of this process's, slowest first.
struct SimulatorSpeed {
  uint64_t cycles = 0;  // of one run
  std::array<double, kSpeedRuns> plain{};
  std::array<double, kSpeedRuns> counting{};  // with Machine::CountCycles on
};

// Runs frames 0 to `frames` of a program of BuildProgram's under /BENCH.
absl::StatusOr<SimulatorSpeed> MeasureSimulatorSpeed(const Program& program,
                                                     int frames);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_MEASURE_SIMULATOR_SPEED_H_
