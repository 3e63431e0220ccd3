#include "bench/targets/box86/interrupt_guard.h"

#include <array>
#include <atomic>
#include <csignal>
#include <mutex>

namespace spanlab::box86 {
namespace {

constexpr std::array<int, 3> kGuardedSignals = {SIGINT, SIGTERM, SIGHUP};

std::atomic<bool> interrupted;
std::mutex guards_mutex;
int guard_count = 0;
std::array<struct sigaction, kGuardedSignals.size()> other_actions;

void NoteInterrupt(int /*signal*/) { interrupted = true; }

}  // namespace

InterruptGuard::InterruptGuard() {
  const std::scoped_lock lock(guards_mutex);
  if (guard_count++ > 0) return;
  interrupted = false;
  struct sigaction action {};
  action.sa_handler = NoteInterrupt;
  action.sa_flags = SA_RESTART;
  for (size_t i = 0; i < kGuardedSignals.size(); ++i) {
    sigaction(kGuardedSignals[i], nullptr, &other_actions[i]);
    // What nohup has set to be ignored stays so.
    if (other_actions[i].sa_handler != SIG_IGN) {
      sigaction(kGuardedSignals[i], &action, nullptr);
    }
  }
}

InterruptGuard::~InterruptGuard() {
  const std::scoped_lock lock(guards_mutex);
  if (--guard_count > 0) return;
  for (size_t i = 0; i < kGuardedSignals.size(); ++i) {
    sigaction(kGuardedSignals[i], &other_actions[i], nullptr);
  }
}

bool InterruptGuard::Interrupted() { return interrupted; }

}  // namespace spanlab::box86
