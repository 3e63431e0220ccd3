// world:bsp-boxes: goes from front to back, but skips the far side of a fork
// if no open column looks at its box.

#include <memory>

#include "variants/world/tree_world.h"

namespace spanlab {
namespace world {
namespace {

bool BoxMayShow(const map::Box& box, Canvas& canvas) {
  const View& view = canvas.view();
  const map::Spot at = view.at();
  if (box.Holds(at)) return true;
  // The corners that bound the box as the camera sees it.
  const bool west = at.x < box.low.x;
  const bool east = at.x > box.high.x;
  const bool south = at.y < box.low.y;
  const bool north = at.y > box.high.y;
  const map::Spot left{north || (east && !south) ? box.high.x : box.low.x,
                       west || (north && !east) ? box.high.y : box.low.y};
  const map::Spot right{south || (east && !north) ? box.high.x : box.low.x,
                        east || (north && !west) ? box.high.y : box.low.y};
  return canvas.windows().AnyIn(
      View::Between(view.BearingOf(left), view.BearingOf(right)));
}

class BspBoxesWorld final : public TreeWorld {
  void DrawBranch(const map::Branch& branch, Canvas& canvas) const override {
    if (branch.leaf()) return DrawLeaf(branch, canvas);
    DrawBranch(Child(branch, true, canvas.view()), canvas);
    const map::Branch& far = Child(branch, false, canvas.view());
    if (canvas.windows().full()) return;
    if (BoxMayShow(far.box, canvas)) DrawBranch(far, canvas);
  }
};

}  // namespace
}  // namespace world

std::unique_ptr<Twin> MakeBspBoxesWorld() {
  return std::make_unique<world::BspBoxesWorld>();
}

}  // namespace spanlab
