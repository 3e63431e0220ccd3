// A polygon as the tree's blocks need it.
#ifndef SPANLAB_VARIANTS_SCREEN_BSP2D_OUTLINE_H_
#define SPANLAB_VARIANTS_SCREEN_BSP2D_OUTLINE_H_

#include <array>
#include <cstddef>
#include <cstdint>

#include "variants/render_list.h"
#include "variants/screen/bsp2d/tree.h"

namespace spanlab::bsp2d {

enum Side : uint8_t { kLeft, kRight };

// Why a side cannot be a line in a band, or a block in it cannot be solid.
enum BandFlag : uint8_t {
  kLeftBends = 1 << kLeft,
  kRightBends = 1 << kRight,
  kPartial = 4,  // the polygon covers only some of the band's rows
  kNoLines = kLeftBends | kRightBends,
};

// The polygon's bounds on the rows that a row of blocks shares. Bands are
// numbered as in a heap: 1 has all rows, and N is halved into 2N and 2N + 1.
// The default is a band that the polygon does not reach.
struct Band {
  struct Range {
    uint8_t low = kDrawnColumns;
    uint8_t high = 0;
  };
  std::array<Range, 2> sides;
  uint8_t flags = 0;
};
inline constexpr size_t kFirstTileBand = kColumns / kTileSize;
constexpr size_t TileBandOf(int row) {
  return kFirstTileBand + static_cast<size_t>(row) / kTileSize;
}

// A side's columns go on up and down to a multiple of this, as rows on which
// nothing is covered. So a flat or shallow top or bottom is a line, too.
inline constexpr int kPaddedRows = 16;

// Where the sides of one tree's polygons keep their columns. Only those that a
// line points to stay. When it is full, polygons are drawn without lines.
struct ColumnStore {
  static constexpr size_t kRowsKept = 4096;
  static constexpr size_t kMargin = kColumns;

  size_t used = 0;
  std::array<std::array<uint8_t, kMargin + kRowsKept + kMargin>, 2> sides{};
};

class Outline {
 public:
  Outline(int rows, int column_mask) : rows_(rows), column_mask_(column_mask) {}

  // Finds the columns, and the bands of the last level.
  void Trace(const RenderList& list, const Polygon& polygon,
             ColumnStore& store);
  // Finds the bands above those.
  void MergeBands();

  int rows() const { return rows_; }
  int top() const { return top_; }
  int bottom() const { return bottom_; }
  const Band& band(size_t number) const { return bands_[number]; }
  // Indexed by row.
  const uint8_t* columns(Side side) const { return columns_[side]; }
  // The same, and they stay in the store for as long as the tree stands.
  const uint8_t* KeepColumns(Side side) {
    store_->used = store_end_;
    return columns_[side];
  }

 private:
  void TraceSide(const RenderList& list, absl::Span<const uint32_t> chain,
                 Side side);

  int rows_;
  int column_mask_;
  int top_ = 0;
  int bottom_ = 0;
  int padded_top_ = 0;
  int padded_bottom_ = 0;
  ColumnStore* store_ = nullptr;
  size_t store_end_ = 0;
  std::array<uint8_t*, 2> columns_{};
  std::array<Band, 2 * kFirstTileBand> bands_;
};

}  // namespace spanlab::bsp2d

#endif  // SPANLAB_VARIANTS_SCREEN_BSP2D_OUTLINE_H_
