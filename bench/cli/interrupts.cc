#include "bench/cli/interrupts.h"

#include <semaphore.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <thread>

#include "bench/cli/command.h"
#include "reports/io/files.h"
#include "reports/io/outputs.h"

namespace spanlab::cli {
namespace {

// A handler may do little more than post a semaphore, so a thread does the
// work.
sem_t signal_arrived;
std::atomic<int> arrived_signal;

void PassSignalOn(int number) {
  // The first one counts: telling of it may bring a SIGPIPE.
  int none = 0;
  arrived_signal.compare_exchange_strong(none, number);
  sem_post(&signal_arrived);
}

void AwaitSignal() {
  while (sem_wait(&signal_arrived) != 0) {
  }
  Outputs::DropAllForGood();
  TemporaryFolder::RemoveAllForGood();
  if (arrived_signal != SIGPIPE) Warn("interrupted");
  std::signal(arrived_signal, SIG_DFL);
  std::raise(arrived_signal);
}

}  // namespace

void TidyUpOnInterrupt() {
  sem_init(&signal_arrived, 0, 0);
  std::thread(AwaitSignal).detach();
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    // What nohup has set to be ignored stays so.
    if (std::signal(number, SIG_IGN) != SIG_IGN) {
      std::signal(number, PassSignalOn);
    }
  }
}

void YieldToInterrupt() {
  while (arrived_signal != 0) pause();
}

}  // namespace spanlab::cli
