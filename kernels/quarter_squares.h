// The table that multiply:squares looks products up in.
#ifndef SPANLAB_KERNELS_QUARTER_SQUARES_H_
#define SPANLAB_KERNELS_QUARTER_SQUARES_H_

#include <array>
#include <cstdint>

#include "kernels/asm_source.h"
#include "kernels/view_space.h"

namespace spanlab {

// The quarter squares of -kSquaresReach to kSquaresReach, rounded down. A sum
// and a difference are both odd or both even, so the roundings cancel.
inline constexpr int kSquaresReach = kMatrixLimit + 2 * kModelLimit;
extern const std::array<int32_t, 2 * kSquaresReach + 1> kQuarterSquares;

// |a| + |b| is at most kSquaresReach.
inline int32_t LookUpProduct(int a, int b) {
  const int32_t* const zero = &kQuarterSquares[kSquaresReach];
  return zero[a + b] - zero[a - b];
}

// For any two words.
int32_t ProductBySquares(int16_t a, int16_t b);

// Adds quarter_squares.inc and its table, unless they are in already.
void PackQuarterSquares(AsmSource& source);

}  // namespace spanlab

#endif  // SPANLAB_KERNELS_QUARTER_SQUARES_H_
