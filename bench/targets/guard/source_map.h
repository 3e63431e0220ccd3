#ifndef SPANLAB_BENCH_TARGETS_GUARD_SOURCE_MAP_H_
#define SPANLAB_BENCH_TARGETS_GUARD_SOURCE_MAP_H_

#include <cstdint>
#include <map>
#include <string>

#include "bench/dos/program/program.h"
#include "bench/targets/profile/listing.h"
#include "bench/targets/sim/loader.h"

namespace spanlab {

inline constexpr uint32_t kCodeAddress = sim::Physical(sim::kLoadSegment, 0);

// What the source says of a loaded program's code, by physical address. It runs
// NASM again if the program came without a listing.
class SourceMap {
 public:
  explicit SourceMap(const Program& program);

  // Such as "variants/fill/stosb.asm:9 (`rep stosb`, in fill_bytes)".
  std::string Describe(uint32_t address) const;

  // False for data among the code, and for the middle of an instruction.
  bool StartsInstruction(uint32_t address) const;

  const std::map<uint16_t, SourceLine>& lines() const { return lines_; }

 private:
  uint32_t code_bytes_;
  std::map<uint16_t, std::string> routines_;
  std::map<uint16_t, SourceLine> lines_;  // empty if NASM has failed
};

}  // namespace spanlab

#endif  // SPANLAB_BENCH_TARGETS_GUARD_SOURCE_MAP_H_
