#ifndef SPANLAB_BENCH_CHECK_FUZZ_RANDOM_LAYOUT_H_
#define SPANLAB_BENCH_CHECK_FUZZ_RANDOM_LAYOUT_H_

#include "bench/check/fuzz/fuzz_case.h"
#include "datasets/builtin/dice.h"

namespace spanlab::fuzz {

// Fills in a case's scene file and its props: up to 25 objects that share
// meshes and stand, spin or travel, and a camera that may cut, turn away, or
// fly through them.
void LayOutAtRandom(Dice& dice, FuzzCase& fuzz_case);

}  // namespace spanlab::fuzz

#endif  // SPANLAB_BENCH_CHECK_FUZZ_RANDOM_LAYOUT_H_
