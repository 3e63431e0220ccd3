// world:bsp: visits every leaf, from front to back, until no column is
// left open.

#include <memory>

#include "variants/world/tree_world.h"

namespace spanlab {
namespace world {
namespace {

class BspWorld final : public TreeWorld {
  void DrawBranch(const map::Branch& branch, Canvas& canvas) const override {
    if (branch.leaf()) return DrawLeaf(branch, canvas);
    DrawBranch(Child(branch, true, canvas.view()), canvas);
    if (canvas.windows().full()) return;
    DrawBranch(Child(branch, false, canvas.view()), canvas);
  }
};

}  // namespace
}  // namespace world

std::unique_ptr<Twin> MakeBspWorld() {
  return std::make_unique<world::BspWorld>();
}

}  // namespace spanlab
