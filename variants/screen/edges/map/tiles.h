#ifndef SPANLAB_VARIANTS_SCREEN_EDGES_MAP_TILES_H_
#define SPANLAB_VARIANTS_SCREEN_EDGES_MAP_TILES_H_

#include <array>
#include <cstdint>
#include <vector>

#include "kernels/cga.h"
#include "variants/render_list.h"
#include "variants/screen/common/output.h"

namespace spanlab::edges {

// Draws a list whose disjoint polygons, the tiles, cover the viewport. Their
// left edges alone then give each row, and stay in much the same order from row
// to row. The overlays are painted over each row.
class TileSweep {
 public:
  // Does all allocation.
  void Prepare(const RenderLimits& limits);

  void Draw(const RenderList& list, const ScreenOutput& output, int page,
            CgaMemory& cga);

 private:
  // One chain of a polygon, on the current row.
  struct Side {
    int column() const { return x >> 8; }

    const uint32_t* next = nullptr;
    const uint32_t* end = nullptr;
    uint16_t x = 0;
    int16_t slope = 0;
    int bottom = 0;
  };
  struct Active {
    uint32_t polygon = 0;
    Colour colour;
    Side left;
    Side right;
  };
  static constexpr uint32_t kNoPolygon = UINT32_MAX;

  void Advance(const RenderList& list, int row);
  void SortTiles();
  void DrawRow(const ScreenOutput& output, int row, uint8_t* bytes) const;

  std::array<uint32_t, kRows> first_start_{};  // the polygons by first row
  std::vector<uint32_t> next_start_;
  std::vector<Active> tiles_;     // from left to right
  std::vector<Active> overlays_;  // back to front
  std::vector<uint8_t> shown_;
};

}  // namespace spanlab::edges

#endif  // SPANLAB_VARIANTS_SCREEN_EDGES_MAP_TILES_H_
