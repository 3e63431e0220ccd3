// screen:bsp2d: draws polygons into a tree of halved blocks, and presents the
// tree, or its differences with the tree that the page shows.
#ifndef SPANLAB_VARIANTS_SCREEN_BSP2D_H_
#define SPANLAB_VARIANTS_SCREEN_BSP2D_H_

#include <cstddef>
#include <vector>

#include "variants/screen/bsp2d/outline.h"
#include "variants/screen/bsp2d/present.h"
#include "variants/screen/bsp2d/tree.h"
#include "variants/screen/common/output.h"
#include "variants/screen/screen.h"

namespace spanlab {

class Bsp2dScreen final : public Screen {
 public:
  void Prepare(const Choice& choice, const RenderLimits& limits) override;
  void Draw(const RenderList& list, int page, CgaMemory& cga) override;

  // Of the last frame, under present:delta.
  const bsp2d::DeltaCounts& delta_counts() const { return delta_counts_; }

 private:
  struct Buffer {
    bsp2d::Tree tree;
    bsp2d::ColumnStore columns;
  };

  absl::Status PackNeeds(AsmSource& source) const override;

  ScreenOutput output_;
  // A ring. Under delta it has one more than there are pages, so the buffer
  // after the one being built is what that one's page shows.
  std::vector<Buffer> buffers_;
  size_t building_ = 0;
  bsp2d::DeltaCounts delta_counts_{};
};

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_SCREEN_BSP2D_H_
