// The 8088's bus unit on a PC's bus, one clock cycle at a time. It knows when
// bytes move, not what they are. docs/simulator.md states its rules.
#ifndef SPANLAB_BENCH_TARGETS_SIM_BOARD_BUS_MODEL_H_
#define SPANLAB_BENCH_TARGETS_SIM_BOARD_BUS_MODEL_H_

#include <cstdint>

namespace spanlab::sim {

inline constexpr int kQueueBytes = 4;
inline constexpr uint32_t kBiosRefreshPeriod = 72;

// What the execution unit can ask of the bus unit.
enum class Request : uint8_t {
  kIdle1,  // microcode that needs no bus, for 1 to 8 cycles
  kIdle8 = kIdle1 + 7,
  kTakeOpcode,
  kTakeOperand,
  kSuspend,  // stop prefetching, ahead of a jump
  kFlush,    // empty the queue and prefetch again
  kFirstTransfer,
};

enum class Device : uint8_t { kMemory, kPort, kCga };
enum class Direction : uint8_t { kRead, kWrite };

constexpr Request Transfer(Device device, Direction direction, int bytes) {
  return static_cast<Request>(static_cast<int>(Request::kFirstTransfer) +
                              static_cast<int>(device) * 4 +
                              static_cast<int>(direction) * 2 + bytes - 1);
}

inline constexpr int kRequestCount =
    static_cast<int>(Transfer(Device::kCga, Direction::kWrite, 2)) + 1;

// How long a request kept the execution unit, and how much of that was stalls.
struct Duration {
  uint8_t cycles = 0;
  uint8_t queue = 0;
  uint8_t cga = 0;
  uint8_t refresh = 0;
};

class BusModel {
 public:
  // `clock` is the machine's cycle count; only the CGA's phase depends on it.
  Duration Perform(Request request, uint64_t clock);

  // Suspended prefetching is always followed by a flush before the next byte.
  bool Allows(Request request) const;

  void SetRefreshPeriod(uint32_t cycles);
  int queued() const { return queued_; }
  uint32_t refresh_phase() const { return refresh_phase_; }

  // Models with equal keys and refresh periods behave alike from here on.
  uint64_t Key() const;

 private:
  // What the next cycle is. Wait states repeat kT3.
  enum State : uint8_t { kIdle, kT1, kT2, kT3, kT4 };
  enum Refresh : uint8_t { kNone, kAsked, kHoldAsked, kHoldGiven, kStarting };
  // What a cycle in which the execution unit stands still is counted as.
  enum class Waiting : uint8_t { kNo, kForBus, kForQueue };

  void TakeByte();
  void Suspend();
  void Move(Device device, Direction direction, int bytes);
  void ClaimBus();

  void Tick(Waiting waiting);
  void CountCycle(Waiting waiting);
  void ConsiderPrefetch();
  void AdvanceRefresh();
  void AdvanceBus();
  bool Ready() const { return device_waits_ == 0 && refresh_waits_ == 0; }

  State state_ = kIdle;
  bool fetching_ = false;   // the bus cycle is a prefetch
  bool stretched_ = false;  // this kT3 is a wait state
  Device device_ = Device::kMemory;
  uint8_t device_waits_ = 0;

  uint8_t queued_ = 0;
  bool suspended_ = true;
  bool claimed_ = false;     // the execution unit has the next bus cycle
  uint8_t fetch_setup_ = 0;  // cycles until a planned prefetch may start
  bool resting_ = false;     // prefetch pauses when the queue is nearly full
  uint8_t rest_left_ = 0;

  Refresh refresh_ = kNone;
  uint8_t refresh_waits_ = 0;
  uint32_t refresh_phase_ = 0;
  uint32_t refresh_period_ = kBiosRefreshPeriod;

  // Of the request in hand.
  uint64_t clock_ = 0;
  Duration spent_;
};

}  // namespace spanlab::sim

#endif  // SPANLAB_BENCH_TARGETS_SIM_BOARD_BUS_MODEL_H_
