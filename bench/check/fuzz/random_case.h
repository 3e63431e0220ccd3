#ifndef SPANLAB_BENCH_CHECK_FUZZ_RANDOM_CASE_H_
#define SPANLAB_BENCH_CHECK_FUZZ_RANDOM_CASE_H_

#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "bench/check/fuzz/fuzz_case.h"
#include "bench/targets/subject.h"
#include "variants/choice.h"

namespace spanlab::fuzz {

// A scene, variants, settings and moves, all from `seed`. What `given` names
// is kept, and the scene passes through the stages that it names if any can.
// The scene is one of `subjects`, if there are any.
FuzzCase RandomCase(uint32_t seed, const Choice& given, int frames,
                    absl::Span<const Subject> subjects = {});

}  // namespace spanlab::fuzz

#endif  // SPANLAB_BENCH_CHECK_FUZZ_RANDOM_CASE_H_
