#include <memory>

#include "variants/collide/collide.h"
#include "variants/common/walls/tree.h"
#include "variants/common/walls/wall_packer.h"

namespace spanlab {
namespace collide {
namespace {

// Goes down the whole tree for every point.
class BspRoot final : public Collide {
 private:
  void PrepareSearch(const Box& extent) override {
    tree_ = TreeThatFits(features(), extent, kMostReach);
  }

  void Search(Nearest& nearest, uint16_t& /*cell*/) const override {
    tree_.SearchCell(tree_.FindCell(0, nearest.point), nearest);
  }

  void PackSearch(WallPacker& packer) const override {
    packer.AddTree(tree_, /*for_climbing=*/false);
  }

  Tree tree_;
};

}  // namespace
}  // namespace collide

std::unique_ptr<Twin> MakeBspRootCollide() {
  return std::make_unique<collide::BspRoot>();
}

}  // namespace spanlab
