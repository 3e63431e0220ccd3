// Programs written against this path keep working.
#ifndef SPANLAB_BENCH_STAGES_SCREEN_TRIALS_H_
#define SPANLAB_BENCH_STAGES_SCREEN_TRIALS_H_

#include "bench/check/trials/screen_trials.h"  // IWYU pragma: export

#endif  // SPANLAB_BENCH_STAGES_SCREEN_TRIALS_H_
