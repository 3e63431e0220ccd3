#ifndef SPANLAB_BENCH_TARGETS_PROFILE_STAGE_CYCLES_H_
#define SPANLAB_BENCH_TARGETS_PROFILE_STAGE_CYCLES_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "bench/dos/program/program.h"
#include "bench/targets/sim/machine.h"

namespace spanlab {

// The stage, and the routine, of all that runs outside the program's code.
inline constexpr char kOutsideProgram[] = "bios";

// Where a physical address lies in the loaded program's code, if it does.
std::optional<uint16_t> CodeOffset(const Program& program, uint32_t address);

// The name that the `zone` macro gave the code at a physical address.
std::string StageAt(const Program& program, uint32_t address);

// The stages add up to exactly the cycles of `counted`.
std::map<std::string, sim::Cycles> CyclesByStage(
    const Program& program, const sim::CyclesByAddress& counted);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_TARGETS_PROFILE_STAGE_CYCLES_H_
