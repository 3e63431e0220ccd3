#ifndef SPANLAB_VARIANTS_WORLD_TREE_WORLD_H_
#define SPANLAB_VARIANTS_WORLD_TREE_WORLD_H_

#include "variants/common/map/level/clusters.h"
#include "variants/world/world.h"

namespace spanlab::world {

// What the variants that walk the nodes share.
class TreeWorld : public World {
 public:
  void Prepare(const MapScene& scene) final {
    level_ = &scene.level;
    tree_ = Clustered(scene.level, scene.tree);
    depth_ = scene.tree.depth;
  }

  void Draw(uint32_t /*sector*/, Canvas& canvas) final {
    if (!tree_.branches.empty()) {
      DrawBranch(tree_.branches.back(), canvas);
    }
  }

  void AddRecords(LevelImage& image) const final { image.AddTree(tree_); }

  // A far side for each fork above a leaf, and the 0 that ends them.
  int StackBytes() const final { return 2 * depth_; }

 protected:
  virtual void DrawBranch(const map::Branch& branch, Canvas& canvas) const = 0;

  // The child on the camera's side of a fork, or else the other.
  const map::Branch& Child(const map::Branch& fork, bool near,
                           const View& view) const {
    const bool in_front = fork.partition.Side(view.at()) > 0;
    return tree_.branches[fork.children[in_front == near ? 0 : 1]];
  }

  void DrawLeaf(const map::Branch& leaf, Canvas& canvas) const {
    for (uint32_t i = leaf.first_seg; i < leaf.end_seg; ++i) {
      const map::Seg& seg = tree_.segs[i];
      const Columns columns =
          canvas.view().ColumnsOf(level_->walls[seg.wall], seg.from, seg.to);
      if (canvas.windows().AnyIn(columns)) canvas.DrawWall(seg.wall, columns);
    }
  }

 private:
  const map::Level* level_ = nullptr;
  map::Tree tree_;
  int depth_ = 0;
};

}  // namespace spanlab::world

#endif  // SPANLAB_VARIANTS_WORLD_TREE_WORLD_H_
