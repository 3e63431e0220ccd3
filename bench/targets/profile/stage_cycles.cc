#include "bench/targets/profile/stage_cycles.h"

#include <algorithm>
#include <iterator>

#include "bench/targets/sim/loader.h"

namespace spanlab {

std::optional<uint16_t> CodeOffset(const Program& program, uint32_t address) {
  const uint32_t offset = address - sim::Physical(sim::kLoadSegment, 0);
  if (offset >= program.code_bytes()) return std::nullopt;
  return static_cast<uint16_t>(offset);
}

std::string StageAt(const Program& program, uint32_t address) {
  const std::optional<uint16_t> offset = CodeOffset(program, address);
  if (!offset) return kOutsideProgram;
  return std::prev(std::ranges::upper_bound(program.zones, *offset, {},
                                            &Program::Zone::start))
      ->name;
}

std::map<std::string, sim::Cycles> CyclesByStage(
    const Program& program, const sim::CyclesByAddress& counted) {
  std::map<std::string, sim::Cycles> stages;
  for (const auto& [address, cycles] : counted) {
    stages[StageAt(program, address)] += cycles;
  }
  return stages;
}

}  // namespace spanlab
