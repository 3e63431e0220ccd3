#include "bench/targets/progress.h"

#include <unistd.h>

#include <cstdio>
#include <utility>

namespace spanlab {

Progress::Progress(std::string phase, size_t steps)
    : phase_(std::move(phase)),
      steps_(steps),
      shows_bar_(steps > 0 && isatty(STDERR_FILENO) != 0) {
  if (shows_bar_) {
    DrawBar();
  } else if (steps_ > 0) {
    std::fprintf(stderr, "%s: %zu to do\n", phase_.c_str(), steps_);
  }
}

Progress::~Progress() {
  if (shows_bar_) std::fputc('\n', stderr);
}

void Progress::Step() {
  const std::lock_guard lock(mutex_);
  if (done_ < steps_) ++done_;
  if (shows_bar_) DrawBar();
}

void Progress::DrawBar() const {
  constexpr size_t kWidth = 30;
  std::string bar(done_ * kWidth / steps_, '#');
  bar.resize(kWidth, '.');
  std::fprintf(stderr, "\r%-30s [%s] %zu/%zu", phase_.c_str(), bar.c_str(),
               done_, steps_);
}

}  // namespace spanlab
