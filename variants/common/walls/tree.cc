#include "variants/common/walls/tree.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "variants/common/walls/region.h"

namespace spanlab::collide {
namespace {

// Roughly what the 8088 spends, in cycles.
constexpr double kAxialSplitCycles = 90;
constexpr double kPlaneCycles = 200;
constexpr double kMultiplyCycles = 170;
constexpr double kCornerCycles = 400;
// Bounds are tried only from within reach.
constexpr double kChanceOfTouching = 0.4;

// A split must save so many cycles, on average over the whole extent, to be
// worth its memory, which is dearer the more features there are.
constexpr double kLeastSaving = 0.3;
constexpr double kLeastSavingPerFeature = 0.012;
// Splits by planes lie where spheres linger, at the walls.
constexpr double kPlaneSavingWeight = 2;
constexpr size_t kMostClaimsForPlanes = 8;

// A bound is settled in a cell if the feature's region there keeps clear of it.
constexpr double kClearOfBound = 0.01;

double CyclesOf(const Plane& plane) {
  const auto zeros = std::ranges::count(plane.normal, 0);
  return kPlaneCycles + kMultiplyCycles * static_cast<double>(3 - zeros);
}

// The part of a cell from which one feature can be touched.
struct Claim {
  TreeNode::Check check;
  Region region;
  Box box;
  double cycles = 0;
};

struct Cell {
  double Cycles() const {
    double sum = 0;
    for (const Claim& claim : claims) sum += claim.cycles;
    return sum;
  }

  // Estimates how much of the cell a plane holds.
  double PartInFront(const Plane& plane) const {
    const auto [least, most] = region.Span(plane);
    return most > least ? std::clamp(most / (most - least), 0.0, 1.0) : 0;
  }

  Region region;
  double share = 1;  // of the whole extent
  std::vector<Claim> claims;
};

struct Split {
  TreeNode::Kind kind;
  Plane plane;
};

class TreeBuilder {
 public:
  TreeBuilder(const std::vector<Feature>& features, double thrift,
              std::vector<TreeNode>& nodes)
      : features_(features),
        nodes_(nodes),
        least_saving_(thrift * (kLeastSaving +
                                kLeastSavingPerFeature *
                                    static_cast<double>(features.size()))) {}

  void Build(const Box& extent, int reach) {
    Cell cell{Region(extent), 1, {}};
    for (uint32_t i = 0; i < features_.size(); ++i) {
      Claim claim{
          {i, Nearest::kAllBounds}, Region::Around(features_[i], reach), {}};
      if (Settle(claim)) cell.claims.push_back(std::move(claim));
    }
    nodes_.emplace_back();
    Grow(0, cell, true);
  }

 private:
  // Brings a claim up to date with its region. False if nothing is left.
  bool Settle(Claim& claim, const Plane& known = {}) const {
    if (claim.region.empty()) return false;
    const Feature& feature = features_[claim.check.feature];
    claim.box = claim.region.Bounds();
    claim.cycles = feature.kind == Feature::kConvexCorner
                       ? kCornerCycles
                       : CyclesOf(feature.plane);
    if (feature.kind == Feature::kConvexEdge) {
      claim.cycles += CyclesOf(feature.across);
    }
    const uint32_t before = std::exchange(claim.check.bounds, 0);
    for (size_t i = 0; i < feature.bounds.size(); ++i) {
      const Plane& bound = feature.bounds[i];
      if ((before >> i & 1) != 0 && bound != known &&
          claim.region.Span(bound).first < kClearOfBound) {
        claim.check.bounds |= 1U << i;
        claim.cycles += kChanceOfTouching * CyclesOf(bound);
      }
    }
    return true;
  }

  Cell PartOf(const Cell& cell, const Plane& plane) const {
    Cell part{cell.region, cell.share * cell.PartInFront(plane), {}};
    part.region.Clip(plane);
    for (const Claim& whole : cell.claims) {
      if (whole.region.Span(plane.Opposite()).first > kClearOfBound) continue;
      Claim claim = whole;
      claim.region.Clip(plane);
      if (Settle(claim, plane)) part.claims.push_back(std::move(claim));
    }
    return part;
  }

  // The best split at an end of a claim. If none helps at once, as beside a
  // slanted face, halving the cell may let later ones.
  static Split ChooseAxial(const Cell& cell) {
    const Box box = cell.region.Bounds();
    const auto width = [&](size_t i) { return box.high[i] + 1 - box.low[i]; };
    size_t best_axis = width(0) >= width(1) ? 0 : 1;
    if (width(2) > width(best_axis)) best_axis = 2;
    int best_at = box.low[best_axis] + width(best_axis) / 2;
    double best = 0.9 * cell.Cycles() - kAxialSplitCycles;
    const auto consider = [&](size_t axis, int at) {
      if (at <= box.low[axis] || at > box.high[axis]) return;
      const double back = static_cast<double>(at - box.low[axis]) / width(axis);
      double cycles = 0;
      for (const Claim& claim : cell.claims) {
        if (claim.box.low[axis] < at) cycles += back * claim.cycles;
        if (claim.box.high[axis] >= at) cycles += (1 - back) * claim.cycles;
      }
      if (cycles >= best) return;
      best = cycles;
      best_axis = axis;
      best_at = at;
    };
    for (size_t axis = 0; axis < 3; ++axis) {
      for (const Claim& claim : cell.claims) {
        consider(axis, claim.box.low[axis]);
        consider(axis, claim.box.high[axis] + 1);
      }
    }
    return {static_cast<TreeNode::Kind>(best_axis),
            AxialPlane(best_axis, best_at)};
  }

