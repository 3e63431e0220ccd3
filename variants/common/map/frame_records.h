// The records that the 8088 makes anew in each frame of a map. A word of
// columns has the first in its low byte, and the end in its high byte.
#ifndef SPANLAB_VARIANTS_COMMON_MAP_FRAME_RECORDS_H_
#define SPANLAB_VARIANTS_COMMON_MAP_FRAME_RECORDS_H_

#include <array>
#include <cstddef>
#include <cstdint>

#include "kernels/asm_source.h"
#include "kernels/cga.h"
#include "variants/common/map/level/level_records.h"

namespace spanlab::world::packed {

// An address in the data segment.
using Near = uint16_t;

// One step in drawing a window: a line to narrow it to. A wall's or a sprite's
// lines follow one another, and each one's routine jumps to the next's. The
// last, which fills the window or leaves it open, ends after `colour`.
struct MapLine {
  Routine routine;
  Colour colour;                // that is painted up to it
  std::array<uint8_t, 2> ends;  // its rows in its first and last columns
  // The rest is set only if those differ. It starts with an Edge.
  uint8_t top, bottom;
  uint16_t x;
  int16_t step;    // the slope, with its sign
  uint16_t slope;  // without it
  Near seam;       // the last sloped seam along it, or 0
};
inline constexpr size_t kLastLineBytes = offsetof(MapLine, ends);

// A line, and its rows in a pane's first and last columns: together, `rows`.
struct MapBorder {
  Near line;
  uint8_t left, right;
};

// A window or a patch. `first` and `end` together are its `columns`.
struct MapPane {
  Near next;
  uint8_t first, end;
  MapBorder top, bottom;
  Colour colour;
};

// A wall as projected. Its MapLines follow.
struct MapSeenWall {
  uint16_t columns;
  uint16_t left, right;  // the Depth::code at each end
  Link wall;
};

// A sprite as projected, for one of the rooms that it reaches into.
struct SpriteSeen {
  Near next;         // in the room's list, until it is wholly drawn
  uint16_t pending;  // the columns in which it is still to be drawn
  uint16_t columns;
  Link sprite;
  Colour colour;
  Near patches;
  uint16_t rows;  // a box's top and bottom; or 0: SpriteParts follow, then a 0
  uint16_t depth;
  Near drawn;  // the next nearer sprite that has patches
};

// Half of a shape. Its two MapLines follow, then the address of sprite_fill.
struct SpritePart {
  uint16_t columns;
  Near next;
};

void PackFrameLayouts(AsmSource& source);

}  // namespace spanlab::world::packed

#endif  // SPANLAB_VARIANTS_COMMON_MAP_FRAME_RECORDS_H_
