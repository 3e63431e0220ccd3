// Programs written against this path keep working.
#ifndef SPANLAB_BENCH_PROFILE_PROFILE_H_
#define SPANLAB_BENCH_PROFILE_PROFILE_H_

#include "bench/targets/profile/profile.h"  // IWYU pragma: export

#endif  // SPANLAB_BENCH_PROFILE_PROFILE_H_
