#include "variants/transform/routes.h"

#include <algorithm>
#include <numeric>
#include <vector>

namespace spanlab {
namespace {

// Starting again from the origin costs about a third of a product.
constexpr int kProductCost = 3;
constexpr int kOriginCost = 1;

// A step takes a product for each coordinate that changes.
int StepCost(const ModelPoint& from, const ModelPoint& to) {
  int cost = 0;
  for (size_t axis = 0; axis < 3; ++axis) {
    if (from[axis] != to[axis]) cost += kProductCost;
  }
  return cost;
}

int LeastCost(const ModelPoint& from, const ModelPoint& to) {
  return std::min(StepCost(from, to), kOriginCost + StepCost({}, to));
}

void WriteStep(ModelPoint from, const ModelPoint& to, AsmSource& source) {
  if (LeastCost(from, to) < StepCost(from, to)) {
    source.Line("route_from_origin");
    from = {};
  }
  for (size_t axis = 0; axis < 3; ++axis) {
    const int distance = to[axis] - from[axis];
    if (distance != 0) source.Line("route_along ", axis, ", ", distance);
  }
}

}  // namespace

// It always goes on to the vertex that is cheapest to reach.
void WriteRoute(const ModelPoints& model, size_t first_vertex,
                AsmSource& source) {
  source.Line("route_begin ", first_vertex);
  std::vector<uint32_t> left(model.points.size());
  std::iota(left.begin(), left.end(), 0);
  ModelPoint at{};
  while (!left.empty()) {
    const uint32_t next = std::ranges::min(
        left, {}, [&](uint32_t i) { return LeastCost(at, model.points[i]); });
    WriteStep(at, model.points[next], source);
    at = model.points[next];
    source.Line("route_store ", next);
    std::erase(left, next);
    if (std::erase(left, model.opposites[next]) != 0) {
      source.Line("route_store_opposite ", model.opposites[next]);
    }
  }
  source.Line("route_end");
}

}  // namespace spanlab
