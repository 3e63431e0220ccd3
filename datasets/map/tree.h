// A level's BSP tree, with segs that are cut from its walls without rounding.
#ifndef SPANLAB_DATASETS_MAP_TREE_H_
#define SPANLAB_DATASETS_MAP_TREE_H_

#include <array>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "datasets/map/level.h"
#include "datasets/map/map.h"
#include "kernels/fixed.h"

namespace spanlab::map {

// Where a partition cuts a wall.
struct Cut {
  friend auto operator<=>(const Cut&, const Cut&) = default;

  Fixed<16, 16> x, y;
};

// A part of a wall. Its ends index Level::vertices, followed by Tree::cuts.
struct Seg {
  uint32_t from = 0;
  uint32_t to = 0;
  uint32_t wall = 0;
};

// Either a subsector, whose segs cannot hide one another, or a fork.
struct Branch {
  bool leaf() const { return children[0] == kNone; }

  Box box;  // around all its segs
  uint32_t first_seg = 0;
  uint32_t end_seg = 0;
  Axis partition;
  std::array<uint32_t, 2> children = {kNone, kNone};  // front, back
};

// Invisible walls have no segs, and no branch is empty.
struct Tree {
  std::vector<Cut> cuts;
  std::vector<Seg> segs;
  std::vector<Branch> branches;  // the root is last; none if nothing shows
  int depth = 0;
};

// Follows `nodes` as far as they go, with each partition moved back onto the
// linedef that the node builder rounded it from. Whatever is not convex by
// then, which with no nodes is the whole level, gets partitions of its own.
absl::StatusOr<Tree> BuildTree(const Level& level,
                               const std::vector<Node>& nodes);

}  // namespace spanlab::map

#endif  // SPANLAB_DATASETS_MAP_TREE_H_
