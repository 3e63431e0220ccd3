// A BSP tree without the forks that no camera needs.
#ifndef SPANLAB_VARIANTS_COMMON_MAP_LEVEL_CLUSTERS_H_
#define SPANLAB_VARIANTS_COMMON_MAP_LEVEL_CLUSTERS_H_

#include "datasets/map/level.h"
#include "datasets/map/tree.h"

namespace spanlab::world {

// Only the front of a seg is drawn, so the segs of a small subtree mostly have
// one order that is front to back from everywhere. Each such subtree becomes a
// leaf with its segs in that order, and with the walls that it cut made whole.
// The result has no cuts of its own: its segs refer to those of `tree`.
map::Tree Clustered(const map::Level& level, const map::Tree& tree);

}  // namespace spanlab::world

#endif  // SPANLAB_VARIANTS_COMMON_MAP_LEVEL_CLUSTERS_H_
