#ifndef SPANLAB_VARIANTS_SCREEN_BSP2D_INSERT_H_
#define SPANLAB_VARIANTS_SCREEN_BSP2D_INSERT_H_

#include "variants/screen/bsp2d/outline.h"
#include "variants/screen/bsp2d/tree.h"

namespace spanlab::bsp2d {

// A polygon of so few tile bands, and no wider on any, is drawn tile by tile.
inline constexpr size_t kSmallBands = 3;
inline constexpr int kSmallColumns = 24;

// Draws the polygon that `outline` has traced over what the tree holds.
void Insert(Outline& outline, Ink ink, Tree& tree);

}  // namespace spanlab::bsp2d

#endif  // SPANLAB_VARIANTS_SCREEN_BSP2D_INSERT_H_
