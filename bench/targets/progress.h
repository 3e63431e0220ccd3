#ifndef SPANLAB_BENCH_TARGETS_PROGRESS_H_
#define SPANLAB_BENCH_TARGETS_PROGRESS_H_

#include <cstddef>
#include <mutex>
#include <string>

namespace spanlab {

// One phase of the work, on standard error: a bar on a terminal, and else one
// line as it begins. Safe to share between threads.
class Progress {
 public:
  Progress(std::string phase, size_t steps);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void Step();

 private:
  void DrawBar() const;

  const std::string phase_;
  const size_t steps_;
  const bool shows_bar_;
  std::mutex mutex_;
  size_t done_ = 0;
};

}  // namespace spanlab

#endif  // SPANLAB_BENCH_TARGETS_PROGRESS_H_
