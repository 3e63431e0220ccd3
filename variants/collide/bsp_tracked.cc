#include <memory>

#include "variants/collide/collide.h"
#include "variants/common/walls/tree.h"
#include "variants/common/walls/wall_packer.h"

namespace spanlab {
namespace collide {
namespace {

// Climbs from the body's last cell until a node holds the point, and goes down
// from there. To know that it is still on its side of a slanted plane costs as
// much as to choose a side, so those within the cell are always tried.
class BspTracked final : public Collide {
 private:
  void PrepareSearch(const Box& extent) override {
    tree_ = TreeThatFits(features(), extent, kMostReach);
  }

  void Search(Nearest& nearest, uint16_t& cell) const override {
    const std::vector<TreeNode>& nodes = tree_.nodes();
    uint32_t node = cell;
    while (!nodes[node].box.Holds(nearest.point)) node = nodes[node].parent;
    node = tree_.FindCell(node, nearest.point);
    cell = static_cast<uint16_t>(node <= UINT16_MAX ? node : 0);
    tree_.SearchCell(node, nearest);
  }

  void PackSearch(WallPacker& packer) const override {
    packer.AddTree(tree_, /*for_climbing=*/true);
  }

  Tree tree_;
};

}  // namespace
}  // namespace collide

std::unique_ptr<Twin> MakeBspTrackedCollide() {
  return std::make_unique<collide::BspTracked>();
}

}  // namespace spanlab
