// The lines on the screen that walls' tops and bottoms make.
#ifndef SPANLAB_VARIANTS_COMMON_MAP_VIEW_LINE_H_
#define SPANLAB_VARIANTS_COMMON_MAP_VIEW_LINE_H_

#include <cstdint>

#include "variants/common/map/view/view.h"
#include "variants/render_list.h"

namespace spanlab::world {

// A line gives each column a row: that of its first pixel below the line. It
// is stored as an Edge is, with an x for each row, so any part of it becomes an
// Edge with the very same pixels. How a wall is cut into segs then never shows.
struct Line {
  // From row `left` in the first column to row `right` in the last. They may be
  // off a screen of `rows`; but if one is above it, the other is less than 256
  // rows below it.
  static Line Through(Columns columns, int left, int right, int rows);
  static Line Level(int row);

  int RowAt(int column) const;
  // 8.8, for a row from `top` up to `bottom`.
  int XAt(int row) const { return x + (rising ? -slope : slope) * (row - top); }
  Edge EdgeOver(int from, int to) const;

  uint8_t top = 0;
  uint8_t bottom = 0;   // as `top` if it is level
  uint16_t x = 0;       // 8.8, on the row `top`
  uint16_t slope = 0;   // 8.8 columns for each row, without its sign
  bool rising = false;  // its right end is the higher
};

// A line, and its rows in the first and last of some columns.
struct Border {
  const Line* line = nullptr;
  int left = 0;
  int right = 0;
};

// Where one border is, relative to another over the same columns.
struct Lie {
  bool crosses() const { return above && below; }

  bool above = false;  // in some column; may be set for a mere touch
  bool below = false;
};
Lie Compare(const Border& a, const Border& b);

// For borders that cross: the column, not the first, at or near which they do.
int CrossingOf(const Border& a, const Border& b, Columns columns);

}  // namespace spanlab::world

#endif  // SPANLAB_VARIANTS_COMMON_MAP_VIEW_LINE_H_
