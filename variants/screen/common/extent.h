#ifndef SPANLAB_VARIANTS_SCREEN_COMMON_EXTENT_H_
#define SPANLAB_VARIANTS_SCREEN_COMMON_EXTENT_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

#include "variants/render_list.h"

namespace spanlab {

// The rows from `top` up to `bottom`; at first, none.
struct RowExtent {
  RowExtent With(RowExtent other) const {
    return {std::min(top, other.top), std::max(bottom, other.bottom)};
  }

  int top = kRows;
  int bottom = 0;
};

// The rows that a frame's polygons lie between.
inline RowExtent ExtentOf(const RenderList& list) {
  RowExtent extent;
  for (const Polygon& polygon : list.polygons) {
    const auto chain = list.Left(polygon);
    extent = extent.With(
        {list.edges[chain.front()].top, list.edges[chain.back()].bottom});
  }
  return extent;
}

class ShownExtents {
 public:
  // Notes that a page is about to show `drawn`, and gives the rows that can
  // differ from what it shows.
  RowExtent Change(int page, RowExtent drawn) {
    return drawn.With(std::exchange(pages_[static_cast<size_t>(page)], drawn));
  }

 private:
  std::array<RowExtent, 2> pages_;
};

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_SCREEN_COMMON_EXTENT_H_
