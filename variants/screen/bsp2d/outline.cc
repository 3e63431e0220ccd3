#include "variants/screen/bsp2d/outline.h"

#include <algorithm>

namespace spanlab::bsp2d {
namespace {

Band::Range Joined(Band::Range a, Band::Range b) {
  return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

// Writes whole groups of rows, for the compiler to vectorise, and so may run
// into the rows below the edge.
void StepEdge(const Edge& edge, int column_mask, uint8_t* columns) {
  constexpr int kGroup = 16;
  const auto slope = static_cast<uint16_t>(edge.slope);
  const auto mask = static_cast<uint8_t>(column_mask);
  uint16_t x = edge.x;
  for (int row = edge.top, bottom = edge.bottom; row < bottom; row += kGroup) {
    for (int i = 0; i < kGroup; ++i) {
      columns[row + i] = static_cast<uint8_t>(x >> 8) & mask;
      x = static_cast<uint16_t>(x + slope);
    }
  }
}

}  // namespace

void Outline::Trace(const RenderList& list, const Polygon& polygon,
                    ColumnStore& store) {
  const auto left = list.Left(polygon);
  top_ = list.edges[left.front()].top;
  bottom_ = list.edges[left.back()].bottom;
  padded_top_ = top_ & -kPaddedRows;
  padded_bottom_ = std::min((bottom_ + kPaddedRows - 1) & -kPaddedRows, rows_);
  store_ = &store;
  store_end_ = store.used + static_cast<size_t>(padded_bottom_ - padded_top_);
  for (const Side side : {kLeft, kRight}) {
    columns_[side] =
        &store.sides[side][ColumnStore::kMargin + store.used] - padded_top_;
  }

  const uint8_t flags = store_end_ > ColumnStore::kRowsKept ? kNoLines : 0;
  const size_t first = TileBandOf(top_);
  const size_t last = TileBandOf(bottom_ - 1);
  for (size_t number = first; number <= last; ++number) {
    bands_[number] = {.sides = {}, .flags = flags};
  }
  if (top_ % kTileSize != 0) bands_[first].flags |= kPartial;
  if (bottom_ % kTileSize != 0 && bottom_ != rows_) {
    bands_[last].flags |= kPartial;
  }
  TraceSide(list, left, kLeft);
  TraceSide(list, list.Right(polygon), kRight);
}

void Outline::TraceSide(const RenderList& list,
                        absl::Span<const uint32_t> chain, Side side) {
  uint8_t* const columns = columns_[side];
  for (const uint32_t slot : chain) {
    StepEdge(list.edges[slot], column_mask_, columns);
  }
  const uint8_t nothing = side == kLeft ? kDrawnColumns : 0;
  std::fill(columns + padded_top_, columns + top_, nothing);
  std::fill(columns + bottom_, columns + padded_bottom_, nothing);

  for (int row = top_, bottom = bottom_; row < bottom;) {
    const int last = std::min(row | (kTileSize - 1), bottom - 1);
    const auto [low, high] = std::minmax(columns[row], columns[last]);
    bands_[TileBandOf(row)].sides[side] = {low, high};
    row = last + 1;
  }

  // The side can turn back only on an edge's first or last row.
  int row = std::max(top_ - 1, padded_top_);
  int heading = 0;
  const auto go_to = [&](int next) {
    const int step = columns[next] - columns[row];
    if (step * heading < 0) {
      Band& band = bands_[TileBandOf(row)];
      band.sides[side] = Joined(band.sides[side], {columns[row], columns[row]});
      band.flags |= static_cast<uint8_t>(1 << side);
    }
    if (step != 0) heading = step;
    row = next;
  };
  for (const uint32_t slot : chain) {
    go_to(list.edges[slot].top);
    go_to(list.edges[slot].bottom - 1);
  }
  if (bottom_ < padded_bottom_) go_to(bottom_);
}

void Outline::MergeBands() {
  size_t first = TileBandOf(top_);
  size_t last = TileBandOf(bottom_ - 1);
  size_t last_in_view = TileBandOf(rows_ - 1);
  for (uint8_t missed = kPartial; first > 1; missed |= kNoLines) {
    static_assert(kPaddedRows == 2 * kTileSize);
    if (first % 2 != 0) bands_[first - 1] = {.sides = {}, .flags = missed};
    if (last % 2 == 0) {
      bands_[last + 1] = {.sides = {},
                          .flags = last == last_in_view ? uint8_t{0} : missed};
    }
    first /= 2;
    last /= 2;
    last_in_view /= 2;
    for (size_t number = first; number <= last; ++number) {
      const Band& upper = bands_[2 * number];
      const Band& lower = bands_[2 * number + 1];
      bands_[number] = {{Joined(upper.sides[kLeft], lower.sides[kLeft]),
                         Joined(upper.sides[kRight], lower.sides[kRight])},
                        static_cast<uint8_t>(upper.flags | lower.flags)};
    }
  }
}

}  // namespace spanlab::bsp2d
