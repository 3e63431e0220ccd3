#ifndef SPANLAB_BENCH_TARGETS_BOX86_INTERRUPT_GUARD_H_
#define SPANLAB_BENCH_TARGETS_BOX86_INTERRUPT_GUARD_H_

namespace spanlab::box86 {

// While any of these exists, Ctrl-C, SIGTERM and SIGHUP are noted instead of
// ending spanlab, so that it can clear up first.
class InterruptGuard {
 public:
  InterruptGuard();
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();

  static bool Interrupted();
};

}  // namespace spanlab::box86

#endif  // SPANLAB_BENCH_TARGETS_BOX86_INTERRUPT_GUARD_H_
