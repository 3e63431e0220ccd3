#ifndef SPANLAB_BENCH_CHECK_FUZZ_SHRINK_H_
#define SPANLAB_BENCH_CHECK_FUZZ_SHRINK_H_

#include <functional>
#include <optional>

#include "bench/check/fuzz/fuzz_case.h"

namespace spanlab::fuzz {

// Takes out frames, moves, objects, parts, faces, keys of the scene file,
// settings and variants, for as long as the case still `fails`, and asks no
// more than `most_trials` times.
FuzzCase Shrunk(FuzzCase fuzz_case,
                const std::function<bool(const FuzzCase&)>& fails,
                int most_trials);

// The case with a third fewer objects or parts; nothing if it has only one.
std::optional<FuzzCase> Lightened(FuzzCase fuzz_case);

}  // namespace spanlab::fuzz

#endif  // SPANLAB_BENCH_CHECK_FUZZ_SHRINK_H_
