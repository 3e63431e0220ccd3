#include "kernels/quarter_squares.h"

#include <cstdlib>
#include <vector>

namespace spanlab {

constexpr std::array<int32_t, 2 * kSquaresReach + 1> kQuarterSquares = [] {
  std::array<int32_t, 2 * kSquaresReach + 1> table{};
  for (size_t i = 0; i < table.size(); ++i) {
    const int n = static_cast<int>(i) - kSquaresReach;
    table[i] = n * n / 4;
  }
  return table;
}();

int32_t ProductBySquares(int16_t a, int16_t b) {
  if (std::abs(a) + std::abs(b) <= kSquaresReach) return LookUpProduct(a, b);
  const auto times_a = [a](int byte) {
    return LookUpProduct(a >> 8, byte) * 256 + LookUpProduct(a & 255, byte);
  };
  return times_a(b >> 8) * 256 + times_a(b & 255);
}

void PackQuarterSquares(AsmSource& source) {
  if (!source.FirstUse("multiply_word_squares")) return;
  // Enough for a byte's sum with twice another, and for one with a sine.
  constexpr int kWordReach = 3 * 128;
  std::vector<uint16_t> squares;
  for (int n = -kWordReach; n <= kWordReach; ++n) {
    squares.push_back(static_cast<uint16_t>(n * n / 4));
  }
  source.Define("MULTIPLY_WORD_SQUARES_REACH", kWordReach);
  source.Line("section .data");
  source.Data("multiply_word_squares", squares);
  source.Include("kernels/quarter_squares.inc");
}

}  // namespace spanlab
