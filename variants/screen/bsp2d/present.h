// Brings a tree's picture to CGA memory.
#ifndef SPANLAB_VARIANTS_SCREEN_BSP2D_PRESENT_H_
#define SPANLAB_VARIANTS_SCREEN_BSP2D_PRESENT_H_

#include <array>
#include <cstddef>
#include <cstdint>

#include "kernels/cga.h"
#include "variants/screen/bsp2d/tree.h"
#include "variants/screen/common/output.h"

namespace spanlab::bsp2d {

// What a block showed, and what it is to show. Of two lines, an ink is kept if
// it is on the same side of both.
enum DeltaCase : uint8_t {
  kSolidToSameSolid,
  kSolidToOtherSolid,
  kSolidToLineKeepingOne,
  kSolidToLineKeepingNone,
  kSolidToSubdivided,
  kLineToSolidKeepingOne,
  kLineToSolidKeepingNone,
  kLineToLineKeepingNone,
  kLineToLineKeepingOne,
  kLineToLineKeepingBoth,
  kLineToSubdivided,
  kSubdividedToSolid,
  kSubdividedToLine,
  kSubdividedToSubdivided,
  kDeltaCases,
};
using DeltaCounts = std::array<size_t, kDeltaCases>;

// Writes every byte of the page's viewport once.
void Repaint(const Tree& tree, const ScreenOutput& output, int page,
             CgaMemory& cga);

// Turns a page that shows `shown` into `tree`. Gives how often each case arose.
DeltaCounts PresentChanges(const Tree& shown, const Tree& tree,
                           const ScreenOutput& output, int page,
                           CgaMemory& cga);

}  // namespace spanlab::bsp2d

#endif  // SPANLAB_VARIANTS_SCREEN_BSP2D_PRESENT_H_
