#ifndef SPANLAB_VARIANTS_SCREEN_BSP2D_INSERT_H_
#define SPANLAB_VARIANTS_SCREEN_BSP2D_INSERT_H_

#include "variants/screen/bsp2d/outline.h"
#include "variants/screen/bsp2d/tree.h"

namespace spanlab::bsp2d {

// A polygon is drawn tile by tile if it lies in at most this many bands of 8
// rows, and is at most this wide in each.
inline constexpr size_t kSmallBands = 3;
inline constexpr int kSmallColumns = 24;

// Draws the polygon that `outline` has traced over what the tree holds.
void Insert(Outline& outline, Ink ink, Tree& tree);

}  // namespace spanlab::bsp2d

#endif  // SPANLAB_VARIANTS_SCREEN_BSP2D_INSERT_H_
