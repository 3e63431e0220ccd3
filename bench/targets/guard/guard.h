// Runs spanlab's own programs so that a fault stops them where it happens.
#ifndef SPANLAB_BENCH_TARGETS_GUARD_GUARD_H_
#define SPANLAB_BENCH_TARGETS_GUARD_GUARD_H_

#include <cstdint>
#include <string_view>

#include "absl/status/statusor.h"
#include "bench/dos/program/program.h"
#include "bench/targets/sim/machine.h"

namespace spanlab {

// A minute on the PC; no frame of a scene that fits its memory comes near.
inline constexpr uint64_t kHungAfterCycles = 300'000'000;

// Machine::Load, but the machine fails with DataLoss, the source line and the
// routine at a stray store, a stack overflow, a jump into data, a divide fault
// or a bad instruction. Its cycles are the same. docs/checking.md has the
// rules.
absl::StatusOr<sim::Machine> LoadGuarded(const Program& program,
                                         std::string_view command_tail = "");

// Machine::Run, but to pass `max_cycles` is DataLoss that names the loop.
absl::StatusOr<sim::Stop> RunOrReportHang(
    const Program& program, sim::Machine& machine,
    uint64_t max_cycles = kHungAfterCycles);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_TARGETS_GUARD_GUARD_H_
