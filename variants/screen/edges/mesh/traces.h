// What screen:edges knows of a picture. A row is the XOR of steps, one for each
// edge that crosses it: nothing left of the edge, and a pattern from there on.
#ifndef SPANLAB_VARIANTS_SCREEN_EDGES_MESH_TRACES_H_
#define SPANLAB_VARIANTS_SCREEN_EDGES_MESH_TRACES_H_

#include <cstdint>
#include <vector>

#include "kernels/cga.h"
#include "variants/render_list.h"

namespace spanlab::edges {

// The XOR of colours: the even rows' byte, with the odd rows' above it.
using Pattern = uint16_t;

constexpr Pattern PatternOf(Colour colour) {
  return static_cast<Pattern>(colour.even | colour.odd << 8);
}

constexpr uint8_t PatternOnRow(Pattern pattern, int row) {
  return static_cast<uint8_t>(pattern >> (row & 1) * 8);
}

// Rows of an edge that have one pattern.
struct Trace {
  Edge edge;
  Pattern pattern = 0;
  Trace* lower = nullptr;  // the same edge's next trace
  // The rest is for an edge's first trace.
  uint32_t slot = 0;  // in RenderList::edges
  int balance = 0;    // 1 on its sheet's left outline, -1 on the right, else 0
  bool paired = false;
};

// A byte of the viewport, and what must be XORed into it to make it right.
struct Repair {
  uint8_t row = 0;
  uint8_t byte = 0;
  uint8_t change = 0;
};

// The XOR of the traces is the picture, except in the bytes of `repairs`. No
// vector outgrows what it has reserved, so traces never move.
struct TracedFrame {
  std::vector<Trace> firsts;
  std::vector<Trace> splits;
  std::vector<Repair> repairs;
};

}  // namespace spanlab::edges

#endif  // SPANLAB_VARIANTS_SCREEN_EDGES_MESH_TRACES_H_
