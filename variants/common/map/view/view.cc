#include "variants/common/map/view/view.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "kernels/cga.h"
#include "kernels/sine.h"

namespace spanlab::world {
namespace {

constexpr double kBearingsARadian = kHalfTurn / std::numbers::pi;
constexpr Bearing kQuarterTurn = kHalfTurn / 2;

}  // namespace

const std::array<uint16_t, kTangents>& Arctangents() {
  static const auto kTable = [] {
    // The first stays 0, so that opposite directions are half a turn apart.
    std::array<uint16_t, kTangents> table{};
    for (size_t i = 1; i < table.size(); ++i) {
      const double tangent = (static_cast<double>(i) + 0.5) / kTangents;
      table[i] = static_cast<uint16_t>(
          std::lround(std::atan(tangent) * kBearingsARadian));
    }
    return table;
  }();
  return kTable;
}

const std::array<uint8_t, (kFieldOfView >> kBearingShift)>& BearingColumns() {
  static const auto kTable = [] {
    std::array<uint8_t, (kFieldOfView >> kBearingShift)> table{};
    for (size_t i = 0; i < table.size(); ++i) {
      const double bearing =
          (static_cast<double>(i) + 0.5) * (1 << kBearingShift);
      const double tangent =
          std::tan((bearing - kFieldOfView / 2.0) / kBearingsARadian);
      table[i] = static_cast<uint8_t>(
          std::ceil(127 + kFocalColumns.ToDouble() * tangent));
    }
    return table;
  }();
  return kTable;
}

bool IsNearer(const map::Level& level, const map::Wall& a, const map::Wall& b) {
  const int64_t from = a.axis.Side(b.axis.from);
  const int64_t to = a.axis.Side(level.vertices[b.to]);
  if (from >= 0 && to >= 0) return false;
  if (from <= 0 && to <= 0) return true;
  // b lies across a's line, so a is all on one side of b's.
  const int64_t side = b.axis.Side(a.axis.from);
  return (side != 0 ? side : b.axis.Side(level.vertices[a.to])) > 0;
}

View::View(const MapScene& scene, int rows)
    : scene_(scene),
      rows_(rows),
      points_(scene.level.vertices.size() + scene.tree.cuts.size()) {}

void View::Place(const map::Stance& stance, int eye) {
  ++frame_;
  at_ = stance.at();
  forward_ = {Cosine(stance.heading).raw, Sine(stance.heading).raw};
  eye_ = eye;
  horizon_ = (kRows / 2 + stance.shear) * rows_ / kRows;
  left_edge_ = static_cast<Bearing>(stance.heading * (0x10000 / kTurn) +
                                    kFieldOfView / 2);
}

Bearing View::BearingAlong(int64_t dx, int64_t dy) const {
  const auto east = static_cast<uint64_t>(std::abs(dx));
  const auto north = static_cast<uint64_t>(std::abs(dy));
  int angle = kQuarterTurn / 2;
  if (north < east) angle = Arctangents()[north * kTangents / east];
  if (north > east) {
    angle = kQuarterTurn - Arctangents()[east * kTangents / north];
  }
  if (dx < 0) angle = kHalfTurn - angle;
  if (dy < 0) angle = -angle;
  return static_cast<Bearing>(left_edge_ - angle);
}

Bearing View::BearingOf(map::Spot spot) const {
  return BearingAlong(spot.x - at_.x, spot.y - at_.y);
}

Bearing View::BearingOf(uint32_t point) {
  Point& known = points_[point];
  if (known.bearing_frame == frame_) return known.bearing;
  known.bearing_frame = frame_;
  const std::vector<map::Spot>& vertices = scene_.level.vertices;
  if (point < vertices.size()) {
    return known.bearing = BearingOf(vertices[point]);
  }
  const map::Cut cut = scene_.tree.cuts[point - vertices.size()];
  constexpr int64_t kOne = Fixed<16, 16>::kOne;
  return known.bearing =
             BearingAlong(cut.x.raw - at_.x * kOne, cut.y.raw - at_.y * kOne);
}

int View::ColumnOf(Bearing bearing) {
  return bearing < kFieldOfView ? BearingColumns()[bearing >> kBearingShift]
                                : kDrawnColumns;
}

Columns View::ColumnsOf(const map::Wall& wall, uint32_t from, uint32_t to) {
  if (wall.axis.Side(at_) <= 0) return {};
  const Bearing left = BearingOf(from);
  const Bearing right = BearingOf(to);
  // Rounding can turn the seg between two cuts round when it is edge-on.
  if (static_cast<Bearing>(right - left) > kHalfTurn) return {};
  return Between(left, right);
}

Fixed<24, 8> View::Ahead(map::Spot spot) const {
  return Fixed<24, 8>::FromRaw(map::Dot(spot - at_, forward_));
}

Fixed<24, 8> View::Aside(map::Spot spot) const {
  return Fixed<24, 8>::FromRaw(map::Cross(spot - at_, forward_));
}

uint32_t View::ScaleDividend(int rows) {
  return static_cast<uint32_t>(kFocalRows.raw * rows / kRows) << 8;
}

Depth View::DepthOf(Fixed<24, 8> ahead) const {
  const bool near = ahead.raw < Depth::kFar;
  const auto divisor =
      static_cast<uint32_t>(near ? std::max<int>(ahead.raw, Depth::kLeast)
                                 : std::min((ahead.raw + 128) >> 8, 0x7fff));
  return {static_cast<uint16_t>(near ? divisor : divisor | Depth::kFar),
          static_cast<uint16_t>(ScaleDividend(rows_) / divisor)};
}

Depth View::DepthOfEnd(const map::Wall& wall, bool right) {
  const uint32_t vertex = right ? wall.to : wall.from;
  if (BearingOf(vertex) < kFieldOfView) {
    Point& known = points_[vertex];
    if (known.depth_frame != frame_) {
      known.depth_frame = frame_;
      known.depth = DepthOf(Ahead(scene_.level.vertices[vertex]));
    }
    return known.depth;
  }
  // The end is out of view, so find where the wall crosses the view's side,
  // which runs one unit aside for each unit ahead.
  const map::Spot aside{forward_.y, -forward_.x};
  int64_t closing =
      map::Cross(wall.axis.along, right ? forward_ + aside : forward_ - aside);
  int64_t distance = wall.axis.Side(at_);
  for (; closing > UINT16_MAX; closing >>= 1) distance >>= 1;
  constexpr int64_t kFarthest = 0x7fffff;
  return DepthOf(Fixed<24, 8>::FromRaw(
      closing > 0 ? std::min((distance << 16) / closing, kFarthest)
                  : kFarthest));
}

int View::RowOf(int height, Depth depth) const {
  const int64_t product = int64_t{std::abs(height - eye_)} * depth.scale;
  const auto rows = static_cast<int>(
      depth.code < Depth::kFar
          ? std::min<int64_t>((product + 0x80) >> 8, kFarthestRow)
          : (product + 0x8000) >> 16);
  return height > eye_ ? horizon_ - rows : horizon_ + rows;
}

std::pair<int, int> View::RowsOf(int height, Depth left, Depth right) const {
  if ((left.code & right.code) >= Depth::kFar &&
      std::abs(height - eye_) * std::abs(left.scale - right.scale) < 0x10000) {
    left.scale = right.scale =
        static_cast<uint16_t>((left.scale + right.scale) / 2);
  }
  return {RowOf(height, left), RowOf(height, right)};
}

}  // namespace spanlab::world
