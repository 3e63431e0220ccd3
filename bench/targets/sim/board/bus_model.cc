#include "bench/targets/sim/board/bus_model.h"

#include <initializer_list>

namespace spanlab::sim {
namespace {

// From wanting a bus cycle to its T1. It overlaps the bus cycle before.
constexpr uint8_t kSetupCycles = 3;
// The same, when the address adder has first to give up a prefetch.
constexpr int kTakeoverCycles = 2;
constexpr uint8_t kRestCycles = 3;
constexpr uint8_t kRefreshWaitCycles = 4;
constexpr uint8_t kPortWaitCycles = 1;

// The card serves the processor once every 16 dots, and no sooner than 9 dots
// after it is asked. A cycle is 3 dots.
uint8_t CgaWaitCycles(uint64_t clock) {
  const uint64_t dots = 9 + (16 - clock * 3 % 16) % 16;
  return static_cast<uint8_t>((dots + 2) / 3);
}

}  // namespace

Duration BusModel::Perform(Request request, uint64_t clock) {
  clock_ = clock;
  spent_ = {};
  const int number = static_cast<int>(request);
  if (request <= Request::kIdle8) {
    for (int i = 0; i <= number; ++i) Tick(Waiting::kNo);
  } else if (request == Request::kTakeOpcode) {
    TakeByte();
    if (queued_ == kQueueBytes - 1) rest_left_ = 0;
  } else if (request == Request::kTakeOperand) {
    if (queued_ == kQueueBytes - 1) rest_left_ = 0;
    TakeByte();
  } else if (request == Request::kSuspend) {
    Suspend();
  } else if (request == Request::kFlush) {
    queued_ = 0;
    suspended_ = false;
    fetch_setup_ = kSetupCycles;
  } else {
    const int transfer = number - static_cast<int>(Request::kFirstTransfer);
    Move(static_cast<Device>(transfer / 4),
         static_cast<Direction>(transfer / 2 % 2), transfer % 2 + 1);
  }
  return spent_;
}

bool BusModel::Allows(Request request) const {
  if (request == Request::kFlush) return suspended_ && !fetching_;
  return !suspended_ ||
         (request != Request::kTakeOpcode && request != Request::kTakeOperand);
}

void BusModel::SetRefreshPeriod(uint32_t cycles) {
  refresh_period_ = cycles;
  refresh_phase_ = 0;
}

uint64_t BusModel::Key() const {
  uint64_t key = refresh_phase_;
  for (const unsigned field : std::initializer_list<unsigned>{
           state_, fetching_, stretched_, device_waits_, queued_, suspended_,
           fetch_setup_, resting_, rest_left_, refresh_, refresh_waits_}) {
    key = key << 4 | field;
  }
  return key;
}

void BusModel::TakeByte() {
  while (queued_ == 0) Tick(Waiting::kForQueue);
  --queued_;
  Tick(Waiting::kNo);
}

void BusModel::Suspend() {
  suspended_ = true;
  fetch_setup_ = 0;
  resting_ = false;
  rest_left_ = 0;
  while (fetching_ && state_ != kT4) Tick(Waiting::kForBus);
}

// The execution unit goes on once the data has crossed the bus: in the last T3
// of a write, and in T4 of a read. Nothing comes between a word's two bytes.
void BusModel::Move(Device device, Direction direction, int bytes) {
  ClaimBus();
  for (int left = bytes; left > 0; --left) {
    while (state_ != kIdle) Tick(Waiting::kForBus);
    state_ = kT1;
    device_ = device;
    claimed_ = left > 1;
    while (state_ != kT3 || !Ready()) Tick(Waiting::kForBus);
  }
  if (direction == Direction::kRead) Tick(Waiting::kForBus);
  device_ = Device::kMemory;
}

void BusModel::ClaimBus() {
  const bool too_late = fetch_setup_ > 0 && state_ != kIdle;
  claimed_ = true;
  fetch_setup_ = 0;
  int setup = kSetupCycles;
  if (too_late) {
    while (state_ != kIdle) Tick(Waiting::kForBus);
    setup = kTakeoverCycles;
  } else if (resting_) {
    while ((state_ != kIdle && state_ != kT4) || rest_left_ > 0) {
      Tick(Waiting::kForBus);
    }
    setup = kTakeoverCycles;
  }
  for (; setup > 0; --setup) Tick(Waiting::kForBus);
  resting_ = false;
}

void BusModel::Tick(Waiting waiting) {
  CountCycle(waiting);
  if (state_ == kT2 && device_ != Device::kMemory) {
    device_waits_ =
        device_ == Device::kCga ? CgaWaitCycles(clock_) : kPortWaitCycles;
  }
  if (state_ == kT4 && fetching_) ++queued_;
  if (state_ == kIdle && rest_left_ == 0) resting_ = false;
  if (state_ != kT1 && state_ != kT3) ConsiderPrefetch();
  if (rest_left_ > 0 && !stretched_) --rest_left_;

  const bool ready = Ready();
  AdvanceRefresh();
  stretched_ = state_ == kT3 && !ready;
  AdvanceBus();
  ++clock_;
}

void BusModel::CountCycle(Waiting waiting) {
  ++spent_.cycles;
  if (waiting == Waiting::kNo) return;
  if (state_ == kT3 && device_waits_ > 0) {
    if (device_ == Device::kCga) ++spent_.cga;
  } else if (state_ == kT3 && refresh_waits_ > 0) {
    ++spent_.refresh;
  } else if (waiting == Waiting::kForQueue) {
    ++spent_.queue;
  }
}

void BusModel::ConsiderPrefetch() {
  if (queued_ == kQueueBytes) {
    resting_ = false;
    rest_left_ = 0;
  } else if (!claimed_ && !suspended_ && fetch_setup_ == 0) {
    if (fetching_ && queued_ == kQueueBytes - 1) {
      resting_ = true;
      rest_left_ = kRestCycles;
    } else if (!resting_) {
      fetch_setup_ = kSetupCycles;
    }
  }
}

// The processor is never put on hold. The board hands the DMA controller the
// bus as a bus cycle ends, and keeps the next one waiting in T3.
void BusModel::AdvanceRefresh() {
  if (refresh_waits_ > 0) --refresh_waits_;
  switch (refresh_) {
    case kNone:
      if (refresh_phase_ == 0) refresh_ = kAsked;
      break;
    case kAsked:
      refresh_ = kHoldAsked;
      break;
    case kHoldAsked:
      if (state_ != kT1 && state_ != kT2) refresh_ = kHoldGiven;
      break;
    case kHoldGiven:
      if (device_waits_ + (stretched_ ? 1 : 0) < 2) refresh_ = kStarting;
      break;
    case kStarting:
      refresh_waits_ = kRefreshWaitCycles;
      refresh_ = kNone;
      break;
  }
  if (++refresh_phase_ == refresh_period_) refresh_phase_ = 0;
}

void BusModel::AdvanceBus() {
  if (stretched_) {
    if (device_waits_ > 0) --device_waits_;
  } else if (state_ == kIdle || state_ == kT4) {
    fetching_ = fetch_setup_ == 1;
    state_ = fetching_ ? kT1 : kIdle;
    if (fetching_) fetch_setup_ = 0;
  } else {
    state_ = static_cast<State>(state_ + 1);
  }
  if (fetch_setup_ > 1) --fetch_setup_;
}

}  // namespace spanlab::sim
