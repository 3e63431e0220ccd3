// Programs written against this path keep working.
#ifndef SPANLAB_BENCH_SIM_MACHINE_H_
#define SPANLAB_BENCH_SIM_MACHINE_H_

#include "bench/targets/sim/machine.h"  // IWYU pragma: export

#endif  // SPANLAB_BENCH_SIM_MACHINE_H_
