#ifndef SPANLAB_VARIANTS_SCREEN_COMMON_TRAPEZOIDS_H_
#define SPANLAB_VARIANTS_SCREEN_COMMON_TRAPEZOIDS_H_

#include <algorithm>
#include <cstdint>

#include "variants/render_list.h"

namespace spanlab {

// Calls `visit(row, left, right)` for each row on which a polygon covers the
// columns from `left` up to `right`, which is greater.
template <typename Visit>
void ForEachSpan(const RenderList& list, const Polygon& polygon,
                 int column_mask, Visit visit) {
  const uint32_t* left_at = list.Left(polygon).data();
  const uint32_t* right_at = list.Right(polygon).data();
  const uint32_t* const left_end = right_at;
  while (left_at != left_end) {
    const Edge left = list.edges[*left_at];
    const Edge right = list.edges[*right_at];
    const int top = std::max(left.top, right.top);
    const int bottom = std::min(left.bottom, right.bottom);
    int left_x = left.XAt(top);
    int right_x = right.XAt(top);
    for (int row = top; row < bottom; ++row) {
      const int from = (left_x >> 8) & column_mask;
      const int to = (right_x >> 8) & column_mask;
      if (from < to) visit(row, from, to);
      left_x += left.slope;
      right_x += right.slope;
    }
    if (left.bottom == bottom) ++left_at;
    if (right.bottom == bottom) ++right_at;
  }
}

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_SCREEN_COMMON_TRAPEZOIDS_H_
