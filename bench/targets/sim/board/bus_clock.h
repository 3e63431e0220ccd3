// Keeps the machine's time. The bus model has finitely many states, so what
// every request does in every state is worked out once and then looked up.
#ifndef SPANLAB_BENCH_TARGETS_SIM_BOARD_BUS_CLOCK_H_
#define SPANLAB_BENCH_TARGETS_SIM_BOARD_BUS_CLOCK_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "bench/targets/sim/board/bus_model.h"

namespace spanlab::sim {

struct Stalls {
  uint64_t queue = 0;
  uint64_t cga = 0;
  uint64_t refresh = 0;
};

class BusClock {
 public:
  BusClock();

  [[gnu::always_inline]] void Perform(Request request) {
    if (modelling_) [[unlikely]] {
      RunModel(request);
      return;
    }
    const Step step = steps_[Index(request, now_, state_)];
    state_ = step.next;
    now_ += step.cycles;
    stalls_ += stall_sets_[step.stall_set];
  }

  // Cycles of microcode that need no bus.
  [[gnu::always_inline]] void Idle(int cycles) {
    for (; cycles > 8; cycles -= 8) Perform(Request::kIdle8);
    if (cycles > 0) Perform(static_cast<Request>(cycles - 1));
  }

  // With prefetching suspended, idles until the time is `cycle`.
  void SleepUntil(uint64_t cycle);

  // The tables hold for the BIOS's period only; any other runs the model.
  void SetRefreshPeriod(uint32_t cycles);

  // Those since the last call, which may be no more than an instruction ago.
  Stalls TakeStalls() {
    const uint64_t packed = std::exchange(stalls_, 0);
    return {packed >> 2 * kStallBits, packed >> kStallBits & kStallMask,
            packed & kStallMask};
  }

  uint64_t now() const { return now_; }
  int queued() const;

 private:
  struct Step {
    uint16_t next = 0;
    uint8_t cycles = 0;
    uint8_t stall_set = 0;
  };
  struct Tables;

  // The three kinds of stall share a word, so that one addition counts them.
  // The longest REP waits about 2^21 cycles for the CGA.
  static constexpr int kStallBits = 24;
  static constexpr uint64_t kStallMask = (1 << kStallBits) - 1;
  static uint64_t PackStalls(Duration duration);
  using StallSets = std::array<uint64_t, 256>;

  static constexpr size_t kMaxStates = 8192;
  static constexpr auto kFirstCga =
      static_cast<size_t>(Transfer(Device::kCga, Direction::kRead, 1));
  static constexpr size_t kCgaRequests = kRequestCount - kFirstCga;

  // A state holds the time modulo 72, so also modulo 8. The CGA's phase needs
  // it modulo 16, so each CGA request has two columns.
  static size_t Index(Request request, uint64_t now, size_t state) {
    auto column = static_cast<size_t>(request);
    if (column >= kFirstCga) column += (now >> 3 & 1) * kCgaRequests;
    return column * kMaxStates + state;
  }

  static const Tables& SharedTables();
  void RunModel(Request request);

  const Step* steps_;
  uint32_t state_ = 0;
  uint64_t now_ = 0;
  uint64_t stalls_ = 0;
  StallSets stall_sets_;

  bool modelling_ = false;  // model_ has the state, not state_
  BusModel model_;
};

}  // namespace spanlab::sim

#endif  // SPANLAB_BENCH_TARGETS_SIM_BOARD_BUS_CLOCK_H_
