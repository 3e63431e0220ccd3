// The records of a LevelImage. A `frame` is the number of the last frame that
// used the record. Its `seen` is a near address that holds only in that frame.
#ifndef SPANLAB_VARIANTS_COMMON_MAP_LEVEL_LEVEL_RECORDS_H_
#define SPANLAB_VARIANTS_COMMON_MAP_LEVEL_LEVEL_RECORDS_H_

#include <array>
#include <cstdint>

#include "kernels/asm_source.h"
#include "kernels/cga.h"

namespace spanlab::world::packed {

using Link = uint16_t;

// The address of a routine, which the assembler fills in.
using Routine = uint16_t;

// How far a spot is from the west, south, east and north sides of the level's
// box. Whichever way the camera looks, one grows ahead and one to its right.
using Reach = std::array<int16_t, 4>;

// A vertex. Its `sight`, `depth` and `scale` are cached for a frame (view.asm).
struct Point {
  uint16_t sight = 0;
  Reach reach{};
  uint16_t depth = 0, scale = 0;
  uint16_t unused = 0;
};
// A cut that is not at whole units. Its Reach is complemented, which tells it
// from a Point. It needs no depth, since only whole walls are projected.
struct CutPoint {
  uint16_t sight = 0;
  Reach reach{};
  uint16_t x_fraction = 0, y_fraction = 0;
  uint16_t unused = 0;
};

enum WallFlag : uint8_t {
  kInvisible = 0x01,
  kBlocks = 0x02,
  kOutermost = 0x04,
  kOpensOnAll = 0x08,
  kSky = 0x10,  // and it paints its ceiling
  kLowerStep = 0x20,
  kUpperStep = 0x40,
  kSolid = 0x80,
};

// A map::Wall. A ceiling or floor that it does not paint is given a height at
// which it always faces away, so it needs no flag.
struct Wall {
  uint16_t frame = 0, seen = 0;
  Link from = 0, to = 0;
  Link room = 0;  // 0 if it has no sprites
  Link back = 0;
  Link first_bar = 0;
  uint8_t flags = 0, bars = 0;
  int16_t x = 0, y = 0, along_x = 0, along_y = 0;
  int16_t to_x = 0, to_y = 0;
  Colour fill;
  Routine routine = 0;  // that draws it
  std::array<int16_t, 4> heights{};
  std::array<Colour, 4> colours{};
};

// A sector. Its walls end where the next Area's start, so a spare Area follows
// the last.
struct Area {
  uint16_t frame = 0;
  int16_t west = 0, south = 0, east = 0, north = 0;
  Link first_wall = 0;
  Link segs = 0;  // to a SegList
  int16_t eye = 0;
};

// A sector's segs follow.
struct SegList {
  uint16_t seen = 0;  // valid in the Area's `frame`
};

struct Room {
  uint16_t frame = 0, seen = 0;
  Link sprites = 0;  // the first; they end with one whose range is 0
};

// One that reaches into several rooms has a record in each.
struct Sprite {
  int16_t range = 0, x = 0, y = 0, bottom = 0, top = 0;
  Colour colour;
  uint8_t radius = 0, shape = 0;
  uint16_t number = 0;
};

// In a list, it comes after its routine's address and, if it runs along an
// axis, after its x or y.
struct Seg {
  Link from = 0, to = 0, wall = 0;
};

// How a fork or a leaf starts. A leaf's segs follow.
struct Branch {
  int16_t trust = 0;  // visits left before bsp-boxes tests its box again
  Reach reach{};      // the greatest of any spot in its box
};

struct AxisFork {
  Branch branch;
  Routine routine = 0;
  int16_t threshold = 0;
  Link greater = 0, lesser = 0;  // as the camera is over the threshold or not
};

struct SlantedFork {
  Branch branch;
  Routine routine = 0;
  Link front = 0, back = 0;
  int16_t x = 0, y = 0, along_x = 0, along_y = 0;  // where a Wall has its own
};

void PackLayouts(AsmSource& source);

}  // namespace spanlab::world::packed

#endif  // SPANLAB_VARIANTS_COMMON_MAP_LEVEL_LEVEL_RECORDS_H_
