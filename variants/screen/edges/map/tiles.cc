#include "variants/screen/edges/map/tiles.h"

#include <algorithm>
#include <utility>

namespace spanlab::edges {

void TileSweep::Prepare(const RenderLimits& limits) {
  next_start_.reserve(limits.polygons);
  tiles_.reserve(limits.polygons);
  overlays_.reserve(limits.polygons);
  shown_.assign(kRows * kViewportBytes, 0);
}

void TileSweep::Draw(const RenderList& list, const ScreenOutput& output,
                     int page, CgaMemory& cga) {
  first_start_.fill(kNoPolygon);
  next_start_.clear();
  for (const Polygon& polygon : list.polygons) {
    const Edge& first = list.edges[list.Left(polygon).front()];
    next_start_.push_back(std::exchange(
        first_start_[first.top], static_cast<uint32_t>(next_start_.size())));
  }
  tiles_.clear();
  overlays_.clear();
  for (int row = 0; row < output.rows(); ++row) {
    Advance(list, row);
    SortTiles();
    uint8_t* const target = &cga[output.RowStart(page, row)];
    if (!output.delta()) {
      DrawRow(output, row, target);
      continue;
    }
    std::array<uint8_t, kViewportBytes> bytes;
    DrawRow(output, row, bytes.data());
    const int shown_row = page * output.rows() + row;
    output.present().CopyRow(
        bytes.data(), &shown_[static_cast<size_t>(shown_row) * kViewportBytes],
        target);
  }
}

void TileSweep::Advance(const RenderList& list, int row) {
  for (uint32_t index = first_start_[static_cast<size_t>(row)];
       index != kNoPolygon; index = next_start_[index]) {
    const Polygon& polygon = list.polygons[index];
    const auto start = [row](absl::Span<const uint32_t> chain) {
      return Side{.next = chain.begin(), .end = chain.end(), .bottom = row};
    };
    const Active active = {index, polygon.colour, start(list.Left(polygon)),
                           start(list.Right(polygon))};
    if (index < list.disjoint) {
      tiles_.push_back(active);
    } else {
      overlays_.insert(
          std::ranges::upper_bound(overlays_, index, {}, &Active::polygon),
          active);
    }
  }

  const auto ended = [row](const Active& active) {
    return active.left.bottom == row && active.left.next == active.left.end;
  };
  const auto step = [&](Side& side) {
    side.x = static_cast<uint16_t>(side.x + side.slope);
    if (side.bottom != row) return;
    const Edge& edge = list.edges[*side.next];
    side = {side.next + 1, side.end, edge.x, edge.slope, edge.bottom};
  };
  std::erase_if(tiles_, ended);
  std::erase_if(overlays_, ended);
  for (std::vector<Active>* polygons : {&tiles_, &overlays_}) {
    for (Active& active : *polygons) {
      step(active.left);
      step(active.right);
    }
  }
}

void TileSweep::SortTiles() {
  const auto precedes = [](const Active& a, const Active& b) {
    return a.left.column() < b.left.column();
  };
  for (size_t next = 1; next < tiles_.size(); ++next) {
    for (size_t at = next; at > 0 && precedes(tiles_[at], tiles_[at - 1]);
         --at) {
      std::swap(tiles_[at], tiles_[at - 1]);
    }
  }
}

void TileSweep::DrawRow(const ScreenOutput& output, int row,
                        uint8_t* bytes) const {
  const int mask = output.column_mask();
  size_t at = 0;
  uint8_t byte = 0;
  uint8_t pattern = 0;
  const auto enter = [&](int column, uint8_t next_pattern) {
    const auto first = static_cast<size_t>(column >> 2);
    if (first > at) {
      bytes[at] = byte;
      output.fill().Store(bytes + at + 1, first - at - 1, pattern);
      at = first;
      byte = pattern;
    }
    pattern = next_pattern;
    byte ^= static_cast<uint8_t>((byte ^ pattern) & MaskFrom(column));
  };
  for (const Active& tile : tiles_) {
    // A tile with no pixel on this row may lie within another's span.
    if (tile.left.column() >= tile.right.column()) continue;
    enter(tile.left.column() & mask, tile.colour.OnRow(row));
  }
  enter(kDrawnColumns & mask, 0);
  bytes[at] = byte;

  for (const Active& overlay : overlays_) {
    const int left = overlay.left.column() & mask;
    const int right = overlay.right.column() & mask;
    if (left < right)
      output.Paint(bytes, left, right, overlay.colour.OnRow(row));
  }
}

}  // namespace spanlab::edges
