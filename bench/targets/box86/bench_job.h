#ifndef SPANLAB_BENCH_TARGETS_BOX86_BENCH_JOB_H_
#define SPANLAB_BENCH_TARGETS_BOX86_BENCH_JOB_H_

#include <string>

#include "bench/dos/shell/shell.h"
#include "bench/targets/box86/box86.h"
#include "kernels/cga.h"

namespace spanlab::box86 {

// The job that runs a program of BuildProgram's under /BENCH. ParseBenchRun
// reads its result.
Job BenchJob(std::string name, std::string exe, const BenchSwitches& switches);

// Visits frames `first` to `last` of such a program, as 86Box draws them. The
// program runs from frame 0 for each, so ask for few.
absl::Status DrawFrames(
    const Emulator& emulator, const std::string& exe, int first, int last,
    const std::function<absl::Status(int frame, const CgaMemory&)>& visit);

}  // namespace spanlab::box86

#endif  // SPANLAB_BENCH_TARGETS_BOX86_BENCH_JOB_H_
