// Writes the far segment that the twins search. contact.inc and tree.inc
// describe its records.
#ifndef SPANLAB_VARIANTS_COMMON_WALLS_WALL_PACKER_H_
#define SPANLAB_VARIANTS_COMMON_WALLS_WALL_PACKER_H_

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "kernels/asm_source.h"
#include "variants/common/walls/tree.h"
#include "variants/common/walls/walls.h"

namespace spanlab::collide {

// The records that the assembly reads by field.
namespace packed {

struct Plane {
  std::array<int16_t, 2> constant;  // its low word first
  Vector normal;
};

// A box, with its sides in the order in which they are best tried.
struct Cell {
  int16_t low_x, high_x, low_z, high_z, low_y, high_y;
  int16_t link;
};

}  // namespace packed

class WallPacker {
 public:
  WallPacker(const std::vector<Feature>& features, AsmSource& source);

  void Label(const std::string& label) { source_.Line(label, ":"); }
  // `words` has commas between them.
  void Words(const std::string& words);

  // The words that try a feature, as Nearest::Try does.
  std::string CheckWords(const TreeNode::Check& check) const;
  // The words of a Cell, all but its link.
  static std::string BoxWords(const Box& box);

  // The root comes first. With `for_climbing`, the nodes down to the cells have
  // their boxes and parents before them.
  void AddTree(const Tree& tree, bool for_climbing);

  // Adds the features. ResourceExhausted if all this is more than a segment.
  absl::Status Finish();

 private:
  const std::vector<Feature>& features_;
  AsmSource& source_;
  std::vector<size_t> offsets_;  // of each feature's record
  size_t bytes_ = 0;
};

// A tree that is made coarser, within reason, until it fits the segment.
Tree TreeThatFits(const std::vector<Feature>& features, const Box& extent,
                  int reach);

}  // namespace spanlab::collide

#endif  // SPANLAB_VARIANTS_COMMON_WALLS_WALL_PACKER_H_
