#ifndef SPANLAB_BENCH_TARGETS_SIM_BOARD_GUARD_H_
#define SPANLAB_BENCH_TARGETS_SIM_BOARD_GUARD_H_

#include <cstdint>
#include <vector>

#include "absl/status/status.h"

namespace spanlab::sim {

// Watches a Machine whose program's layout it knows. It takes no cycles, and
// an error of its own ends the program. Addresses are physical.
class Guard {
 public:
  struct Range {
    bool Has(uint32_t address) const { return address - first < bytes; }

    uint32_t first = 0;
    uint32_t bytes = 0;
  };

  virtual ~Guard() = default;

  // Where the program may store without asking.
  virtual std::vector<Range> OpenMemory() const = 0;

  // Asked before a byte is stored anywhere else, through `segment`.
  virtual absl::Status CheckStore(uint32_t instruction, uint16_t segment,
                                  uint16_t offset) = 0;

  // Asked before the instruction at `address` first runs, after that at `from`.
  virtual absl::Status CheckArrival(uint32_t from, uint32_t address) = 0;

  // Told what follows that instruction. True to be asked and told next time
  // too.
  virtual bool NoteDeparture(uint32_t address, uint32_t next) = 0;

  // Rewords whatever failure has ended the program at `instruction`.
  virtual absl::Status Explain(const absl::Status& failure,
                               uint32_t instruction) = 0;
};

}  // namespace spanlab::sim

#endif  // SPANLAB_BENCH_TARGETS_SIM_BOARD_GUARD_H_
