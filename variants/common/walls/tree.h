// The 3D BSP tree. It only skips work: a leaf lists every feature that the
// rule of walls.h could find from a point in it.
#ifndef SPANLAB_VARIANTS_COMMON_WALLS_TREE_H_
#define SPANLAB_VARIANTS_COMMON_WALLS_TREE_H_

#include <cstdint>
#include <vector>

#include "variants/common/walls/walls.h"

namespace spanlab::collide {

struct TreeNode {
  enum Kind {
    // Splits square to an axis cost no multiply. They fill the top of the tree.
    kSplitX,
    kSplitY,
    kSplitZ,
    kSplitByPlane,
    // Leaves, by what can be touched in them. A convex edge or corner may come
    // with faces, where parting them would cost more than it saves.
    kOpen,
    kFace,
    kConcaveEdge,
    kConcaveCorner,
    kConvexEdge,
    kConvexCorner,
  };

  struct Check {
    uint32_t feature = 0;
    uint32_t bounds = 0;  // a bit for each that may fail within the leaf
  };

  bool axial() const { return kind <= kSplitZ; }
  bool leaf() const { return kind >= kOpen; }

  Kind kind = kOpen;
  int16_t at = 0;  // of an axial split: where `front` starts
  uint32_t back = 0;
  uint32_t front = 0;
  uint32_t parent = 0;
  Box box;                    // what the axial splits above it leave
  Plane plane;                // of any split; it holds `front`
  std::vector<Check> checks;  // of a leaf
};

class Tree {
 public:
  Tree() = default;
  // Serves points within `extent`, and any reach up to `reach`. `features`
  // outlives the tree. `thrift` multiplies the cycles that a split must save to
  // be kept, so more makes the tree smaller and slower.
  Tree(const std::vector<Feature>& features, const Box& extent, int reach,
       double thrift = 1);

  // The root is the first.
  const std::vector<TreeNode>& nodes() const { return nodes_; }

  // Goes down from a node through the axial splits, to the point's cell.
  uint32_t FindCell(uint32_t node, const Vector& point) const {
    while (nodes_[node].axial()) {
      const TreeNode& split = nodes_[node];
      node = point[split.kind] >= split.at ? split.front : split.back;
    }
    return node;
  }

  // Goes on from there to a leaf, and tries what that lists.
  void SearchCell(uint32_t cell, Nearest& nearest) const {
    const TreeNode* node = &nodes_[cell];
    while (!node->leaf()) {
      node =
          &nodes_[node->plane.Holds(nearest.point) ? node->front : node->back];
    }
    for (const auto& [feature, bounds] : node->checks) {
      nearest.Try(features_[feature], bounds);
    }
  }

 private:
  const Feature* features_ = nullptr;
  std::vector<TreeNode> nodes_;
};

}  // namespace spanlab::collide

#endif  // SPANLAB_VARIANTS_COMMON_WALLS_TREE_H_
