#include "variants/multiply/walks.h"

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
constexpr int kStrideCycles = 16;
constexpr int kOriginCycles = 33;
constexpr int kOppositeCycles = 21;
constexpr int kSquareCycles = 50;
constexpr int kBaseCycles = 39;

// An axis is held only if its coordinates lie within so many strides.
constexpr int kMostStrides = 4;

// For each axis, the distance whose product is held in registers, or 0.
using Strides = std::array<int, 3>;

// One way to reach every vertex, and its cost.
class Walk {
 public:
  // Reaches each vertex afresh, with half the look-ups of a product.
  static Walk BySquares(const std::vector<ModelPoint>& points) {
    std::vector<size_t> axes;
    for (size_t axis = 0; axis < 3; ++axis) {
      const auto used = [&](const ModelPoint& at) { return at[axis] != 0; };
      if (std::ranges::any_of(points, used)) axes.push_back(axis);
    }
    Walk walk;
    walk.Add(kOriginCycles, "walk_start_base");
    for (const size_t axis : axes) {
      walk.Add(kSquareCycles, "walk_lower_base ", axis);
    }
    for (size_t i = 0; i < points.size(); ++i) {
      const auto [x, y, z] = points[i];
      walk.Add(kBaseCycles, "walk_from_base ", x * x + y * y + z * z);
      for (const size_t axis : axes) {
        walk.Add(kSquareCycles, "walk_square ", axis, ", ", points[i][axis]);
      }
      walk.Add(0, "walk_store ", i);
    }
    return walk;
  }

  // With no strides, it finds a vertex from its opposite where it can.
  Walk(const ModelPoints& model, const Strides& strides)
      : strides_(strides), holds_(strides != Strides{}) {
    const std::vector<ModelPoint>& points = model.points;
    std::vector<uint32_t> left(points.size());
    std::iota(left.begin(), left.end(), 0);
    if (holds_) {
      StartHolding(points.front());
    } else {
      Add(kOriginCycles, "walk_with_mirror");
    }
    while (!left.empty()) {
      const uint32_t next = std::ranges::min(
          left, {}, [&](uint32_t i) { return CyclesTo(points[i]); });
      GoTo(points[next]);
      Add(0, "walk_store ", next);
      std::erase(left, next);
      if (!holds_ && std::erase(left, model.opposites[next]) != 0) {
        Add(kOppositeCycles, "walk_store_opposite ", model.opposites[next]);
      }
    }
  }

  int cycles() const { return cycles_; }
  const std::string& text() const { return text_; }

 private:
  Walk() = default;

  template <typename... Parts>
  void Add(int cycles, const Parts&... parts) {
    cycles_ += cycles;
    absl::StrAppend(&text_, parts..., "\n");
  }

  // Holds each stride, and steps onto the lattice that `first` is a point of.
  void StartHolding(const ModelPoint& first) {
    // From the lattice to the origin, in half strides; -1 if not whole.
    std::array<int, 3> halves{};
    for (size_t axis = 0; axis < 3; ++axis) {
      const int stride = strides_[axis];
      if (stride == 0) continue;
      const bool whole = 2 * first[axis] % stride == 0 &&
                         std::abs(first[axis]) <= kMostStrides * stride;
      halves[axis] = whole ? std::abs(2 * first[axis] / stride) % 2 : -1;
      if (whole) {
        Add(kProductCycles, "walk_hold ", axis, ", ", stride >> halves[axis]);
      }
    }
    Add(kOriginCycles, "walk_from_origin");
    for (size_t axis = 0; axis < 3; ++axis) {
      if (halves[axis] == 1) {
        Add(2 * kStrideCycles, "walk_forwards ", axis, "\nwalk_double ", axis);
        at_[axis] = static_cast<int16_t>(strides_[axis] / 2);
      } else if (halves[axis] < 0) {
        Add(2 * kProductCycles + kOriginCycles, "walk_along ", axis, ", ",
            first[axis], "\npush dx\nwalk_hold ", axis, ", ", strides_[axis],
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
      cycles += strides_[axis] == 0 ? kProductCycles
                                    : kStrideCycles * distance / strides_[axis];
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
      Add(kOriginCycles, "walk_from_origin");
      at_ = {};
    }
    for (size_t axis = 0; axis < 3; ++axis) {
      const int step = to[axis] - at_[axis];
      if (step == 0) continue;
      if (strides_[axis] == 0) {
        Add(kProductCycles, "walk_along ", axis, ", ", step);
        continue;
      }
      for (int left = std::abs(step); left > 0; left -= strides_[axis]) {
        Add(kStrideCycles, step > 0 ? "walk_forwards " : "walk_backwards ",
            axis);
      }
    }
    at_ = to;
  }

  Strides strides_{};
  bool holds_ = false;
  ModelPoint at_{};
  int cycles_ = 0;
  std::string text_;
};

Strides StridesOf(const std::vector<ModelPoint>& points) {
  Strides strides{};
  for (size_t axis = 0; axis < 3; ++axis) {
    int stride = 0;
    int low = points.front()[axis];
    int high = low;
    for (const ModelPoint& point : points) {
      stride = std::gcd(stride, point[axis] - points.front()[axis]);
      low = std::min<int>(low, point[axis]);
      high = std::max<int>(high, point[axis]);
    }
    if (high - low <= kMostStrides * stride) strides[axis] = stride;
  }
  return strides;
}

std::string CheapestWalk(const ModelPoints& model) {
  if (model.points.empty()) return "";
  const std::array walks = {Walk(model, {}),
                            Walk(model, StridesOf(model.points)),
                            Walk::BySquares(model.points)};
  return std::ranges::min(walks, {}, &Walk::cycles).text();
}

}  // namespace

void WriteWalks(const ModelPoints& model, size_t first_vertex, bool may_repeat,
                AsmSource& source) {
  source.Line("walk_begin ", first_vertex, "\n", CheapestWalk(model));
  if (may_repeat) {
    ModelPoints flattened = model;
    for (ModelPoint& point : flattened.points) point[1] = 0;
    source.Line("walk_upright\n", CheapestWalk(flattened));
  } else {
    source.Line("walk_last_row");
  }
  source.Line("jmp ..@walked");
}

}  // namespace spanlab
