// Joins patches into few, large polygons.
#ifndef SPANLAB_VARIANTS_COMMON_MAP_OUTLINER_H_
#define SPANLAB_VARIANTS_COMMON_MAP_OUTLINER_H_

#include <array>
#include <vector>

#include "variants/common/map/windows.h"
#include "variants/render_list.h"

namespace spanlab::world {

// Each patch of a strip adds at most two edges to a rim.
inline constexpr int kMostEdgesARim = 2 * kDrawnColumns;

// Patches of one colour that touch, side by side, make a strip. Its outline is
// followed from left to right: a rim that moves outwards makes left edges, and
// one that moves inwards makes right edges. Where a rim turns outwards again,
// the rows that it has passed are cut off as a polygon. That cut is level, so
// it adds no work for the screen on any row.
class Outliner {
 public:
  Outliner();

  // Adds the polygons of a list of patches, which it uses up.
  void Outline(Pane* patches, RenderList& list);

 private:
  Pane* TakeNeighbour(const Pane& patch);
  void OutlineStrip(Pane* first);
  // Along `line`, or if that is null straight up or down at `column`.
  void MoveRim(Rim rim, int row, const Line* line, int column);
  void CutOff(Rim rim);
  void AddPolygon(size_t first_left, size_t end_left);

  std::array<Pane*, kColumns> starting_at_{};
  RenderList* list_ = nullptr;
  Colour colour_;
  std::array<int, 2> rows_{};  // where each rim is
  // The left edges that no polygon has yet, from the top down.
  std::array<Edge, 2 * kMostEdgesARim + 1> left_;
  size_t first_left_ = 0;
  size_t end_left_ = 0;
  // The right edges that each rim has made, in the order of their making.
  std::array<std::vector<Edge>, 2> right_;
};

}  // namespace spanlab::world

#endif  // SPANLAB_VARIANTS_COMMON_MAP_OUTLINER_H_