  // The best of the planes where a face hands over to a convex edge.
  std::optional<Split> ChoosePlane(const Cell& cell) const {
    std::optional<Split> split;
    double best = cell.Cycles();
    for (const Claim& claim : cell.claims) {
      const Feature& feature = features_[claim.check.feature];
      if (feature.kind != Feature::kConvexEdge) continue;
      for (size_t i = 0; i < feature.bounds.size(); ++i) {
        if ((claim.check.bounds >> i & 1) == 0) continue;
        const Plane& plane = feature.bounds[i];
        const double front = cell.PartInFront(plane);
        const double cycles =
            CyclesOf(plane) + front * CyclesWithin(cell, plane) +
            (1 - front) * CyclesWithin(cell, plane.Opposite());
        if (cycles >= best) continue;
        best = cycles;
        split = {TreeNode::kSplitByPlane, plane};
      }
    }
    return split;
  }

  static double CyclesWithin(const Cell& cell, const Plane& plane) {
    double cycles = 0;
    for (const Claim& claim : cell.claims) {
      if (claim.region.Span(plane).second >= 0) cycles += claim.cycles;
    }
    return cycles;
  }

  // Grows both sides of a split, and gives the mean cycles of a search from it.
  // Takes it all back if it saves too little.
  std::optional<double> TrySplit(uint32_t index, const Cell& cell,
                                 const Split& split) {
    TreeNode node = nodes_[index];
    node.kind = split.kind;
    node.plane = split.plane;
    node.back = static_cast<uint32_t>(nodes_.size());
    node.front = node.back + 1;
    TreeNode child;
    child.parent = index;
    child.box = node.box;
    nodes_.resize(nodes_.size() + 2, child);
    if (node.axial()) {
      node.at = static_cast<int16_t>(-split.plane.constant / kUnit);
      nodes_[node.back].box.high[node.kind] = static_cast<int16_t>(node.at - 1);
      nodes_[node.front].box.low[node.kind] = node.at;
    }
    const double front = cell.PartInFront(split.plane);
    double cycles = node.axial() ? kAxialSplitCycles : CyclesOf(split.plane);
    cycles +=
        (1 - front) *
        Grow(node.back, PartOf(cell, split.plane.Opposite()), node.axial());
    cycles += front * Grow(node.front, PartOf(cell, split.plane), node.axial());
    if ((cell.Cycles() - cycles) * cell.share *
            (node.axial() ? 1 : kPlaneSavingWeight) <
        least_saving_) {
      nodes_.resize(node.back);
      return std::nullopt;
    }
    nodes_[index] = std::move(node);
    return cycles;
  }

  // Gives the mean cycles of a search from the node.
  double Grow(uint32_t index, const Cell& cell, bool axial) {
    const double most_saved = cell.Cycles() * cell.share / 2;
    std::optional<double> cycles;
    if (axial && most_saved > least_saving_) {
      cycles = TrySplit(index, cell, ChooseAxial(cell));
    }
    if (!cycles && most_saved * kPlaneSavingWeight > least_saving_ &&
        cell.claims.size() <= kMostClaimsForPlanes) {
      if (const auto split = ChoosePlane(cell)) {
        cycles = TrySplit(index, cell, *split);
      }
    }
    if (cycles) return *cycles;
    MakeLeaf(cell, nodes_[index]);
    return cell.Cycles();
  }

  void MakeLeaf(const Cell& cell, TreeNode& leaf) const {
    std::array<int, 3> counts{};
    for (const Claim& claim : cell.claims) {
      leaf.checks.push_back(claim.check);
      ++counts[features_[claim.check.feature].kind];
    }
    leaf.kind = static_cast<TreeNode::Kind>(
        TreeNode::kOpen + std::min(counts[Feature::kFace], 3));
    if (counts[Feature::kConvexEdge] > 0) leaf.kind = TreeNode::kConvexEdge;
    if (counts[Feature::kConvexCorner] > 0) leaf.kind = TreeNode::kConvexCorner;
  }

  const std::vector<Feature>& features_;
  std::vector<TreeNode>& nodes_;
  double least_saving_;
};

}  // namespace

Tree::Tree(const std::vector<Feature>& features, const Box& extent, int reach,
           double thrift)
    : features_(features.data()) {
  TreeBuilder(features, thrift, nodes_).Build(extent, reach);
}

}  // namespace spanlab::collide
