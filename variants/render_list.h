#ifndef SPANLAB_VARIANTS_RENDER_LIST_H_
#define SPANLAB_VARIANTS_RENDER_LIST_H_

#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "kernels/asm_source.h"
#include "kernels/cga.h"

namespace spanlab {

// A line, clipped to the viewport, as the rows see it. On each of its rows it
// passes just left of the pixel ColumnAt(row). `x + slope * rows` stays within
// 0 to 65,535 without wrapping, if the slope is read as the true one: that of
// an edge of two rows may itself have wrapped.
struct Edge {
  constexpr uint16_t XAt(int row) const {
    return static_cast<uint16_t>(x + slope * (row - top));
  }
  constexpr int ColumnAt(int row) const { return XAt(row) >> 8; }
  friend constexpr bool operator==(const Edge&, const Edge&) = default;

  uint8_t top = 0;     // its first row
  uint8_t bottom = 0;  // the row after its last
  uint16_t x = 0;      // 8.8, on its first row
  int16_t slope = 0;   // 8.8, added for each row
};

// Under columns:128 and columns:64, screens AND every edge's column with this.
constexpr int ColumnMask(int columns) { return kColumns - kColumns / columns; }

// Two chains of edges, each listed from the top down. An edge has at least one
// row and starts where the one above ends; both chains cover the same rows. On
// each row the polygon covers the columns from its left edge's up to, but not
// including, its right edge's: none where rounding has made the two cross.
struct Polygon {
  Colour colour;
  uint8_t left_count = 0;
  uint8_t right_count = 0;
  uint32_t first = 0;  // where its left, then right chain is in `chains`
  // A hint, which may be wrong: polygons that follow one another with the same
  // number, other than 0, tile a shape that has one span on each row, as the
  // visible faces of a convex mesh do.
  uint16_t sheet = 0;
};

// One frame's picture: the polygons painted in order over the background.
//
// On the 8088 it is all near data. An Edge has the same layout, followed by
// EDGE_SCREEN_BYTES that only the screen touches and that start as 0. A
// polygon is a run of words: its colour, its left edges' addresses, 0, its
// right edges' addresses, 0. If the source calls Define("POLYGON_SHEETS"), the
// word before each polygon is its `sheet`.
//
// If it also defines SHEETS_HAVE_EDGES, every polygon is in a sheet, and a
// screen may ask for the sheets' edges by defining SCREEN_TRACES_SHEETS and
// what edges_handover.inc does. The source then has:
//   trace_sheet_edges  in: bx = a `sheet` of this frame's, es = ds
//                      out: cx = how many polygons it has, or carry if they
//                      must be read instead
// It hands over each edge once, and has each polygon checked whose edges may
// cross. If the screen defines EDGE_RIGHT_COLOUR, the source keeps that too,
// and marks the rows near each corner. It clobbers every register but ds, es
// and ss.
struct RenderList {
  absl::Span<const uint32_t> Left(const Polygon& polygon) const {
    return {chains.data() + polygon.first, polygon.left_count};
  }
  absl::Span<const uint32_t> Right(const Polygon& polygon) const {
    return {chains.data() + polygon.first + polygon.left_count,
            polygon.right_count};
  }

  // Polygons that meet share an edge. A mesh's edge keeps its place here from
  // frame to frame; a screen may use that to save work, but not rely on it.
  std::vector<Edge> edges;
  std::vector<uint32_t> chains;  // indices of `edges`
  std::vector<Polygon> polygons;
  // So many polygons at the start are sure neither to overlap one another nor
  // to have crossed edges.
  size_t disjoint = 0;

  // What a frame of objects costs the 8088's pool of edges, beyond what
  // `chains` shows. Screens have no use for these.
  size_t made_edges = 0;   // by clipping and splitting, with rows or without
  size_t split_sides = 0;  // of the outlines that were split
};

// The most that a scene puts in a RenderList.
struct RenderLimits {
  size_t edges = 0;
  size_t polygons = 0;
  // True if every list's `disjoint` polygons leave no drawn pixel uncovered.
  bool tiled = false;
};

inline void PackEdgeLayout(AsmSource& source) {
  SPANLAB_ASM_FIELD(source, Edge, top);
  SPANLAB_ASM_FIELD(source, Edge, bottom);
  SPANLAB_ASM_FIELD(source, Edge, x);
  SPANLAB_ASM_FIELD(source, Edge, slope);
  SPANLAB_ASM_SIZE(source, Edge);
}

}  // namespace spanlab

#endif  // SPANLAB_VARIANTS_RENDER_LIST_H_
