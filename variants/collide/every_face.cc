#include <memory>
#include <vector>

#include "absl/strings/str_cat.h"
#include "variants/collide/collide.h"
#include "variants/common/walls/region.h"
#include "variants/common/walls/wall_packer.h"

namespace spanlab {
namespace collide {
namespace {

// Goes through all the faces. A box around each spares most of the multiplies.
class EveryFace final : public Collide {
 private:
  // A face with its edges and corners.
  struct Group {
    Box box = Box::Empty();
    uint32_t first = 0;
    uint32_t end = 0;
  };

  void PrepareSearch(const Box& /*extent*/) override {
    for (uint32_t i = 0; i < features().size(); ++i) {
      if (features()[i].kind == Feature::kFace)
        groups_.emplace_back().first = i;
      Group& group = groups_.back();
      group.end = i + 1;
      group.box.Add(Region::Around(features()[i], kMostReach).Bounds());
    }
  }

  void Search(Nearest& nearest, uint16_t& /*cell*/) const override {
    for (const Group& group : groups_) {
      if (!group.box.Holds(nearest.point)) continue;
      for (uint32_t i = group.first; i < group.end; ++i) {
        nearest.Try(features()[i]);
      }
    }
  }

  // The boxes, each with the address of its checks, and then those.
  void PackSearch(WallPacker& packer) const override {
    for (const Group& group : groups_) {
      packer.Words(absl::StrCat(WallPacker::BoxWords(group.box),
                                ",collide_group_", group.first));
    }
    packer.Words(WallPacker::BoxWords(Box()) + ",collide_no_more_faces");
    for (const Group& group : groups_) {
      packer.Label(absl::StrCat("collide_group_", group.first));
      for (uint32_t i = group.first; i < group.end; ++i) {
        packer.Words(packer.CheckWords({i, Nearest::kAllBounds}));
      }
      packer.Words("collide_next_face");
    }
    packer.Label("collide_no_more_faces");
    packer.Words("collide_faces_done");
  }

  std::vector<Group> groups_;
};

}  // namespace
}  // namespace collide

std::unique_ptr<Twin> MakeEveryFaceCollide() {
  return std::make_unique<collide::EveryFace>();
}

}  // namespace spanlab
