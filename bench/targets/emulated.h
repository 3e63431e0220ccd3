#ifndef SPANLAB_BENCH_TARGETS_EMULATED_H_
#define SPANLAB_BENCH_TARGETS_EMULATED_H_

#include <string>

#include "absl/status/status.h"
#include "bench/targets/box86/box86.h"
#include "bench/targets/desktop.h"

namespace spanlab {

// Visits frames `first` to `last` of a program of BuildProgram's, as 86Box
// draws them. The program runs from frame 0 for each, so ask for few.
absl::Status DrawOn86Box(const box86::Emulator& emulator,
                         const std::string& exe, int first, int last,
                         const FrameVisitor& visit);

}  // namespace spanlab

#endif  // SPANLAB_BENCH_TARGETS_EMULATED_H_
