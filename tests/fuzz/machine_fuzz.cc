// Any bytes, loaded as a DOS program, end in an exit or an error.
#include <cstdint>
#include <cstdlib>

#include "bench/targets/sim/machine.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  auto machine =
      spanlab::sim::Machine::Load({reinterpret_cast<const char*>(data), size});
  if (!machine.ok()) return 0;
  machine->ScheduleKey(3000, 0x1e);
  machine->CountCycles(true);
  machine->Run(20000).IgnoreError();
  uint64_t counted = 0;
  for (const auto& [address, cycles] : machine->counted_cycles()) {
    counted += cycles.Total();
  }
  if (counted != machine->cycles()) std::abort();
  return 0;
}
