#ifndef SPANLAB_BENCH_TARGETS_WORKLOAD_H_
#define SPANLAB_BENCH_TARGETS_WORKLOAD_H_

#include <functional>

namespace spanlab {

// One frame's worth of a stage's or a renderer's work on the desktop.
using Workload = std::function<void()>;

}  // namespace spanlab

#endif  // SPANLAB_BENCH_TARGETS_WORKLOAD_H_
