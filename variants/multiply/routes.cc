#include "variants/multiply/routes.h"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"

namespace spanlab {
namespace {

// About what each macro costs, in cycles.
constexpr int kProductCycles = 99;
constexpr int kSpacingCycles = 16;
constexpr int kOriginCycles = 33;
constexpr int kOppositeCycles = 21;
constexpr int kSquareCycles = 50;
constexpr int kBaseCycles = 39;

// An axis is held only if its coordinates lie within so many spacings.
constexpr int kMostSpacings = 4;

// For each axis, the distance whose product is held in registers, or 0.
using Spacings = std::array<int, 3>;

// One way to reach every vertex, and its cost.
class Route {
 public:
  // Reaches each vertex afresh, with half the look-ups of a product.
  static Route BySquares(const std::vector<ModelPoint>& points) {
    std::vector<size_t> axes;
    for (size_t axis = 0; axis < 3; ++axis) {
      const auto used = [&](const ModelPoint& at) { return at[axis] != 0; };
      if (std::ranges::any_of(points, used)) axes.push_back(axis);
    }
    Route route;
    route.Add(kOriginCycles, "route_start_base");
    for (const size_t axis : axes) {
      route.Add(kSquareCycles, "route_lower_base ", axis);
    }
    for (size_t i = 0; i < points.size(); ++i) {
      const auto [x, y, z] = points[i];
      route.Add(kBaseCycles, "route_from_base ", x * x + y * y + z * z);
      for (const size_t axis : axes) {
        route.Add(kSquareCycles, "route_square ", axis, ", ", points[i][axis]);
      }
      route.Add(0, "route_store ", i);
    }
    return route;
  }

  // With no spacings, it finds a vertex from its opposite where it can.
  Route(const ModelPoints& model, const Spacings& spacings)
      : spacings_(spacings), holds_(spacings != Spacings{}) {
    const std::vector<ModelPoint>& points = model.points;
    std::vector<uint32_t> left(points.size());
    std::iota(left.begin(), left.end(), 0);
    if (holds_) {
      StartHolding(points.front());
    } else {
      Add(kOriginCycles, "route_with_mirror");
    }
    while (!left.empty()) {
      const uint32_t next = std::ranges::min(
          left, {}, [&](uint32_t i) { return CyclesTo(points[i]); });
      GoTo(points[next]);
      Add(0, "route_store ", next);
      std::erase(left, next);
      if (!holds_ && std::erase(left, model.opposites[next]) != 0) {
        Add(kOppositeCycles, "route_store_opposite ", model.opposites[next]);
      }
    }
  }

  int cycles() const { return cycles_; }
  const std::string& text() const { return text_; }

 private:
  Route() = default;

  template <typename... Parts>
  void Add(int cycles, const Parts&... parts) {
    cycles_ += cycles;
    absl::StrAppend(&text_, parts..., "\n");
  }

  // Holds each spacing, and steps onto the lattice that `first` is a point of.
  void StartHolding(const ModelPoint& first) {
    // From the lattice to the origin, in half spacings; -1 if not whole.
    std::array<int, 3> halves{};
    for (size_t axis = 0; axis < 3; ++axis) {
      const int spacing = spacings_[axis];
      if (spacing == 0) continue;
      const bool whole = 2 * first[axis] % spacing == 0 &&
                         std::abs(first[axis]) <= kMostSpacings * spacing;
      halves[axis] = whole ? std::abs(2 * first[axis] / spacing) % 2 : -1;
      if (whole) {
        Add(kProductCycles, "route_hold ", axis, ", ", spacing >> halves[axis]);
      }
    }
    Add(kOriginCycles, "route_from_origin");
    for (size_t axis = 0; axis < 3; ++axis) {
      if (halves[axis] == 1) {
        Add(2 * kSpacingCycles, "route_forwards ", axis, "\nroute_double ",
            axis);
        at_[axis] = static_cast<int16_t>(spacings_[axis] / 2);
      } else if (halves[axis] < 0) {
        Add(2 * kProductCycles + kOriginCycles, "route_along ", axis, ", ",
            first[axis], "\npush dx\nroute_hold ", axis, ", ", spacings_[axis],
            "\npop dx");
        at_[axis] = first[axis];
      }
    }
  }

  int CyclesBetween(const ModelPoint& from, const ModelPoint& to) const {
    int cycles = 0;
    for (size_t axis = 0; axis < 3; ++axis) {
      const int distance = std::abs(to[axis] - from[axis]);
      if (distance == 0) continue;
      cycles += spacings_[axis] == 0
                    ? kProductCycles
                    : kSpacingCycles * distance / spacings_[axis];
    }
    return cycles;
  }

  int CyclesTo(const ModelPoint& to) const {
    const int straight = CyclesBetween(at_, to);
    return holds_ ? straight
                  : std::min(straight, kOriginCycles + CyclesBetween({}, to));
  }

  void GoTo(const ModelPoint& to) {
    if (CyclesTo(to) < CyclesBetween(at_, to)) {
      Add(kOriginCycles, "route_from_origin");
      at_ = {};
    }
    for (size_t axis = 0; axis < 3; ++axis) {
      const int step = to[axis] - at_[axis];
      if (step == 0) continue;
      if (spacings_[axis] == 0) {
        Add(kProductCycles, "route_along ", axis, ", ", step);
        continue;
      }
      for (int left = std::abs(step); left > 0; left -= spacings_[axis]) {
        Add(kSpacingCycles, step > 0 ? "route_forwards " : "route_backwards ",
            axis);
      }
    }
    at_ = to;
  }

  Spacings spacings_{};
  bool holds_ = false;
  ModelPoint at_{};
  int cycles_ = 0;
  std::string text_;
};

Spacings SpacingsOf(const std::vector<ModelPoint>& points) {
  Spacings spacings{};
  for (size_t axis = 0; axis < 3; ++axis) {
    int spacing = 0;
    int low = points.front()[axis];
    int high = low;
    for (const ModelPoint& point : points) {
      spacing = std::gcd(spacing, point[axis] - points.front()[axis]);
      low = std::min<int>(low, point[axis]);
      high = std::max<int>(high, point[axis]);
    }
    if (high - low <= kMostSpacings * spacing) spacings[axis] = spacing;
  }
  return spacings;
}

std::string CheapestRoute(const ModelPoints& model) {
  if (model.points.empty()) return "";
  const std::array routes = {Route(model, {}),
                             Route(model, SpacingsOf(model.points)),
                             Route::BySquares(model.points)};
  return std::ranges::min(routes, {}, &Route::cycles).text();
}

}  // namespace

void WriteRoutes(const ModelPoints& model, size_t first_vertex, bool may_repeat,
                 AsmSource& source) {
  source.Line("route_begin ", first_vertex, "\n", CheapestRoute(model));
  if (may_repeat) {
    ModelPoints flattened = model;
    for (ModelPoint& point : flattened.points) point[1] = 0;
    source.Line("route_upright\n", CheapestRoute(flattened));
  } else {
    source.Line("route_last_row");
  }
  source.Line("jmp ..@walked");
}

}  // namespace spanlab
