// A mesh as the things that a sphere can touch, and the one rule that says
// whether it does. Lengths are in 256ths of a world unit.
#ifndef SPANLAB_VARIANTS_COMMON_WALLS_WALLS_H_
#define SPANLAB_VARIANTS_COMMON_WALLS_WALLS_H_

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <vector>

#include "datasets/mesh.h"

namespace spanlab::collide {

using Vector = std::array<int16_t, 3>;

// It wraps, as on the 8088.
inline Vector Sum(const Vector& a, const Vector& b) {
  return {static_cast<int16_t>(a[0] + b[0]), static_cast<int16_t>(a[1] + b[1]),
          static_cast<int16_t>(a[2] + b[2])};
}

inline Vector VectorOf(const Point& point) {
  return {point.x.raw, point.y.raw, point.z.raw};
}

// A direction is a Vector of this length.
inline constexpr int kUnitShift = 14;
inline constexpr int kUnit = 1 << kUnitShift;

// A sphere touches what is nearer than its radius plus this, which is more than
// a distance's rounding error.
inline constexpr int kRounding = 4;

struct Plane {
  friend bool operator==(const Plane&, const Plane&) = default;

  // Exact, and kUnit times the distance.
  int32_t Height(const Vector& point) const {
    return constant + normal[0] * point[0] + normal[1] * point[1] +
           normal[2] * point[2];
  }
  int Distance(const Vector& point) const {
    return Height(point) >> kUnitShift;
  }
  bool Holds(const Vector& point) const { return Height(point) >= 0; }
  // Holds exactly the points that this one does not.
  Plane Opposite() const;

  int32_t constant = 0;
  Vector normal{};
};

// Both ends are inside. It starts as all of space.
struct Box {
  static Box Empty() { return {Box().high, Box().low}; }

  void Add(const Box& other) {
    for (size_t i = 0; i < 3; ++i) {
      low[i] = std::min(low[i], other.low[i]);
      high[i] = std::max(high[i], other.high[i]);
    }
  }

  bool Holds(const Vector& point) const {
    return point[0] >= low[0] && point[0] <= high[0] && point[2] >= low[2] &&
           point[2] <= high[2] && point[1] >= low[1] && point[1] <= high[1];
  }

  Vector low{INT16_MIN, INT16_MIN, INT16_MIN};
  Vector high{INT16_MAX, INT16_MAX, INT16_MAX};
};

// What can be the mesh's nearest point to a point in the open. A concave edge
// or corner never is: there the sphere touches two or three faces.
struct Feature {
  enum Kind { kFace, kConvexEdge, kConvexCorner };

  Kind kind = kFace;
  Plane plane;      // a face's own; for an edge, that of one of its faces
  Plane across;     // through an edge, square to `plane`
  Vector vertex{};  // of a corner
  // It counts only for points that are on or above all of these.
  std::vector<Plane> bounds;
};

// Each face, followed by the edges and corners that it is the first to have.
// An edge that only one face has must lie on another face.
std::vector<Feature> FindFeatures(const Mesh& mesh);

// The search for the feature nearest to a point, within a reach. Features must
// be tried in their order, since the first of equals wins.
struct Nearest {
  static constexpr uint32_t kAllBounds = ~0U;

  // `bounds` has a bit for each bound that is not known to hold.
  void Try(const Feature& candidate, uint32_t bounds = kAllBounds) {
    const int measured = Measure(candidate);
    if (measured < 0 || measured >= distance) return;
    for (size_t i = 0; i < candidate.bounds.size(); ++i) {
      if ((bounds >> i & 1) != 0 && !candidate.bounds[i].Holds(point)) return;
    }
    distance = measured;
    feature = &candidate;
  }

  Vector point;
  int distance;  // the reach, until something is nearer
  const Feature* feature = nullptr;

 private:
  int Measure(const Feature& candidate) const {
    const Vector& vertex = candidate.vertex;
    switch (candidate.kind) {
      case Feature::kFace:
        return candidate.plane.Distance(point);
      case Feature::kConvexEdge:
        return Length(candidate.plane.Distance(point),
                      candidate.across.Distance(point), 0);
      case Feature::kConvexCorner:
        break;
    }
    return Length(point[0] - vertex[0], point[1] - vertex[1],
                  point[2] - vertex[2]);
  }

  // Never 0, since a normal is divided by it.
  int Length(int x, int y, int z) const {
    if (std::abs(x) >= distance || std::abs(y) >= distance ||
        std::abs(z) >= distance) {
      return distance;
    }
    return static_cast<int>(std::sqrt((x * x + y * y + z * z) | 1));
  }
};

}  // namespace spanlab::collide

#endif  // SPANLAB_VARIANTS_COMMON_WALLS_WALLS_H_
