// How a map looks from the camera: directions, columns, depths and rows.
#ifndef SPANLAB_VARIANTS_COMMON_MAP_VIEW_VIEW_H_
#define SPANLAB_VARIANTS_COMMON_MAP_VIEW_VIEW_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "datasets/map/map_scene.h"

namespace spanlab::world {

// A direction, clockwise from the left edge of the view, in 65,536ths of a
// turn. It is rounded, but never out of order with the exact direction. So
// each column stands for one true ray, whatever is asked and in what order,
// and that is why the variants agree.
using Bearing = uint16_t;
inline constexpr Bearing kFieldOfView = 0x4000;
inline constexpr Bearing kHalfTurn = 0x8000;

inline constexpr int kTangents = 1024;
inline constexpr int kBearingShift = 3;
// The angle for each tangent below 1.
const std::array<uint16_t, kTangents>& Arctangents();
// The first column at or to the right of each bearing in view.
const std::array<uint8_t, (kFieldOfView >> kBearingShift)>& BearingColumns();

// The columns from `first` up to, but not including, `end`.
struct Columns {
  bool empty() const { return first >= end; }
  friend Columns operator&(Columns a, Columns b) {
    return {std::max(a.first, b.first), std::min(a.end, b.end)};
  }

  int first = 0;
  int end = 0;
};

// A distance along the line of sight.
struct Depth {
  // Below kFar it is 8.8; else it is kFar plus whole units. It sorts unsigned.
  static constexpr uint16_t kFar = 0x8000;
  // The least for which `scale` fits a word.
  static constexpr uint16_t kLeast = 107;

  uint16_t code = 0;
  uint16_t scale = 0;  // rows for a unit of height: 8.8 if near, else 0.16
};

// A near point's row is clamped to this many rows from the horizon.
inline constexpr int kFarthestRow = 0x3f00;

// Whether `a` hides `b`. They face the camera, share a column and do not cross.
bool IsNearer(const map::Level& level, const map::Wall& a, const map::Wall& b);

class View {
 public:
  View(const MapScene& scene, int rows);

  // Starts a frame.
  void Place(const map::Stance& stance, int eye);

  map::Spot at() const { return at_; }
  int eye() const { return eye_; }
  int rows() const { return rows_; }
  uint32_t frame() const { return frame_; }

  Bearing BearingOf(map::Spot spot) const;
  // Of a vertex or a cut, as a Seg counts them; worked out once a frame.
  Bearing BearingOf(uint32_t point);

  static int ColumnOf(Bearing bearing);
  // `right` is at most half a turn clockwise from `left`.
  static Columns Between(Bearing left, Bearing right) {
    return {left > right ? 0 : ColumnOf(left), ColumnOf(right)};
  }
  // What the part of a wall between two points covers; nothing from behind.
  Columns ColumnsOf(const map::Wall& wall, uint32_t from, uint32_t to);

  // Of a wall's left or right end, or of where it leaves the view.
  Depth DepthOfEnd(const map::Wall& wall, bool right);
  // Along and to the right of the line of sight.
  Fixed<24, 8> Ahead(map::Spot spot) const;
  Fixed<24, 8> Aside(map::Spot spot) const;
  Depth DepthOf(Fixed<24, 8> ahead) const;

  // The row at which something of this height and depth is seen.
  int RowOf(int height, Depth depth) const;

  // The same at both ends of a wall. Where a far wall would slope by less than
  // a row, both are its middle's: a level line costs every stage far less.
  std::pair<int, int> RowsOf(int height, Depth left, Depth right) const;

  // Depth::scale is this over the depth.
  static uint32_t ScaleDividend(int rows);

 private:
  struct Point {
    uint32_t bearing_frame = 0;
    uint32_t depth_frame = 0;
    Bearing bearing = 0;
    Depth depth;
  };

  Bearing BearingAlong(int64_t dx, int64_t dy) const;

  const MapScene& scene_;
  const int rows_;
  std::vector<Point> points_;
  uint32_t frame_ = 0;
  map::Spot at_;
  map::Spot forward_;  // 8.8
  int eye_ = 0;
  int horizon_ = 0;
  Bearing left_edge_ = 0;  // anticlockwise from east
};

}  // namespace spanlab::world

#endif  // SPANLAB_VARIANTS_COMMON_MAP_VIEW_VIEW_H_
