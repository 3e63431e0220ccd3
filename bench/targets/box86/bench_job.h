#ifndef SPANLAB_BENCH_TARGETS_BOX86_BENCH_JOB_H_
#define SPANLAB_BENCH_TARGETS_BOX86_BENCH_JOB_H_

#include <string>

#include "bench/dos/shell/shell.h"
#include "bench/targets/box86/box86.h"

namespace spanlab::box86 {

// The job that runs a program of BuildProgram's under /BENCH. ParseBenchRun
// reads its result.
Job BenchJob(std::string name, std::string exe, const BenchSwitches& switches);

}  // namespace spanlab::box86

#endif  // SPANLAB_BENCH_TARGETS_BOX86_BENCH_JOB_H_
