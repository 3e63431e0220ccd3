#include "bench/targets/sim/board/bus_clock.h"

#include <algorithm>
#include <cstdlib>
#include <unordered_map>
#include <vector>

namespace spanlab::sim {

struct BusClock::Tables {
  // Visits every state that requests can lead to from the first.
  Tables() : steps((kRequestCount + kCgaRequests) * kMaxStates) {
    Number(BusModel());
    for (size_t state = 0; state < states.size(); ++state) {
      const uint64_t clock = states[state].refresh_phase();
      for (size_t request = 0; request < kRequestCount; ++request) {
        Add(state, static_cast<Request>(request), clock);
        if (request >= kFirstCga) {
          Add(state, static_cast<Request>(request), clock + 8);
        }
      }
    }
  }

  void Add(size_t state, Request request, uint64_t clock) {
    BusModel model = states[state];
    if (!model.Allows(request)) return;
    const Duration duration = model.Perform(request, clock);
    steps[Index(request, clock, state)] = {Number(model), duration.cycles,
                                           StallSet(PackStalls(duration))};
  }

  uint8_t StallSet(uint64_t stalls) {
    size_t set = 0;
    while (set < stall_set_count && stall_sets[set] != stalls) ++set;
    if (set == stall_set_count) stall_sets.at(stall_set_count++) = stalls;
    return static_cast<uint8_t>(set);
  }

  uint16_t Number(const BusModel& model) {
    const auto [entry, is_new] =
        numbers.try_emplace(model.Key(), static_cast<uint16_t>(states.size()));
    if (is_new) states.push_back(model);
    // The count depends on the model alone, never on a program.
    if (states.size() > kMaxStates) std::abort();
    return entry->second;
  }

  std::vector<Step> steps;
  StallSets stall_sets{};
  size_t stall_set_count = 0;
  std::vector<BusModel> states;
  std::unordered_map<uint64_t, uint16_t> numbers;
};

const BusClock::Tables& BusClock::SharedTables() {
  static const Tables kTables;
  return kTables;
}

BusClock::BusClock()
    : steps_(SharedTables().steps.data()),
      stall_sets_(SharedTables().stall_sets) {}

uint64_t BusClock::PackStalls(Duration duration) {
  return uint64_t{duration.queue} << 2 * kStallBits |
         uint64_t{duration.cga} << kStallBits | duration.refresh;
}

void BusClock::RunModel(Request request) {
  const Duration duration = model_.Perform(request, now_);
  now_ += duration.cycles;
  stalls_ += PackStalls(duration);
}

void BusClock::SleepUntil(uint64_t cycle) {
  // Once the bus has gone quiet, its state repeats with every refresh.
  constexpr uint64_t kPeriod = kBiosRefreshPeriod;
  if (!modelling_ && cycle > now_ + 3 * kPeriod) {
    Idle(2 * kPeriod);
    now_ += (cycle - now_) / kPeriod * kPeriod;
  }
  while (now_ < cycle) {
    Idle(static_cast<int>(std::min<uint64_t>(cycle - now_, kPeriod)));
  }
}

void BusClock::SetRefreshPeriod(uint32_t cycles) {
  if (!modelling_) {
    if (cycles == kBiosRefreshPeriod) return;
    model_ = SharedTables().states[state_];
  }
  model_.SetRefreshPeriod(cycles);
  modelling_ = true;
}

int BusClock::queued() const {
  return (modelling_ ? model_ : SharedTables().states[state_]).queued();
}

}  // namespace spanlab::sim
