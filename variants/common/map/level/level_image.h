// A level as the 8088 holds it.
#ifndef SPANLAB_VARIANTS_COMMON_MAP_LEVEL_LEVEL_IMAGE_H_
#define SPANLAB_VARIANTS_COMMON_MAP_LEVEL_LEVEL_IMAGE_H_

#include <cstdint>
#include <map>
#include <vector>

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "datasets/map/map_scene.h"
#include "kernels/asm_source.h"
#include "variants/common/map/level/level_records.h"

namespace spanlab::world {

// Every record starts a paragraph, and a link to it is its segment. So a level
// may fill the PC, and following a link is one load of ds.
//
// Links are packed as paragraphs from the image's start. At start-up the
// program adds the image's segment to each; a byte of marks for each paragraph
// says which of its words are links. The records that start with a frame number
// come first, so that two loops can clear them all: those that fill one
// paragraph, then the walls.
class LevelImage {
 public:
  // Adds the vertices, walls, sectors, rooms and sprites.
  explicit LevelImage(const MapScene& scene);

  // What the variants add: the tree, or each sector's list of segs.
  void AddTree(const map::Tree& tree);
  void AddSectorSegs();

  // Adds the image and its layouts to a program.
  absl::Status Pack(AsmSource& source) const;

 private:
  void PackWords(AsmSource& source) const;

  // Gives the record's paragraph.
  template <typename Record>
  size_t Add(const Record& record);

  template <typename Record>
  size_t Append(const Record& record);  // gives its word
  void AppendSegs(absl::Span<const map::Seg> segs);
  void Link(size_t word, size_t paragraph);
  void LinkField(size_t record, size_t offset, size_t paragraph);
  void AppendRoutine(const char* label);
  void SetRoutine(size_t record, size_t offset, const char* label);
  size_t NextParagraph();

  packed::Reach ReachOf(const map::Box& box) const;
  void AddCuts(absl::Span<const map::Seg> segs);
  size_t AddFork(const map::Branch& fork, size_t front, size_t back);
  void AddWalls(size_t first_room);
  size_t PointAt(uint32_t point) const;
  size_t WallAt(uint32_t wall) const;
  size_t AreaAt(uint32_t sector) const;

  const MapScene& scene_;
  std::vector<uint16_t> words_;
  std::vector<uint8_t> marks_;
  std::map<size_t, const char*> routines_;  // by word
  std::map<uint32_t, size_t> cuts_;  // the paragraphs of those that are used
  size_t first_cut_ = 0;
  size_t first_area_ = 0;
  size_t first_wall_ = 0;

  int64_t root_ = -1;
};

}  // namespace spanlab::world

#endif  // SPANLAB_VARIANTS_COMMON_MAP_LEVEL_LEVEL_IMAGE_H_
